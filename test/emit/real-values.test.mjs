import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { runTsc } from "../support/compile.mjs";
import { fixture, withTypes } from "./typed-project.mjs";

const UUID = "3b241101-e2bb-4255-8caf-4136c566a962";
const CLASSES = { ObjectId: "Types.ObjectId", Decimal128: "Types.Decimal128" };

/** An expression with the type of a value. As a literal it fails both for a key too many and for one too few. */
function expression(value) {
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(expression)}]`;
  if (value.$isSingleNested) return "({} as Gen.PartDocument)";
  if (value instanceof Date) return "new Date()";
  if (value instanceof Map) return `new Map([${[...value].map(expression)}])`;
  if (value._bsontype) {
    const { name } = value.constructor;
    return `({} as mongoose.${CLASSES[name] ?? `mongo.BSON.${name}`})`;
  }
  return `{ ${Object.entries(value).map(([key, each]) => `${JSON.stringify(key)}: ${expression(each)}`)} }`;
}

function realDocuments(root) {
  const require = createRequire(join(root, "package.json"));
  const { BSON } = require("mongoose").deleteModel(/./).mongo;
  const part = { sizes: { small: 1 } };
  const values = {
    text: "a",
    hash: "b",
    when: new Date(),
    other: "a".repeat(24),
    price: "1.5",
    bytes: "ab",
    uuid: UUID,
    large: 5,
    parts: { first: part },
    part,
    place: { town: "c", code: "d" },
    __v: 0,
  };
  return require("./src/models/samples.cjs").map((Model) => {
    const document = new Model(values);
    return { name: Model.modelName, document, stored: BSON.deserialize(BSON.serialize(document.toBSON())) };
  });
}

function assertValuesFit(description, checksOf) {
  return withTypes(
    { folder: fixture("types/values"), ...description },
    async ({ root, write, diagnostics }) => {
      const checks = realDocuments(root)
        .flatMap(checksOf)
        .map(([value, type]) => `(${expression(value)}) satisfies Gen.${type};`);
      const imports = [
        'import type mongoose from "mongoose";',
        'import type * as Gen from "../interfaces/mongoose.gen.js";',
      ];
      write("src/checks/values.ts", [...imports, ...checks].join("\n"));
      assert.deepEqual(diagnostics, []);
      assert.deepEqual((await runTsc(root)).errors, []);
    },
  );
}

for (const mongoose of [7, 8, 9]) {
  test(`what Mongoose ${mongoose} stores and serializes has the generated types`, () =>
    assertValuesFit({ mongoose }, ({ name, document, stored }) => [
      // Mongoose 7 lets the options of toObject() leak into toBSON().
      ...(document.schema.options.toObject ? [] : [[stored, name]]),
      [document.toObject(), `${name}Object`],
      [document.toJSON(), `${name}JSON`],
      [document.uuid, `${name}Document["uuid"]`],
    ]));
}

test("what crosses the wire has the types generated without Mongoose", () =>
  assertValuesFit(
    { mongoose: 9, options: { noMongoose: true, datesAsStrings: true } },
    ({ name, document }) => {
      if (name === "Unflattened") return [];
      const sent = JSON.stringify(document, (_, value) => (typeof value === "bigint" ? undefined : value));
      return [[{ ...JSON.parse(sent), large: 5n }, `${name}JSON`]];
    },
  ));
