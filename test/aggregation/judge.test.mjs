import assert from "node:assert/strict";
import { test } from "node:test";
import { withTypes } from "../emit/typed-project.mjs";
import { search } from "../judge/seeds.mjs";
import { runTsc } from "../support/compile.mjs";
import { MODELS, seededDocuments } from "./judge/documents.mjs";
import { seededPipeline } from "./judge/pipelines.mjs";
import { randomOf } from "./judge/random.mjs";
import { run } from "./judge/server.mjs";
import { readerOf } from "./reading.mjs";

const { read, catalog } = readerOf(MODELS);
const rowOf = (stages, model = "Parcel") => read(model, stages).row;

function sourceOf(value) {
  if (value instanceof Date) return "new Date()";
  if (Array.isArray(value)) return `[${[...new Set(value.map(sourceOf))]}]`;
  if (value === null || typeof value !== "object") return JSON.stringify(value);
  return `{${Object.entries(value).map(([key, each]) => `${JSON.stringify(key)}:${sourceOf(each)}`)}}`;
}

/** Undefined where mingo refuses the pipeline, as it does some null operands that the manual allows. */
function checkOf(seed) {
  const random = randomOf(seed);
  const pipeline = seededPipeline(random, catalog, rowOf, 1 + random.below(3));
  if (rowOf(pipeline).kind === "any") return undefined;
  let rows;
  try {
    rows = run(seededDocuments(random), pipeline);
  } catch {
    return undefined;
  }
  return `gives(Parcel.aggregate(${JSON.stringify(pipeline)}))(${sourceOf(rows)}); // ${seed}`;
}

// As fresh literals, the rows may have no field that their type lacks either.
const HEAD = `import { Parcel } from "./models/index.js";
declare function gives<Rows extends unknown[]>(call: { exec(): Promise<Rows> }): (rows: 0 extends 1 & Rows[0] ? never : Rows) => void;`;

test("each row that mingo gives for a seeded pipeline fits the type of its call", () => {
  const { seed, numRuns } = search(60, 8);
  const checks = Array.from({ length: numRuns }, (_, index) => checkOf(seed * 10_000 + index)).filter(
    Boolean,
  );
  assert.ok(checks.length > numRuns * 0.85, `only ${checks.length} pipelines ran`);
  const files = {
    "package.json": '{ "type": "module" }',
    "src/models/index.ts": MODELS,
    "src/uses.ts": [HEAD, ...checks].join("\n"),
  };
  const description = {
    files,
    mongoose: 8,
    compilerOptions: { skipLibCheck: true },
    options: { typedAggregates: true },
  };
  return withTypes(description, async ({ root }) => {
    const { errors } = await runTsc(root);
    const lineOf = (error) => files["src/uses.ts"].split("\n")[/\((\d+),/.exec(error)[1] - 1];
    assert.deepEqual(
      errors.map((error) => [error, lineOf(error)]),
      [],
    );
  });
});
