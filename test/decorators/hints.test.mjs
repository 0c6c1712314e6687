import assert from "node:assert/strict";
import { test } from "node:test";
import { emitValidators } from "../../dist/validators/index.js";
import { readProgram } from "../support/read-program.mjs";
import { compiled, modelsOf, optionsFor, release, RELEASES } from "./judge/real.mjs";
import { followed, pathOutline, programWith, SLIPS } from "./judge/slips.mjs";

function read(files, { name, major, mongoose }, options) {
  const manifest = { dependencies: { [name]: `^${major}` } };
  const config = { "package.json": manifest, "tsconfig.json": { compilerOptions: optionsFor(true) } };
  return readProgram({ ...files, ...config }, { mongoose, ...options });
}

const warningsOf = (files, of) => read(files, of).diagnostics.filter(({ path }) => path?.includes(".slip"));

const CALLS = {
  "main.ts": `import { getModelForClass, index, modelOptions, prop } from "@typegoose/typegoose";
    @index({ root: 1 }) class Root { @prop() root?: string }
    @index({ stem: 1 }) @modelOptions({ options: { disableLowerIndexes: true } }) class Stem extends Root { @prop() stem?: string }
    @index({ leaf: 1 }) class Leaf extends Stem { @prop() leaf?: string }
    class Shoot extends Root {}
    class Again { @prop() text?: string }
    getModelForClass(Stem); getModelForClass(Leaf);
    getModelForClass(Shoot, { options: { disableLowerIndexes: true } });
    getModelForClass(Again);
    getModelForClass(Again, { schemaOptions: { collection: "unused", timestamps: true } });
    getModelForClass(Again, { schemaOptions: { collection: "copies" }, options: { customName: "Copy" } });`,
};

const trials = RELEASES.flatMap((of) =>
  SLIPS[of.name].map((slip, at) => {
    const before = programWith(of.name, slip, at);
    const [warning] = warningsOf(before, of);
    const after = followed(programWith(of.name, slip, `${at}b`), warning?.hint ?? "");
    return { of, slip, warning, before, after };
  }),
);
const programs = new Map(
  [CALLS, ...trials.flatMap(({ before, after }) => [before, after])].map((files) => [
    files["main.ts"],
    files,
  ]),
);
const outputs = await compiled([...programs.values()], optionsFor(true));
const outputOf = (files) => outputs[[...programs.keys()].indexOf(files["main.ts"])];

for (const of of RELEASES) {
  let library;
  const realModels = async (files) =>
    Object.values(await modelsOf(outputOf(files), (library ??= release(of.name, of.alias, of.mongoose))));
  const realPath = (files) => realModels(files).then(([model]) => pathOutline(model.schema.path("slip")));

  test(`what throws on ${of.name} ${of.major} is reported, and each hint gives the path that was meant`, async () => {
    for (const { slip, warning, before, after } of trials.filter((trial) => trial.of === of)) {
      const shown = `${slip.join(" | ")}: ${warning?.message} ${warning?.hint}`;
      const throws = await realPath(before).then(
        () => false,
        () => true,
      );
      assert.equal(warning?.message.startsWith("This throws") ?? false, throws, shown);
      assert.equal(await realPath(after).catch(String), slip[2], shown);
      // A ref that is declared as its document is a slip of another kind.
      const left = warningsOf(after, of).filter(({ code }) => code !== "MT3006");
      assert.deepEqual(left, [], shown);
    }
  });

  if (of.name !== "@typegoose/typegoose") continue;
  test(`the options of a call count as in Typegoose ${of.major}, which builds a class once`, async () => {
    const real = (await realModels(CALLS)).map(({ collection, schema }) => [
      collection.name,
      schema.indexes().map(([key]) => key),
    ]);
    const { model, settings, project, diagnostics } = read(CALLS, of, {
      emit: { "mongo-validator": "db.json" },
    });
    const { $comment: _, ...collections } = JSON.parse(
      emitValidators("mongo-validator", model, settings, project),
    );
    const found = Object.entries(collections).map(([name, { indexes }]) => [
      name,
      indexes.map(({ key }) => key),
    ]);
    assert.deepEqual([Object.fromEntries(found), diagnostics], [Object.fromEntries(real), []]);
  });
}
