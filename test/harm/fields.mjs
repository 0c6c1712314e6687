const ID = "new Types.ObjectId()";

/**
 * Kinds of field. Each of `values` is one that Mongoose accepts at run time, and each of `reads` works on a document
 * that has the field, which `$` stands for. `own` is how a hand-written interface would state it. A field that is
 * `misinferred` has a wrong type in `InferSchemaType`, which no true type can fit.
 */
export const FIELDS = {
  text: { type: "String", own: "string", values: ['"a"'], reads: ["$.toUpperCase()"] },
  count: { type: "Number", own: "number", values: ["1"], reads: ["$.toFixed()"] },
  flag: { type: "Boolean", own: "boolean", values: ["true"], reads: ["$.valueOf()"] },
  choice: {
    type: 'String, enum: ["a", "b"]',
    own: '"a" | "b"',
    values: ['"a" as const'],
    reads: ['$ === "a"'],
  },
  stage: {
    type: "String, enum: Object.values(Stage)",
    own: "Stage",
    values: ["Stage.Open", '"open" as const'],
    reads: ["$ === Stage.Open", '$ === "open"'],
  },
  when: {
    type: "Date",
    own: "Date",
    values: ["new Date()", "Date.now()", '"2020-01-01"'],
    reads: ["$.getTime()"],
  },
  key: {
    type: "Schema.Types.ObjectId",
    own: "Types.ObjectId",
    values: [ID, `${ID}.toString()`],
    reads: [`$.equals(${ID})`],
  },
  owner: {
    type: 'Schema.Types.ObjectId, ref: "Person"',
    own: "Types.ObjectId",
    values: [ID, `${ID}.toString()`, "new Person()", "new Person().toObject()"],
    reads: ["$._id.toString()"],
  },
  bytes: { type: "Buffer", own: "Buffer", values: ['Buffer.from("a")'], reads: ['$.toString("hex")'] },
  amount: {
    type: "Schema.Types.Decimal128",
    own: "Types.Decimal128",
    values: ['Types.Decimal128.fromString("1")', '"1.5"'],
    reads: ["$.toString()"],
  },
  extra: { type: "Schema.Types.Mixed", own: "any", values: ["{ a: 1 }"], reads: ["$.a"] },
  labels: {
    type: "[String]",
    own: "string[]",
    values: ['["a"]', "[]"],
    reads: ['$.push("a")', '$.includes("a")', "$.map((each: string) => each.length)", '$[0] = "b"'],
    isList: true,
  },
  dates: {
    type: "[Date]",
    own: "Date[]",
    values: ["[new Date()]", "[Date.now()]"],
    reads: ["$.push(new Date())"],
    misinferred: true,
    isList: true,
  },
  grid: {
    type: "[[Number]]",
    own: "number[][]",
    values: ["[[1]]"],
    reads: ["$[0] = [1]"],
    misinferred: true,
    isList: true,
  },
  fans: {
    definition: '[{ type: Schema.Types.ObjectId, ref: "Person" }]',
    own: "Types.ObjectId[]",
    values: [`[${ID}]`, "[new Person()]", `[${ID}.toString()]`],
    reads: [`$.push(${ID})`, `$.includes(${ID})`, `$.includes(${ID}.toString())`, "$.push(new Person())"],
    isList: true,
  },
  rows: {
    definition: "[{ label: { type: String, required: true }, at: Date, marks: [Number] }]",
    own: "{ label: string; at?: Date | null; marks: number[] }[]",
    values: ['[{ label: "a" }]', '[{ label: "a", marks: [1], at: new Date() }]'],
    reads: [
      '$.push({ label: "a" })',
      `$.id(${ID})?.deleteOne()`,
      "$[0].marks = [1]",
      "$[0].label.length",
      '$.splice(0, 1, { label: "a", marks: [] })',
      '$.unshift({ label: "a", marks: [] })',
    ],
    isList: true,
  },
  parts: {
    definition: "[partSchema]",
    own: "{ code: string }[]",
    values: ['[{ code: "a" }]'],
    reads: ['$.create({ code: "a" }).code'],
    isList: true,
  },
  stamps: {
    definition: "[{ _id: { type: Schema.Types.ObjectId, default: () => new Types.ObjectId() }, by: String }]",
    own: "{ _id: Types.ObjectId; by?: string | null }[]",
    values: ['[{ by: "a" }]'],
    reads: ["$[0]._id.toString()"],
    isList: true,
  },
  part: {
    type: "partSchema",
    own: "{ code: string }",
    values: ['{ code: "a" }'],
    reads: ["$.code.length", '$.code = "b"'],
  },
  place: {
    definition: "{ city: String, zones: [Number], spot: { at: Date } }",
    own: "{ city?: string | null; zones: number[] } | null",
    values: ['{ city: "a", zones: [1] }', "{ zones: [], spot: { at: new Date() } }", "null", "undefined"],
    reads: ["$.zones = [1]", "$.spot = { at: new Date() }", "$.city?.length"],
  },
  scores: {
    type: "Map, of: Number",
    own: "Map<string, number>",
    values: ['new Map([["a", 1]])', "{ a: 1 }"],
    reads: ['$.set("a", 1)', '$.get("a")?.toFixed()'],
  },
  bins: {
    type: "Map, of: partSchema",
    own: "Map<string, { code: string }>",
    values: ['new Map([["a", { code: "a" }]])', '{ a: { code: "a" } }'],
    reads: ['$.set("a", { code: "a" })', '$.get("a")?.code'],
  },
  lists: {
    type: "Map, of: [String]",
    own: "Map<string, string[]>",
    values: ['new Map([["a", ["b"]]])'],
    reads: ['$.set("a", ["b"])'],
  },
};
