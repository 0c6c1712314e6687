import assert from "node:assert/strict";
import { test } from "node:test";
import { search } from "../judge/seeds.mjs";
import { runProgram } from "../support/run-mongoose.mjs";
import { emitAll, judgesOf, saved, validated } from "./judges.mjs";
import { Seeded } from "./seeded-schemas.mjs";

const BODIES = 30;

/** The notes under which a format is allowed to disagree. */
const LOOSE_IN_ALL = /checks only a part of|that a discriminator inherits/;
const LOOSE_IN_JSON_SCHEMA = /trims the text before it tests/;
const LOOSE_IN_MONGODB = /no limits on dates|from this depth on|an empty Buffer|may not store it/;

/** Each way in which the outputs disagree with Mongoose on one program. */
async function disagreements(seeded, major, counts) {
  const files = { "main.js": seeded.code };
  const { Main } = runProgram(files, major).models;
  const outputs = await emitAll(files, major);
  if (LOOSE_IN_ALL.test(outputs.zod)) return [];
  const { verdicts, stores, exports } = judgesOf(outputs, { validateSchema: false });
  const isAjvExact = !LOOSE_IN_JSON_SCHEMA.test(JSON.stringify(outputs.jsonSchema));
  const isMongoExact = !LOOSE_IN_MONGODB.test(JSON.stringify(outputs.mongo));
  const found = [];
  let good = {};
  for (let round = 0; round < BODIES && found.length === 0; round++) {
    // A body that differs from a valid one in one field is refused for one reason.
    const fresh = seeded.body();
    const key = seeded.pick([...Object.keys(fresh), ...Object.keys(good)]);
    const body = JSON.parse(
      JSON.stringify(round % 3 === 0 || good.__t !== fresh.__t ? fresh : { ...good, [key]: fresh[key] }),
    );
    const { document, error } = await validated(Main, body);
    if (error instanceof TypeError) continue;
    const expect = (what, actual, wanted) => {
      if (actual !== wanted)
        found.push(`${what} gives ${actual} for ${JSON.stringify(body)}: ${error?.message ?? "valid"}`);
    };
    counts[error ? "refused" : "accepted"]++;
    const input = verdicts("MainInput", body);
    expect("Zod", input.zod, !error);
    if (isAjvExact) expect("Ajv", input.ajv, !error);
    if (error) {
      const isBySchemaType = Object.values(error.errors ?? { error }).every(
        ({ name }) => name === "ValidatorError",
      );
      // What made it invalid may be gone once an empty object is dropped.
      const losesNothing = !/:\{\}|default: (\(\) => \()?\{\}/.test(JSON.stringify(body) + seeded.code);
      if (isBySchemaType && isMongoExact && losesNothing)
        expect("MongoDB", stores("mains", await saved(document, major)), false);
      continue;
    }
    good = body;
    for (const name of ["MainCreate", "MainPatch"]) expect(`Zod's ${name}`, verdicts(name, body).zod, true);
    if (!input.zod) continue;
    expect("Mongoose, of Zod's result,", !(await validated(Main, exports.MainInput.parse(body))).error, true);
    const sent = () => JSON.parse(JSON.stringify(document));
    const unsaved = sent();
    expect("MongoDB", stores("mains", await saved(document, major)), true);
    for (const json of [unsaved, sent()]) {
      for (const [judge, verdict] of Object.entries(verdicts("MainJSON", json)))
        expect(`${judge}, of ${JSON.stringify(json)},`, verdict, true);
    }
  }
  return found;
}

for (const major of [9, 8, 7, 6]) {
  test(`the validators accept what Mongoose ${major} accepts`, async () => {
    const { seed, numRuns } = search(major === 9 ? 50 : 15, major);
    const counts = { accepted: 0, refused: 0 };
    const faults = [];
    for (let run = 0; run < numRuns; run++) {
      const seeded = new Seeded(Math.imul(seed * 100_000 + run, 2654435761), major);
      const [first] = await disagreements(seeded, major, counts).catch((error) => [error.stack]);
      if (first) faults.push(`${seeded.code}\n${first}`);
    }
    const [shortest] = faults.sort((a, b) => a.length - b.length);
    assert.equal(faults.length, 0, shortest);
    assert.ok(Math.min(counts.accepted, counts.refused) > (numRuns * BODIES) / 5, JSON.stringify(counts));
  });
}
