import assert from "node:assert/strict";
import { test } from "node:test";
import { readProgram } from "../support/read-program.mjs";
import { runProgram, stubCollection } from "../support/run-mongoose.mjs";
import { factsOfModel } from "./facts/read.mjs";
import { HEADER } from "./programs/writer.mjs";

const TARGETS = ["Cat", "Dog"];
const KIND = 'kind: { type: String, enum: ["Cat", "Dog"] }';

const direct = (id, kind) => ({ pet: id, kind });
const listed = (id, kind) => ({ pet: [id], kind });
const inRows = (id, kind) => ({ rows: [{ pet: id, kind }] });

/** Fields, the models that `pet` may name, its stored data, and its path where that is not `pet`. */
const REFS = [
  ['pet: { type: ObjectId, ref: "Cat" }', "Cat", direct],
  ["pet: { type: ObjectId, ref: Dog }", "Dog", direct],
  ["pet: { type: ObjectId, ref: Dog.modelName }", "Dog", direct],
  ['pet: { type: ObjectId, ref: () => "Dog" }', "Dog", direct],
  ["pet: { type: ObjectId, ref: () => Cat }", "Cat", direct],
  ['pet: [{ type: ObjectId, ref: "Cat" }]', "Cat", listed],
  ['pet: { type: [ObjectId], ref: "Cat" }', "Cat", listed],
  ['pet: { type: Array, of: ObjectId, ref: "Cat" }', "Cat", listed],
  ['pet: { type: Map, of: { type: ObjectId, ref: "Dog" } }', "Dog", (id) => ({ pet: { key: id } }), "pet.$*"],
  [`pet: { type: ObjectId, refPath: "kind" }, ${KIND}`, "Cat,Dog", direct],
  [`pet: { type: ObjectId, refPath: () => "kind" }, ${KIND}`, "Cat,Dog", direct],
  [`pet: [{ type: ObjectId, refPath: "kind" }], ${KIND}`, "Cat,Dog", listed],
  [`pet: { type: ObjectId, ref() { return this.kind; } }, ${KIND}`, "Cat,Dog", direct],
  [`pet: { type: ObjectId, ref: (doc) => (doc.kind === "Cat" ? Cat : Dog) }, ${KIND}`, "Cat,Dog", direct],
  [`rows: [{ pet: { type: ObjectId, refPath: "rows.kind" }, ${KIND} }]`, "Cat,Dog", inRows, "rows.pet"],
];

/** The models whose collections `populate` reads, over documents of each kind. */
async function populatedFrom({ models, Types }, stored, path) {
  const asked = new Set();
  for (const name of TARGETS) {
    stubCollection(models[name], { find: () => (asked.add(name), { toArray: async () => [] }) });
  }
  for (const kind of TARGETS) await models.Main.hydrate(stored(new Types.ObjectId(), kind)).populate(path);
  return [...asked].sort().join();
}

for (const [fields, targets, stored, path = "pet"] of REFS) {
  test(`a ref names the models that populate() reads: ${fields}`, async () => {
    const files = {
      "main.js": `${HEADER}const { ObjectId } = Schema.Types;
        const [Cat, Dog] = ["Cat", "Dog"].map((name) => mongoose.model(name, new Schema({})));
        mongoose.model("Main", new Schema({ ${fields} }));`,
    };
    // Before Mongoose 9, this throws where refPath is a function.
    for (const major of fields.includes("refPath: ()") ? [9] : [7, 8, 9]) {
      const real = await populatedFrom(runProgram(files, major), stored, path);
      const read = factsOfModel(readProgram(files, { mongoose: major }).model)[
        `Main.${path.replace(".$*", "")} ref`
      ];
      assert.deepEqual({ major, real, read }, { major, real: targets, read: targets });
    }
  });
}
