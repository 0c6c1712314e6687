import assert from "node:assert/strict";
import { test } from "node:test";
import { NEST, read, TYPEGOOSE } from "./read.mjs";

const nest = (body, options = "") => `${NEST} class Bare {} interface Shape { a: 1 }
  @Schema(${options}) class Cat {\n${body}\n}
  MongooseModule.forFeature([{ name: "Cat", schema: SchemaFactory.createForClass(Cat) }]);`;
const typegoose = (body, decorator = "") => `${TYPEGOOSE} interface Shape { a: 1 }
  ${decorator} class Cat {\n${body}\n} getModelForClass(Cat);`;
const ID = "type: mongoose.Schema.Types.ObjectId";

/** Each gives one diagnostic, of this code and with this in its mend. */
const DISAGREEMENTS = [
  [nest("@Prop({ type: Types.ObjectId }) a?: Types.ObjectId;"), "MT3004", "mongoose.Schema.Types.ObjectId"],
  [nest("@Prop() a?: Types.Decimal128;"), "MT3004", "mongoose.Schema.Types.Decimal128"],
  [nest("@Prop() a?: string[];"), "MT3004", "type: [String]"],
  [nest("@Prop() a?: Map<string, number>;"), "MT3004", "of: Number"],
  [nest("@Prop() a?: Bare;"), "MT3004", "@Schema() to Bare"],
  [nest("@Prop({ type: () => String }) a?: string;"), "MT3004", "type: String"],
  [nest("@Prop(new mongoose.Schema({})) a?: Bare;"), "MT3004", "{ type: … }"],
  [typegoose("@prop() a?: Date[];"), "MT3004", "type: () => [Date]"],
  [typegoose("@prop() a?: Shape;"), "MT3004", "Mixed"],
  [nest("a?: string;"), "MT3005", "Decorate it"],
  [nest("createdAt?: Date;"), "MT3005", "timestamps: true"],
  [nest("@Prop() a?: string;").replace("@Schema()", ""), "MT3005", "@Schema() to Cat"],
  [typegoose("a?: string;"), "MT3005", "Decorate it"],
  [nest(`@Prop({ ${ID}, ref: "Cat" }) a?: Cat;`), "MT3006", "Types.ObjectId"],
  [nest(`@Prop([{ ${ID} }]) a?: string[];`), "MT3006", "Types.ObjectId"],
  [nest("_id!: string;"), "MT3006", "Types.ObjectId"],
  [nest("@Prop({ type: Date }) a?: number;"), "MT3006", "Declare it as Date"],
  [nest("@Prop({ type: String }) a?: string[];"), "MT3006", "brackets"],
  [nest("@Prop({ type: [String] }) a?: string;"), "MT3006", "agree"],
  [nest("@Prop() a!: string;"), "MT3007", "required: true"],
  [typegoose("@prop() a: number = 1;"), "MT3007", "initializer"],
];

test("a disagreement is reported at its property, with the mend", () => {
  for (const [code, expected, mend] of DISAGREEMENTS) {
    const { diagnostics } = read({
      "cat.ts": code,
      "tsconfig.json": '{ "compilerOptions": { "strict": true } }',
    });
    const line = code.split("\n").findIndex((each) => each.includes("class Cat")) + 2;
    const found = diagnostics.map(({ code, severity, location, hint }) => [
      code,
      severity,
      location.line,
      hint.includes(mend),
    ]);
    assert.deepEqual(found, [[expected, expected === "MT3007" ? "note" : "warning", line, true]], code);
  }
});

const AGREEMENTS = [
  nest(
    "@Prop({ type: Object }) a?: Shape; @Prop({ type: mongoose.Schema.Types.Mixed }) b?: Shape; @Prop() c?: any[];",
  ),
  nest(
    "_id!: Types.ObjectId; id!: string; createdAt!: Date; run!: () => void; private cache = 1; static all = []; b?: never;",
    "{ timestamps: true }",
  ),
  nest("a?: string;", "{ strict: false }"),
  nest("kind!: string;", "{ discriminatorKey: 'kind' }"),
  nest(`@Prop({ ${ID}, ref: "Cat" }) a?: Cat | Types.ObjectId; @Prop({ ${ID}, get: String }) b?: string;`),
  nest(
    "@Prop({ required: true }) a!: string; @Prop({ default: 1 }) b!: number; @Prop([String]) c!: string[];",
  ),
  typegoose(
    "@prop({ allowMixed: Severity.ALLOW }) a?: Shape; @prop() b?: Record<string, any>; @prop({ ref: () => Cat }) c?: Ref<Cat>;",
  ),
  typegoose("@prop() a?: Shape;", "@modelOptions({ options: { allowMixed: Severity.ALLOW } })"),
];

test("what is plainly meant is not reported", () => {
  for (const code of AGREEMENTS) assert.deepEqual(read({ "cat.ts": code }).warnings, [], code);
});

test("an inherited property is reported once", () => {
  const code = `${TYPEGOOSE} class Base { lost?: Date; } class A extends Base {} class B extends Base {} [A, B].map((each) => getModelForClass(each));`;
  assert.deepEqual(read({ "a.ts": code }).warnings, ["MT3005 A.lost"]);
});
