import assert from "node:assert/strict";
import { test } from "node:test";
import { keepsOwnTypes } from "../../dist/model/index.js";
import { References } from "../../dist/names/index.js";
import { StatedTypeFinder, withStatedTypes } from "../../dist/signatures/index.js";
import { readProgram } from "../support/read-program.mjs";

const HEAD = `import mongoose, { model, models, Schema, type InferSchemaType, type Model } from "mongoose";
import type { PenDocument, PenModel, PenSchema } from "./interfaces/mongoose.gen.js";
import type * as generated from "./interfaces/mongoose.gen.js";
import { register, schemaOf } from "./shared.js";
interface IPen { ink: string }
interface IPenModel extends Model<IPen> { refill(): void }
const plain = new Schema({ ink: String });
`;

const SHARED = `import { model, Schema, type Model } from "mongoose";
export const register = <T>(name: string, schema: Schema<T>): Model<T> => model<T>(name, schema);
export const schemaOf = <T>(definition: object) => new Schema<T>(definition);`;

function penOf(files) {
  const { model, project, settings } = readProgram(files);
  const typed = withStatedTypes(model, new StatedTypeFinder(new References(project, settings)));
  const pen = typed.models.find(({ name }) => name === "Pen");
  const spell = (part) => (typeof part === "string" ? part : (typed.inlined.get(part.id) ?? part).name);
  return { ...pen, keeps: keepsOwnTypes(pen), type: pen.statedModelType?.map(spell).join("") };
}

/** The code, where its type is stated, and the type that `models.Pen` then has. */
const STATED = [
  ['model("Pen", new Schema<IPen>({}));', "schema", "Model<IPen>"],
  [
    'model("Pen", new Schema<IPen, IPenModel, { dip(): void }, {}, {}, { refill(): void }>({}));',
    "schema",
    "Model<IPen, {}, { dip(): void }, {}> & { refill(): void }",
  ],
  ['const s: Schema<IPen> = new Schema({}); model("Pen", s);', "variable", "Model<IPen>"],
  ['const s = new Schema({}) as mongoose.Schema<IPen>; model("Pen", s.clone());', "cast", "Model<IPen>"],
  ['function make(): Schema<IPen> { return new Schema({}); } model("Pen", make());', "return", "Model<IPen>"],
  ['model<IPen>("Pen", plain);', "model", "Model<IPen>"],
  ['models.Pen || model<IPen, IPenModel>("Pen", plain);', "model", "IPenModel"],
  ['const Pen: IPenModel = models.Pen ?? model("Pen", plain);', "variable", "IPenModel"],
  ['let Pen: Model<IPen>; if (!models.Pen) Pen = model("Pen", plain);', "variable", "Model<IPen>"],
  ['(models.Pen as Model<IPen> | undefined) || model("Pen", plain);', "cast", "Model<IPen>"],
  ['models.Pen ? <IPenModel>models.Pen : model("Pen", plain);', "cast", "IPenModel"],
  ['model("Pen", plain) as unknown as IPenModel;', "cast", "IPenModel"],
  ['export async function pens(): Promise<IPenModel> { return model("Pen", plain); }', "return", "IPenModel"],
  ['const Pen: IPenModel = register("Pen", plain);', "variable", "IPenModel"],
  ['const NAME = "Pen"; register<IPen>(NAME, new Schema({}));', "model", undefined],
  ['const s = schemaOf<IPen>({}); model("Pen", s);', "schema", undefined],
  ['interface PenInput { ink: string } model<PenInput>("Pen", plain);', "model", "Model<PenInput>"],
  ['interface Own extends PenDocument { more: 1 } model<Own>("Pen", plain);', "model", "Model<Own>"],
  ['export const Pen: Model<InferSchemaType<typeof plain>> = model("Pen", plain);', "variable", "typeof Pen"],
  [
    'export const make = () => (models.Pen as ReturnType<typeof make>) || model("Pen", plain);',
    "cast",
    undefined,
  ],
];

for (const [code, on, type] of STATED) {
  test(`stated: ${code}`, () => {
    const pen = penOf({ "src/pen.ts": HEAD + code, "src/shared.ts": SHARED });
    assert.deepEqual([pen.keeps, pen.stated[0].on, pen.type], [true, on, type]);
  });
}

const UNSTATED = [
  'model("Pen", new Schema<any>({}));',
  'const s: Schema = new Schema({}); const Pen: Model<any> = model("Pen", s);',
  'const s: PenSchema = new Schema({}); const Pen: PenModel = model<PenDocument, PenModel>("Pen", s);',
  'const s: generated.PenSchema = new Schema({}); model("Pen", s);',
  'type Old = PenDocument; model<Old>("Pen", plain);',
  'register("Pen", plain); register<IPen>("Nib", new Schema({}));',
  'model("Pen", plain) satisfies Model<IPen>;',
];

for (const code of UNSTATED) {
  test(`not stated: ${code}`, () => {
    assert.equal(penOf({ "src/pen.ts": HEAD + code, "src/shared.ts": SHARED }).keeps, false);
  });
}

test("an interface in a declaration file of the project is the user's own", () => {
  const files = {
    "tsconfig.json": {},
    "src/globals.d.ts": "interface INib { ink: string }",
    "src/shared.ts": SHARED,
  };
  assert.equal(penOf({ ...files, "src/pen.ts": `${HEAD}model<INib>("Pen", plain);` }).type, "Model<INib>");
});

test("JSDoc states a type too, unless it names nothing", () => {
  const pen = (comment) =>
    penOf({
      "src/pen.js": `const { model, Schema } = require("mongoose");
/** @typedef {{ ink: string }} IPen */
/** ${comment} */
const Pen = model("Pen", new Schema({ ink: String }));`,
    });
  assert.equal(pen('@type {import("mongoose").Model<IPen>}').stated[0].on, "variable");
  assert.equal(pen("@type {Model}").keeps, false);
});

test("a name under which two schemas are registered keeps Mongoose's types", () => {
  const file = (definition) =>
    `import { model, Schema } from "mongoose"; model("Pen", new Schema(${definition}));`;
  const pen = penOf({ "src/a.ts": file("{ ink: String }"), "src/b.ts": file("{ nib: String }") });
  assert.deepEqual([pen.keeps, pen.ambiguous, pen.stated], [true, true, undefined]);
});
