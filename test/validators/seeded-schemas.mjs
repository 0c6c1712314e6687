import { HEADER } from "./judges.mjs";

const ID = "64b7f0c2a1d3e4f5a6b7c8d9";
const UUID = "09190f70-3d30-11e5-8814-0f4df9a59c41";
const TEXTS = [
  "",
  " ",
  "a",
  "ab",
  "AB",
  "abc",
  " ab ",
  "ab ",
  "a b",
  "abcdef",
  "a1",
  "a-b@c.de",
  "É",
  "ab\n",
  "null",
];
const NUMBERS = [0, 1, 2, 2.5, 5, 10, 11, -1];
const DATES = [
  "2019-12-31",
  "2020-01-01",
  "2020-06-01T12:00:00.000Z",
  "2021-01-01T00:00:00+02:00",
  "2021-01-02",
  "soon",
];
const PATTERNS = [
  /^[a-z]+$/,
  /^[a-z]+$/i,
  /^[\w-.]+@[\w-]+\.\w{2,}$/,
  /b/g,
  /^[a-z ]+$/,
  /^[^A-Z]*$/,
  /^a|1$/,
  /^\S+$/,
];

/** By SchemaType: its options, each with what it may be given, and the values that a body may hold. */
const SCALARS = {
  String: {
    values: TEXTS,
    options: {
      minlength: [1, 2, '[3, "short"]'],
      maxLength: [0, 2, 5],
      match: [...PATTERNS, '[/^a/, "no a"]'],
      validate: ["/^[a-n]+$/", "{ validator: /b$/ }"],
      enum: ['["ab", "AB", "a b"]', '["a", "", null]', '{ values: ["abc"] }'],
      trim: [true, true, false],
      lowercase: [true],
      uppercase: [true],
      default: ['"ab"', '""', null],
    },
  },
  Number: {
    values: NUMBERS,
    options: {
      min: [0, 2, '[1, "low"]', null],
      max: [5, 10],
      enum: ["[1, 2, 11]"],
      minlength: [3],
      default: [0, 5, null],
    },
  },
  Date: {
    values: DATES,
    options: { min: ['"2020-01-01"', "new Date(1577836800001)"], max: ['new Date("2021-01-01")'] },
  },
  Boolean: { values: [true, false], options: { default: [false] } },
  ObjectId: { values: [ID, ID.toUpperCase(), "abcdefghijkl", "nope", ""], options: { ref: ['"Main"'] } },
  Mixed: { values: [1, "", false, { any: [1] }, {}, []], options: { default: ["{ a: 1 }"] } },
  Decimal128: { values: ["1.5", "-2e3", { $numberDecimal: "7" }, "x", 3], options: { min: [100] } },
  Buffer: { values: ["", "ab", { type: "Buffer", data: [1] }], options: {} },
  UUID: { values: [UUID, "nope"], options: {}, from: 8 },
  Int32: { values: [1, 2.5, 2 ** 31, -(2 ** 31)], options: {}, from: 8 },
  Double: { values: NUMBERS, options: {}, from: 8 },
};
const KINDS = ["String", "String", "String", "String", "Number", "Number", ...Object.keys(SCALARS)];

/** Makes a program with a model called Main, and bodies for it that need no cast from one JSON type to another. */
export class Seeded {
  statements = [];
  names = 0;

  constructor(seed, major) {
    this.state = seed;
    this.major = major;
    const options = this.pick([
      {},
      {},
      { timestamps: true },
      { strict: "throw" },
      { strict: false },
      { minimize: false },
      { toJSON: { virtuals: true } },
    ]);
    const root = this.schema(2, options);
    this.statements.push(`const Main = mongoose.model("Main", ${root.code});`);
    this.body = this.chance(5) ? this.withVariant(root, "Main", options) : root.value;
    this.code = HEADER + this.statements.join("\n");
  }

  below(count) {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * count);
  }

  chance(oneIn) {
    return this.below(oneIn) === 0;
  }

  pick(list) {
    return list[this.below(list.length)];
  }

  some(most, make) {
    return Array.from({ length: this.below(most + 1) }, make);
  }

  orNull(value) {
    return () => (this.chance(8) ? null : value());
  }

  required() {
    return this.chance(3) ? [`required: ${this.pick([true, true, '[true, "needed"]', false])}`] : [];
  }

  scalar(isElement) {
    const name = this.pick(KINDS.filter((each) => (SCALARS[each].from ?? 0) <= this.major));
    const { values, options } = SCALARS[name];
    const given = Object.entries(options)
      .filter(([option]) => this.chance(4) && !(isElement && option === "default"))
      .map(([option, choices]) => `${option}: ${this.pick(choices)}`);
    const required = this.required();
    if (this.major >= 9 && required.length === 0 && this.chance(5)) given.push("allowNull: false");
    const code = `{ ${[`type: Schema.Types.${name}`, ...given, ...required].join(", ")} }`;
    return {
      code,
      name,
      value: () => (name !== "Mixed" && name !== "Double" && this.chance(30) ? { no: 1 } : this.pick(values)),
    };
  }

  object(depth) {
    const fields = [0, ...this.some(2, () => 0)].map(() => [`f${this.names++}`, this.field(depth)]);
    const value = () => {
      const entries = fields
        .filter(() => !this.chance(4))
        .map(([name, field]) => [name, this.orNull(field.value)()]);
      return Object.fromEntries(this.chance(15) ? [...entries, ["extra", 1]] : entries);
    };
    return { code: `{ ${fields.map(([name, { code }]) => `${name}: ${code}`).join(", ")} }`, value, fields };
  }

  schema(
    depth,
    options = this.pick([{}, {}, { _id: false }, { _id: false, minimize: false }, { strict: "throw" }]),
  ) {
    const { code, value, fields } = this.object(depth);
    const name = `schema${this.names++}`;
    this.statements.push(`const ${name} = new Schema(${code}, ${JSON.stringify(options)});`);
    const calls = {
      String: ["minlength(2)", "maxlength(null)", "match(/^[aA]/)", "trim()"],
      Number: ["min(1)", "max(null)"],
    };
    for (const [path, field] of fields) {
      if (calls[field.name] && this.chance(5))
        this.statements.push(`${name}.path("${path}").${this.pick(calls[field.name])};`);
    }
    return { code: name, value };
  }

  withVariant(base, owner, options = {}) {
    const variant = this.schema(0, options);
    const key = `v${this.names++}`;
    this.statements.push(`${owner}.discriminator("${key}", ${variant.code});`);
    return () => (this.chance(3) ? base.value() : { ...base.value(), ...variant.value(), __t: key });
  }

  element(depth) {
    return this.pick([
      () => this.scalar(true),
      () => this.scalar(true),
      () => this.schema(depth),
      () => this.array(depth),
      () => (depth < 0 ? this.scalar(true) : this.map(depth - 1)),
    ]).call(this);
  }

  array(depth) {
    const of = depth < 0 ? this.scalar(true) : this.chance(4) ? this.object(depth) : this.element(depth - 1);
    // Where Mongoose wants arrays and finds none, it casts the list to a list of one.
    const element = of.code.startsWith("[") ? of.value : this.orNull(of.value);
    return { code: `[${of.code}]`, value: () => this.some(2, element) };
  }

  map(depth) {
    const of = this.element(depth);
    // Before Mongoose 8, a Map whose values are required refuses every document.
    const code =
      this.major < 8 ? of.code.replace(/, required: (true|\[true, "needed"\])(?= }$)/, "") : of.code;
    const entry = () => [this.pick(["a", "b", "c", "d", "a.b", "$a"]), this.orNull(of.value)()];
    return { code: `{ type: Map, of: ${code} }`, value: () => Object.fromEntries(this.some(2, entry)) };
  }

  field(depth) {
    if (depth <= 0 || this.chance(depth > 1 ? 4 : 2)) return this.scalar(false);
    const typed = (type, value, ...options) => ({
      code: `{ ${[`type: ${type}`, ...options, ...this.required()].join(", ")} }`,
      value,
    });
    const kinds = [
      () => this.object(depth - 1),
      () => {
        const { code, value } = this.array(depth - 1);
        return typed(code, value, ...(this.chance(4) ? ["default: undefined"] : []));
      },
      () => {
        const { code, value } = this.schema(depth - 1);
        return typed(
          code,
          value,
          ...(this.chance(4) ? [this.pick(["default: {}", "default: () => ({})"])] : []),
        );
      },
      () => {
        const { code, value } = this.map(depth - 1);
        return { code: code.replace(/ }$/, `, ${this.required()} }`), value };
      },
      () => {
        const base = this.schema(depth - 1, {});
        const holder = `schema${this.names++}`;
        this.statements.push(`const ${holder} = new Schema({ list: [${base.code}] });`);
        const value = this.withVariant(base, `${holder}.path("list")`);
        return typed(holder, () => ({ list: this.some(2, value) }));
      },
      () => {
        const node = this.schema(0);
        this.statements.push(`${node.code}.add({ children: [${node.code}] });`);
        const value = (left = 2) => ({
          ...node.value(),
          children: left > 0 ? this.some(1, () => value(left - 1)) : [],
        });
        return typed(node.code, value);
      },
    ];
    return this.pick(kinds)();
  }
}
