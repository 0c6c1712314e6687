import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { differences } from "../judge/facts/facts.mjs";
import { factsOfModel } from "../judge/facts/read.mjs";
import { factsOfMongoose } from "../judge/facts/real.mjs";
import { search } from "../judge/seeds.mjs";
import { readProgram } from "../support/read-program.mjs";
import { nestjsPrograms, typegoosePrograms } from "./judge/classes.mjs";
import { compiled, modelsOf, optionsFor, release, RELEASES } from "./judge/real.mjs";

const PROGRAMS = { "@nestjs/mongoose": nestjsPrograms, "@typegoose/typegoose": typegoosePrograms };

/** The programs of every release, compiled in one run of tsc for each setting of `strict`. */
const samples = [];
for (const strict of [true, false]) {
  const own = RELEASES.flatMap((each, at) =>
    fc
      .sample(PROGRAMS[each.name]({ major: each.major, strict }), search(12, at * 2 + Number(strict)))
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
