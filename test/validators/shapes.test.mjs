import assert from "node:assert/strict";
import { test } from "node:test";
import { compile } from "../support/compile.mjs";
import { runProgram } from "../support/run-mongoose.mjs";
import { emitAll, HEADER, judgesOf, validated } from "./judges.mjs";

const ID = "64b7f0c2a1d3e4f5a6b7c8d9";

const FILES = {
  "main.js": `${HEADER}
const block = new Schema({ label: { type: String, required: true } }, { discriminatorKey: "kind" });
const group = new Schema({ blocks: [block] });
const layout = new Schema({ blocks: [block] });
for (const holder of [group, layout]) holder.path("blocks").discriminator("Group", group, { clone: false });
const writer = new Schema(
  {
    name: { type: String, required: true },
    secret: String,
    cents: { type: Number, required: true, get: (cents) => (cents / 100).toFixed(2) },
    fee: Schema.Types.Decimal128,
    "odd key */": { type: String, enum: ['"', "\\u2028"], match: /^[/"\\u2028]$/s },
  },
  {
    toJSON: {
      getters: true,
      transform(_, sent) {
        sent.key = sent._id;
        delete sent._id;
        delete sent.secret;
      },
    },
  },
);
writer.virtual("pages", { ref: "Page", localField: "_id", foreignField: "writer" });
writer.virtual("joined").get(() => new Date(0));
mongoose.model("Writer", writer);
const node = new Schema({ title: { type: String, required: true } });
node.add({ children: [node] });
const page = new Schema(
  { writer: { type: Schema.Types.ObjectId, ref: "Writer" }, outline: node, views: { type: Map, of: Number } },
  { toJSON: { virtuals: true } },
);
page.virtual("by", { ref: "Writer", localField: "writer", foreignField: "_id", justOne: true });
mongoose.model("Page", page).discriminator("Video", new Schema({ seconds: { type: Number, required: true } }));
mongoose.model("Layout", layout);
mongoose.model("Opaque", new Schema({}, { toJSON: { transform: (_, sent) => globalThis.reshape(sent) } }));`,
};

const outputs = await emitAll(FILES);
const { models } = runProgram(FILES, 9);
const { verdicts } = judgesOf(outputs);
const both = (verdict) => ({ zod: verdict, ajv: verdict });

test("what is sent follows getters, virtuals and transforms", () => {
  const { Writer, Video } = models;
  const writer = new Writer({ name: "Ada", secret: "s", cents: 150, fee: "1.5" });
  writer.pages = [new Video({ seconds: 1, views: { home: 2 } })];
  const sent = JSON.parse(JSON.stringify(writer));
  assert.equal(sent.pages[0].seconds, 1);
  assert.deepEqual(verdicts("WriterJSON", sent), both(true));
  const wrong = [
    { cents: 150 },
    { key: undefined },
    { joined: "soon" },
    { fee: "1.5" },
    { pages: [{ ...sent.pages[0], seconds: "1" }] },
  ];
  for (const change of wrong)
    assert.deepEqual(verdicts("WriterJSON", { ...sent, ...change }), both(false), JSON.stringify(change));
  assert.deepEqual(
    ["secret", "_id"].filter((key) => key in outputs.jsonSchema.$defs.WriterJSON.properties),
    [],
  );
  assert.match(outputs.jsonSchema.$defs.OpaqueJSON.$comment, /could not be followed/);
});

const BODIES = [
  [
    "PageInput",
    { writer: ID, outline: { title: "a", children: [{ title: "b", children: [{ title: "c" }] }] } },
    true,
  ],
  ["PageInput", { outline: { title: "a", children: [{ title: "b", children: [{}] }] } }, false],
  ["PageInput", { __t: "Video" }, false],
  ["VideoInput", { seconds: 1 }, true],
  ["LayoutInput", { blocks: [{ kind: "Group", label: "a", blocks: [{ kind: "Group", label: "b" }] }] }, true],
  ["LayoutInput", { blocks: [{ kind: "Group", label: "a", blocks: [{ kind: "Group" }] }] }, false],
  ["PagePatch", { outline: {} }, true],
  ["PagePatch", { outline: { title: null } }, false],
  ["PagePatch", { outline: { children: [{}] } }, false],
  ["PagePatch", { __t: "Video", seconds: "1" }, false],
  ["WriterPatch", { "odd key */": "\u2028" }, true],
];

test("recursion and discriminators hold in bodies and patches", async () => {
  for (const [name, body, verdict] of BODIES) {
    const about = `${name} ${JSON.stringify(body)}`;
    assert.deepEqual(verdicts(name, body), both(verdict), about);
    const Model = models[name.replace(/Input$/, "")];
    if (Model) assert.equal(!(await validated(Model, body)).error, verdict, about);
  }
});

test("Mongoose 8 validates the paths under an inner null, and sends a Map's UUIDs as text", async () => {
  const files = {
    "main.js": `${HEADER}mongoose.model("Main", new Schema({
      a: { b: { code: { type: String, validate: /^x$/ } } },
      keys: { type: Map, of: "UUID" },
    }));`,
  };
  const { Main } = runProgram(files, 8).models;
  const judges = judgesOf(await emitAll(files, 8));
  for (const body of [{ a: null }, { a: { b: null } }])
    assert.deepEqual(judges.verdicts("MainInput", body), both(!(await validated(Main, body)).error));
  const sent = JSON.stringify(new Main({ keys: { k: "09190f70-3d30-11e5-8814-0f4df9a59c41" } }));
  assert.deepEqual(judges.verdicts("MainJSON", JSON.parse(sent)), both(true));
});

test("the Zod file compiles, with the types of its cycles", async () => {
  const use = `import type { LayoutInput, WriterJSON } from "./validators.js";
declare const writer: WriterJSON;
declare const layout: LayoutInput;
export const name: string | undefined = writer.pages?.[0]?.by?.name;
// @ts-expect-error
export const cents: number | undefined = writer.pages?.[0]?.by?.cents;
// @ts-expect-error
export const label: number | undefined = layout.blocks?.[0]?.label;
`;
  const files = { "validators.ts": outputs.zod, "use.ts": use };
  const compilerOptions = {
    skipLibCheck: true,
    declaration: true,
    noUnusedLocals: true,
    exactOptionalPropertyTypes: true,
  };
  assert.deepEqual(await compile({ files, mongoose: false, packages: ["zod"], compilerOptions }), []);
});

const DECORATED = {
  NestJS: `import { MongooseModule, Prop, Schema, SchemaFactory } from "@nestjs/mongoose";
@Schema()
export class Cat {
  @Prop({ required: true, unique: true, maxlength: 3 }) name: string;
  @Prop({ min: 1 }) lives: number;
}
const schema = SchemaFactory.createForClass(Cat);
schema.index({ lives: -1 });
export const cats = MongooseModule.forFeature([{ name: Cat.name, schema, collection: "felines" }]);`,
  Typegoose: `import { getModelForClass, index, modelOptions, prop } from "@typegoose/typegoose";
@index({ lives: -1 })
@modelOptions({ schemaOptions: { collection: "felines" } })
export class Cat {
  @prop({ required: true, unique: true, maxlength: 3 }) name!: string;
  @prop({ min: 1 }) lives?: number;
}
export const CatModel = getModelForClass(Cat);`,
};

for (const [library, source] of Object.entries(DECORATED)) {
  test(`a ${library} class gives its limits, indexes and collection`, async () => {
    const compilerOptions = { experimentalDecorators: true, emitDecoratorMetadata: true };
    const made = await emitAll({ "cat.ts": source, "tsconfig.json": { compilerOptions } });
    const judges = judgesOf(made);
    assert.deepEqual(judges.verdicts("CatInput", { name: "Tom", lives: 9 }), both(true));
    for (const body of [{}, { name: "Tommy" }, { name: "Tom", lives: 0 }])
      assert.deepEqual(judges.verdicts("CatInput", body), both(false));
    assert.deepEqual(judges.verdicts("CatJSON", { _id: ID, name: "Tom" }), both(true));
    assert.deepEqual(
      made.mongo.felines.indexes.map(({ name }) => name),
      ["name_1", "lives_-1"],
    );
  });
}
