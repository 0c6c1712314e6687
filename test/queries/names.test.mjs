import assert from "node:assert/strict";
import { test } from "node:test";
import { fixtureText, typesOf, withTypes } from "../emit/typed-project.mjs";
import { runTsc } from "../support/compile.mjs";

const SHOWN = {
  'await Boat.find().populate("skipper").lean()': 'PopulatedLean<BoatDocument, "skipper">[]',
  'await Boat.findOne().populate("skipper").orFail()': 'PopulatedDocument<BoatDocument, "skipper">',
  'await new Boat().populate("crew")': 'PopulatedDocument<BoatDocument, "crew">',
  '(await Boat.find().populate("trips.pilot").lean())[0].trips': 'PopulatedLean<BoatTripDocument, "pilot">[]',
  'await Skipper.find().select("+pin")': 'PopulatedDocument<SkipperDocument, { select: "+pin"; }>[]',
  '(await Boat.find().populate({ path: "crew", populate: "mentor" }).lean())[0].crew':
    'PopulatedLean<SkipperDocument, "mentor">[]',
};

test("errors show results by names that can be written", () => {
  const lines = Object.keys(SHOWN).map((call) => `(${call}) satisfies 0;`);
  const files = {
    "package.json": fixtureText("queries/package.json"),
    "src/models/harbour.ts": fixtureText("queries/src/models/harbour.ts"),
    "src/checks/shown.ts": ['import { Boat, Skipper } from "../models/harbour.js";', ...lines].join("\n"),
  };
  return withTypes({ files, mongoose: 8, compilerOptions: { skipLibCheck: true } }, async ({ root }) => {
    const shown = (await runTsc(root)).errors.map(
      (error) => /Type '(.*?)' does not satisfy/.exec(error)?.[1],
    );
    assert.deepEqual(shown, Object.values(SHOWN));
  });
});

test("the output has no syntax or global that the project's TypeScript lacks", async () => {
  const under = async (version) => {
    const files = { "node_modules/typescript/package.json": JSON.stringify({ name: "typescript", version }) };
    return (await typesOf('model("Pen", new Schema({ ink: { type: String, select: false } }));', { files }))
      .text;
  };
  const CONST_PARAMETER = /[<,] ?const \w/;
  assert.match(await under("5.0.4"), CONST_PARAMETER);
  assert.doesNotMatch(await under("5.0.4"), /NoInfer/);
  assert.doesNotMatch(await under("4.9.5"), CONST_PARAMETER);
  assert.doesNotMatch(await under("4.6.4"), /<in out |infer \w+ extends \w+[>\]]/);
});
