import assert from "node:assert/strict";
import { test } from "node:test";
import { analyze } from "../../dist/pipeline/index.js";
import { projectInMemory } from "../support/memory.mjs";
import { runProgram } from "../support/run-mongoose.mjs";
import { checksOf, errorsOf } from "./documents/checks.mjs";
import { HEADER } from "./programs/writer.mjs";

const TEXT = '() => "text"';
const PART = "new Schema({ id2: Schema.Types.ObjectId, tags: { type: Map, of: Number } })";
const WITH_VIRTUAL = (schema) => `((s) => (s.virtual("label").get(${TEXT}), s))(${schema})`;
const WITH_METHOD = (name, method, options = "{}") =>
  `new Schema({ name: { type: String, required: true }, secret: { type: String, required: true }, part: ${PART} }, ${options}).method("${name}", ${method})`;
const TRANSFORMED = (body) =>
  `new Schema({ one: new Schema({ a: String, b: Number }), many: [{ a: String, b: { type: Number, required: true } }], n: { type: Number, get: ${TEXT} } }, { toJSON: { transform(doc, ret) { ${body} } } })`;

/** Each option of a schema, a SchemaType or a serialization that can change a type, in a schema that shows it. */
const SCHEMAS = {
  // A path's options
  Getter: `new Schema({ a: { type: Number, required: true, get: ${TEXT} }, n: { b: { type: Date, get: ${TEXT} } } })`,
  SerializedGetter: `new Schema({ a: { type: Number, required: true, get: ${TEXT} }, u: Schema.Types.UUID }, { toJSON: { getters: true } })`,
  LaterGetter: `((s) => (s.path("a").get(() => true).get(${TEXT}), s))(new Schema({ a: Number }))`,
  ElementGetter: `new Schema({ a: [{ type: Number, get: ${TEXT} }] }, { toObject: { getters: true } })`,
  MapGetter: `new Schema({ a: { type: Map, of: { type: Number, get: ${TEXT} } } })`,
  AliasOfGetter: `new Schema({ a: { type: Number, get: ${TEXT}, alias: "b" } }, { toJSON: { virtuals: true } })`,
  PathTransform: `new Schema({ a: { type: Date, transform: ${TEXT} }, b: [{ type: Number, transform: ${TEXT} }] })`,
  TransformAfterGetter: `new Schema({ a: { type: Date, get: () => 1, transform: ${TEXT} } }, { toJSON: { getters: true } })`,
  Auto: "new Schema({ a: { type: Date, auto: true }, b: { type: Schema.Types.ObjectId, auto: true } })",
  CastDefault:
    'new Schema({ a: { type: Number, default: "" }, b: { type: Date, default: "" }, c: { type: Number, default: "1" } })',
  EmptyDefault: `new Schema({ a: { type: new Schema({ b: String }, { _id: false }), default: {} }, c: { type: new Schema({ d: String }), default: () => ({}) } })`,
  EmptyMap: "new Schema({ a: { type: Map, of: String, default: {} } }, { toJSON: { getters: true } })",
  GeoPath:
    'new Schema({ a: { type: [Number], index: "2d" }, b: { type: [Number], index: { type: "2dsphere" }, default: [] } })',
  GeoParent:
    'new Schema({ at: { type: { type: String }, coordinates: [Number] } }).index({ at: "2dsphere" })',
  OwnId:
    "new Schema({ a: [{ _id: Schema.Types.ObjectId, b: Number }], c: new Schema({ _id: String, d: Number }) })",
  HiddenId: "new Schema({ _id: { type: Schema.Types.ObjectId, auto: true, select: false } })",
  Hidden: `new Schema({ a: [{ type: ${PART}, select: false }], b: { type: ${PART}, required: true, select: false }, c: [[{ type: String, select: false }]], __v: { type: Number, select: false } })`,

  // A serialization's options
  SkippedVirtual: WITH_VIRTUAL('new Schema({}, { toJSON: { virtuals: { pathsToSkip: ["id"] } } })'),
  ListedVirtual: WITH_VIRTUAL('new Schema({}, { toObject: { virtuals: ["label"] } })'),
  GettersAlone: WITH_VIRTUAL("new Schema({}, { toJSON: { getters: true, virtuals: false } })"),
  Flattened: `new Schema({ a: Schema.Types.UUID, b: Schema.Types.Decimal128, c: ${PART} }, { toObject: { flattenUUIDs: true, flattenDecimals: true, flattenMaps: true, flattenObjectIds: true } })`,
  Minimized: "new Schema({ a: { b: String } }, { minimize: false, toJSON: { minimize: true } })",
  Projected:
    "new Schema({ a: { type: String, required: true, select: false } }, { toJSON: { useProjection: true, schemaFieldsOnly: true } })",
  ParentWins:
    "new Schema({ a: new Schema({}, { toJSON: { flattenObjectIds: true } }) }, { toJSON: { flattenObjectIds: false } })",
  ParentGetters: `new Schema({ a: ${WITH_VIRTUAL(`new Schema({ b: { type: Number, get: ${TEXT} } })`)} }, { toJSON: { getters: true } })`,
  GrandchildVirtuals: `new Schema({ a: new Schema({ b: ${WITH_VIRTUAL("new Schema({})")} }) }, { toJSON: { virtuals: true } })`,
  ThroughSubdocument: `((s) => (s.virtual("a.label").get(${TEXT}), s))(new Schema({ a: { type: new Schema({}), required: true } }, { toJSON: { virtuals: true } }))`,

  // Transforms and methods
  InsideOne: TRANSFORMED("if (ret.one) delete ret.one.a;"),
  InsideMany: TRANSFORMED('ret.many.forEach((each) => { delete each.a; each.b = "text"; });'),
  FromInside: TRANSFORMED("ret.a = ret.one?.a; ret.m = doc.n; delete ret.one;"),
  Deleting: WITH_METHOD(
    "toJSON",
    "function () { const data = this.toObject(); delete data.secret; return data; }",
  ),
  WithOptions: WITH_METHOD(
    "toJSON",
    "function () { const { secret, ...rest } = this.toObject({ virtuals: true, flattenObjectIds: true }); return rest; }",
  ),
  AfterTransform: WITH_METHOD(
    "toJSON",
    "function () { return this.toObject(); }",
    "{ toObject: { transform(doc, ret) { delete ret.secret; } } }",
  ),
  WithoutTransform: WITH_METHOD(
    "toJSON",
    "function () { return this.toObject({ transform: false }); }",
    "{ toObject: { transform(doc, ret) { delete ret.secret; } } }",
  ),
  Inherited: WITH_METHOD(
    "toJSON",
    "function (options) { const data = mongoose.Document.prototype.toJSON.call(this, options); delete data.secret; return data; }",
  ),
  Stored: WITH_METHOD("toJSON", "function () { const { secret, part, ...rest } = this._doc; return rest; }"),
  Fresh: WITH_METHOD("toJSON", "function () { return { title: this.name }; }"),
  InParent: `new Schema({ a: [${WITH_METHOD("toJSON", "function () { const data = this.toObject(); delete data.secret; return data; }")}] })`,
};

const GLOBAL = `mongoose.set("toJSON", { virtuals: true, versionKey: false });
mongoose.set("toObject", { flattenMaps: true, transform: (doc, { _id, ...rest }) => rest });
mongoose.model("Global", new Schema({ a: ${PART} }));
mongoose.model("Own", new Schema({ a: ${PART} }, { toJSON: { virtuals: false } }));`;

const PROGRAMS = [
  Object.entries(SCHEMAS)
    .map(([name, schema]) => `mongoose.model("${name}", ${schema});`)
    .join("\n"),
  GLOBAL,
];

for (const major of [9, 8, 7]) {
  test(`each option that changes a type is followed, on Mongoose ${major}`, async () => {
    const cases = [];
    for (const program of PROGRAMS) {
      const files = { "main.js": HEADER + program };
      const { project, settings } = projectInMemory(files, {
        mongoose: major,
        augment: false,
        format: false,
      });
      const { text, diagnostics } = await analyze({
        settings,
        task: { kind: "declarations" },
        files: project.files,
      });
      assert.deepEqual(diagnostics, []);
      const mongoose = runProgram(files, major);
      const statements = await checksOf(mongoose, mongoose.modelNames());
      const unchecked = mongoose
        .modelNames()
        .filter((name) => !statements.some((each) => each.includes(` ${name}_`)));
      assert.deepEqual(unchecked, []);
      cases.push({ text, statements });
    }
    const errors = await errorsOf(cases, major);
    const shown = errors.flatMap((each, index) =>
      each.map(
        (error) => `${error}\n${cases[index].statements[/checks\.ts\((\d+)/.exec(error)?.[1] - 2] ?? ""}`,
      ),
    );
    assert.ok(shown.length === 0, shown.join("\n"));
  });
}
