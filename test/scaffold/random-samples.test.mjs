import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { inspect } from "node:util";
import fc from "fast-check";
import { MONGOOSE } from "../support/compile.mjs";
import { scaffold } from "./scaffolded.mjs";

const require = createRequire(import.meta.url);
const RUNS = 40;

const PLAIN_KEYS = [
  "a",
  "b",
  "type",
  "status",
  "_id",
  "id",
  "__v",
  "createdAt",
  "updatedAt",
  "ref",
  "of",
  "required",
];
const ODD_KEYS = [
  ...[
    "__proto__",
    "constructor",
    "a.b",
    "$a",
    "a$",
    "",
    "0",
    "12345678",
    'q"\n\u2028*/',
    "`${x}`",
    "errors",
    "on",
    "get",
  ],
  ...[
    "collection",
    "schema",
    "isNew",
    "toJSON",
    "length",
    "default",
    "enum",
    "options",
    "model",
    "parent",
    "db",
  ],
];

function samplesOf({ ObjectId, Decimal128, Binary, Long }) {
  const hex = fc.stringMatching(/^a[0-9a-f]{23}$/);
  const date = fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true });
  const scalars = [
    fc.integer(),
    fc.constantFrom(0.5, NaN, Infinity),
    fc.boolean(),
    fc.constantFrom("", "new", "paid", 'it\'s "a" `b`', "2023-02-30"),
    hex,
    hex.map((text) => new ObjectId(text)),
    date,
    date.map((each) => each.toISOString()),
    fc.constantFrom(Decimal128.fromString("1.50"), Long.fromString("9007199254740993")),
    fc.constantFrom(new Binary(Buffer.from("ab")), new Binary(Buffer.alloc(0))),
  ];
  const key = fc.oneof(
    { arbitrary: fc.constantFrom(...PLAIN_KEYS), weight: 3 },
    fc.constantFrom(...ODD_KEYS),
  );
  const ABSENT = Symbol();
  const objectOf = (fields) =>
    fc
      .tuple(
        ...fields.map(([name, value, slip]) =>
          fc.tuple(fc.constant(name), slip ? fc.oneof(value, slip) : value),
        ),
      )
      .map((entries) => Object.fromEntries(entries.filter(([, value]) => value !== ABSENT)));
  // Each of these draws a generator, so that the samples of one run are alike, as real ones are.
  const { object } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      { arbitrary: fc.constantFrom(...scalars), weight: 3 },
      tie("object"),
      tie("object").map((each) => fc.array(each, { maxLength: 2 })),
      tie("value").map((each) => fc.array(fc.option(each), { maxLength: 3 })),
      tie("value").map((each) => fc.dictionary(hex, fc.option(each), { maxKeys: 2, noNullPrototype: true })),
    ),
    object: fc
      .array(
        fc.tuple(
          key,
          tie("value"),
          fc.constantFrom(undefined, undefined, fc.constant(ABSENT), fc.constant(null), fc.oneof(...scalars)),
        ),
        { maxLength: 5 },
      )
      .map(objectOf),
  }));
  return object.chain((each) => fc.array(each, { minLength: 1, maxLength: 6 }));
}

for (const major of [6, 7, 8, 9]) {
  test(`Mongoose ${major} loads what random samples give, and validates each of them`, async () => {
    const { mongo } = require(MONGOOSE[major]);
    const { EJSON } = mongo.BSON ?? createRequire(require.resolve(MONGOOSE[major]))("bson");
    const property = fc.asyncProperty(samplesOf(mongo), fc.boolean(), async (samples, relaxed) => {
      const text = samples
        .map((sample) =>
          EJSON.stringify(sample, { relaxed: relaxed && !inspect(sample, { depth: 9 }).includes("Long") }),
        )
        .join("\n");
      const { models, texts } = await scaffold({ "things.json": text }, { major });
      for (const sample of samples) {
        try {
          await new models.Thing(sample).validate();
        } catch (error) {
          assert.fail(`${error.message}\n${inspect(sample, { depth: 9 })}\n${texts["thing.js"]}`);
        }
      }
    });
    await fc.assert(property, { seed: major, numRuns: RUNS, endOnFailure: true });
  });
}
