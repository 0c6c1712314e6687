import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { differences } from "../judge/facts/facts.mjs";
import { factsOfModel } from "../judge/facts/read.mjs";
import { factsOfMongoose } from "../judge/facts/real.mjs";
import { search } from "../judge/seeds.mjs";
import { readProgram } from "../support/read-program.mjs";
import { nestjsPrograms, typegoosePrograms } from "./judge/classes.mjs";
import { compiled, modelsOf, release } from "./judge/real.mjs";

const NESTJS = { name: "@nestjs/mongoose", programs: nestjsPrograms };
const TYPEGOOSE = { name: "@typegoose/typegoose", programs: typegoosePrograms };

const RELEASES = [
  { ...NESTJS, major: 11, alias: NESTJS.name, mongoose: 9 },
  { ...NESTJS, major: 10, alias: "nestjs-mongoose10", mongoose: 8 },
  { ...NESTJS, major: 9, alias: "nestjs-mongoose9", mongoose: 7 },
  { ...TYPEGOOSE, major: 13, alias: TYPEGOOSE.name, mongoose: 9 },
  { ...TYPEGOOSE, major: 12, alias: "typegoose12", mongoose: 8 },
  { ...TYPEGOOSE, major: 11, alias: "typegoose11", mongoose: 7 },
  { ...TYPEGOOSE, major: 10, alias: "typegoose10", mongoose: 6 },
  { ...TYPEGOOSE, major: 9, alias: "typegoose9", mongoose: 6 },
];

const optionsFor = (strict) => ({ strict, experimentalDecorators: true, emitDecoratorMetadata: true });

/** The programs of every release, compiled in one run of tsc for each setting of `strict`. */
const samples = [];
for (const strict of [true, false]) {
  const own = RELEASES.flatMap((each, at) =>
    fc
      .sample(each.programs({ major: each.major, strict }), search(12, at * 2 + Number(strict)))
      .map((files) => ({ of: each, strict, files })),
  );
  own.forEach(
    ({ files }, at) =>
      (files["main.ts"] = files["main.ts"].replace(/(?<=\w)\$(?!{)/g, `${samples.length + at}`)),
  );
  const outputs = await compiled(
    own.map(({ files }) => files),
    optionsFor(strict),
  );
  samples.push(...own.map((sample, at) => ({ ...sample, output: outputs[at] })));
}

/** Typegoose gives subdocuments this method too, where mtgen leaves it out. */
function withoutOwnMethod(facts) {
  const entries = Object.entries(facts).map(([key, value]) => [
    key,
    /\..* methods$/.test(key) ? value.replace(/,?typegooseName/, "") : value,
  ]);
  return Object.fromEntries(entries.filter(([, value]) => value));
}

for (const each of RELEASES) {
  test(`generated classes are read as ${each.name} ${each.major} builds them`, async () => {
    const library = release(each.name, each.alias, each.mongoose);
    const manifest = { dependencies: { [each.name]: library.version } };
    for (const { files, output, strict } of samples.filter(({ of }) => of === each)) {
      const models = await modelsOf(output, library).catch((error) =>
        assert.fail(`${files["main.ts"]}\n${error.stack}`),
      );
      const real = withoutOwnMethod(await factsOfMongoose({ models }));
      const { model, diagnostics } = readProgram(
        { ...files, "package.json": manifest, "tsconfig.json": { compilerOptions: optionsFor(strict) } },
        { mongoose: each.mongoose },
      );
      const faults = [
        ...differences(real, factsOfModel(model)),
        ...diagnostics.filter(({ code }) => !code.startsWith("MT3")).map(({ message }) => message),
      ];
      assert.equal(Object.keys(models).length, 3);
      assert.ok(faults.length === 0, `${files["main.ts"]}\n${faults.join("\n")}`);
    }
  });
}
