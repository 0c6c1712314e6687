import assert from "node:assert/strict";
import { test } from "node:test";
import { generate } from "../../dist/index.js";
import { assertCompiles, fixture, fixtureText, typesOf, withTypes } from "../emit/typed-project.mjs";
import { installedProject, runTsc } from "../support/compile.mjs";

const compilerOptions = { skipLibCheck: true };
const HEAD = 'import mongoose, { model, Schema, type Model } from "mongoose";\n';

for (const [mongoose, output] of [[7], [8, "src/interfaces/mongoose.gen.ts"], [9]]) {
  test(`writes, stated types, casts and Model<T> on Mongoose ${mongoose}`, () =>
    withTypes(
      { folder: fixture("types/harm"), mongoose, compilerOptions, options: { output } },
      async (project) => {
        assert.deepEqual(project.diagnostics.map(({ code }) => code).sort(), ["MT2009", "MT3003"]);
        assert.deepEqual((await runTsc(project.root)).errors, []);
      },
    ));
}

test("members that are cast to their type have their this under --compat", () =>
  assertCompiles({
    mongoose: 8,
    compilerOptions,
    options: { compat: "mongoose-tsgen" },
    files: {
      "package.json": '{ "type": "module" }',
      "src/models/members.ts": fixtureText("types/harm/src/models/members.ts"),
    },
  }));

test("augment can list the models to type, and warns of a name that none has", async () => {
  const files = {
    "src/models/index.ts": `${HEAD}
      export const Kite = mongoose.models.Kite || model("Kite", new Schema({ span: Number }));
      export const Sled = mongoose.models.Sled || model("Sled", new Schema({ seats: Number }));
      // @ts-expect-error
      new Kite().spam;
      new Sled().anything;`,
  };
  await withTypes(
    { files, compilerOptions, options: { augment: ["Kite", "Slad"] } },
    async ({ root, diagnostics }) => {
      assert.deepEqual(
        diagnostics.map(({ code, hint }) => [code, hint]),
        [["MT2014", 'Did you mean "Sled"?']],
      );
      assert.deepEqual((await runTsc(root)).errors, []);
    },
  );
});

test("--strict-create holds for a model that states its interface, and says where it cannot", async () => {
  const files = {
    "src/models/index.ts": `${HEAD}
      export interface Kite { span: number }
      const definition = { span: { type: Number, required: true } } as const;
      const OnSchema = model("OnSchema", new Schema<Kite>(definition));
      const OnModel = model<Kite>("OnModel", new Schema(definition));
      export const OnVariable: Model<Kite> = model<Kite>("OnVariable", new Schema(definition));
      export async function fly() {
        (await OnSchema.create({ span: 1 })).span.toFixed();
        (await OnModel.findOne().orFail()).span.toFixed();
        // @ts-expect-error
        await OnSchema.create({});
        // @ts-expect-error
        new OnModel({ span: 1, tail: true });
      }`,
  };
  await withTypes(
    { files, compilerOptions, options: { strictCreate: true } },
    async ({ root, diagnostics }) => {
      assert.deepEqual(
        diagnostics.map(({ code, location }) => [code, location.line]),
        [["MT4002", 7]],
      );
      assert.deepEqual((await runTsc(root)).errors, []);
    },
  );
});

test("with nothing installed, Mongoose's generics get the arguments that the lowest allowed minor takes", async () => {
  const documentOn = async (range) => {
    const project = installedProject({
      mongoose: false,
      files: {
        "package.json": JSON.stringify({ dependencies: { mongoose: range } }),
        "src/kite.ts": `${HEAD}model("Kite", new Schema({ span: Number }));`,
      },
    });
    try {
      return /mtgen\.Document<([^>]*)>/.exec((await generate({ cwd: project.root })).text)[1];
    } finally {
      project.remove();
    }
  };
  assert.equal(await documentOn("^8.0.4"), "mongoose.Types.ObjectId, {}, KiteRaw");
  assert.equal(await documentOn("^8.14.0"), "mongoose.Types.ObjectId, {}, KiteRaw, KiteVirtuals");
});

test("a compiler older than 5.0 gets a note, and no syntax that it lacks", async () => {
  const { text, diagnostics } = await typesOf('model("Kite", new Schema({ made: Date }));', {
    files: { "package.json": '{ "devDependencies": { "typescript": "~4.5.2" } }' },
    mongoose: 7,
    compilerOptions,
  });
  assert.deepEqual(
    diagnostics.map(({ code, severity }) => [code, severity]),
    [["MT4003", "note"]],
  );
  assert.doesNotMatch(text, /[<,]\s*(const|in|out) \w|infer \w+ extends|NoInfer/);
});

test("a data type that the project merges a field into stays an interface", () =>
  assertCompiles({
    compilerOptions,
    files: {
      "src/models/index.ts": `${HEAD}export const Kite = model("Kite", new Schema({ span: Number }));`,
      "src/interfaces/more.d.ts": `import "./mongoose.gen.js";
declare module "./mongoose.gen.js" {
  interface Kite { colour?: string }
}`,
      "src/checks/merged.ts": `import { Kite } from "../models/index.js";
        export const colour = async (): Promise<string | undefined> => (await Kite.findOne().lean())?.colour;`,
    },
  }));

test("until Mongoose 9, a Map of UUIDs is sent as strings", async () => {
  const { text } = await typesOf(
    'model("Kite", new Schema({ ids: { type: Map, of: Schema.Types.UUID } }));',
    { mongoose: 8 },
  );
  assert.match(text, /export type KiteJSON = [^]*?ids\?: Record<string, string> \| null;/);
  assert.match(text, /export type KiteObject = [^]*?ids\?: Map<string, Buffer> \| null;/);
});

test("a compiler without template literal types gets the data types alone", async () => {
  const { text, diagnostics } = await typesOf(
    `export enum Wind { Light = "light" }
    model("Kite", new Schema({ wind: { type: String, enum: Wind }, twin: { type: Schema.Types.ObjectId, ref: "Kite" } }));`,
    { files: { "package.json": '{ "devDependencies": { "typescript": "^3.9.0" } }' }, mongoose: 6 },
  );
  assert.match(diagnostics[0].message, /3\.9, only the data types/);
  assert.match(text, /export type KiteInput = /);
  assert.doesNotMatch(text, /\$\{|mtgen\.\w+</);
});
