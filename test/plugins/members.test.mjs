import assert from "node:assert/strict";
import { test } from "node:test";
import { compare } from "../judge/compare.mjs";
import { HEADER } from "../judge/programs/writer.mjs";
import { readProgram } from "../support/read-program.mjs";
import { runProgram } from "../support/run-mongoose.mjs";

const PASSPORT = 'require("passport-local-mongoose").default';
const SEQUENCE = 'require("mongoose-sequence")(mongoose)';

/** The plugin, its options, and where it matters the schema that it is applied to. */
const USES = [
  ['require("mongoose-paginate-v2")'],
  ['require("mongoose-aggregate-paginate-v2")'],
  ['require("mongoose-autopopulate")'],
  ['require("mongoose-lean-virtuals")', "{ enabledByDefault: true }"],
  ['require("mongoose-unique-validator")', '{ message: "taken" }'],
  ['require("mongoose-delete")'],
  ['require("mongoose-delete")', "{ deletedAt: true, deletedBy: true }"],
  ['require("mongoose-delete")', "{ deletedBy: true, deletedByType: String }", '{}, { typeKey: "$type" }'],
  ['require("mongoose-delete")', '{ overrideMethods: "all" }'],
  ['require("mongoose-delete")', "{ overrideMethods: true }"],
  ['require("mongoose-delete")', '{ overrideMethods: ["find", "aggregate", "remove"] }'],
  [PASSPORT],
  [PASSPORT, '{ usernameField: "email" }', "{ email: { type: String, required: true } }"],
  [PASSPORT, '{ usernameField: "login.name", hashField: "login.hash", saltField: "pepper" }'],
  [PASSPORT, "{ limitAttempts: true }"],
  [PASSPORT, '{ limitAttempts: true, attemptsField: "tries", lastLoginField: "seenAt" }'],
  [SEQUENCE, '{ inc_field: "number", disable_hooks: true }'],
  [SEQUENCE, '{ inc_field: "rank", disable_hooks: true }', "{ rank: { type: Number, default: 1 } }"],
  [SEQUENCE, "{ disable_hooks: true }", "{}, { _id: false }"],
];

function program(plugin, options = "undefined", schema = "{ name: String }") {
  return {
    "main.js": `${HEADER}mongoose.model("Main", new Schema(${schema}).plugin(${plugin}, ${options}));`,
  };
}

/** Makes the real model comparable: what is Mongoose's own keeps its type, and what can only throw has none. */
function dropOverrides(mongoose) {
  const { statics } = mongoose.models.Main.schema;
  for (const name of Object.keys(statics)) {
    const original = /^(count|update)(With)?(Deleted)?$/.exec(name)?.[1];
    if (name in mongoose.Model || (original && !(original in mongoose.Model))) delete statics[name];
  }
  for (const name of mongoose.modelNames()) if (name.startsWith("Counter_")) delete mongoose.models[name];
}

for (const use of USES) {
  test(`has the paths and members of the real package: ${use.join(", ")}`, async () => {
    const files = program(...use);
    for (const major of [7, 8, 9]) {
      const mongoose = runProgram(files, major);
      dropOverrides(mongoose);
      const { differences, diagnostics } = await compare(mongoose, files, major);
      // A counter is not a default, but like one it lets the field be left out.
      const unexplained = differences.filter(
        (each) => use[0] !== SEQUENCE || !each.endsWith("mtgen has maybe"),
      );
      assert.deepEqual({ major, unexplained, diagnostics }, { major, unexplained: [], diagnostics: [] });
    }
  });
}

const installed = (name, version) => ({ [`node_modules/${name}/package.json`]: { name, version } });
const declared = (name, range) => ({ "package.json": { dependencies: { [name]: range } } });

function mainSchema(files) {
  return readProgram(files).model.schemas.get("Main");
}

test("mongoose-paginate-v2 has the members of the project's version", () => {
  const name = "mongoose-paginate-v2";
  const [first, second, all] = [
    ["paginate"],
    ["paginate", "paginateSubDocs"],
    ["paginate", "paginateSubDocs", "query"],
  ];
  const cases = [
    [installed(name, "1.6.3"), first],
    [installed(name, "1.7.0"), second],
    [installed(name, "1.8.2"), second],
    [installed(name, "1.8.3"), all],
    [installed(name, "1.10.0"), all],
    [{ ...installed(name, "1.7.1"), ...declared(name, "^1.7.0") }, second],
    [declared(name, "1.7.1"), second],
    [declared(name, "~1.7.1"), second],
    [declared(name, "~1.8.0"), all],
    [declared(name, "^1.3.0"), all],
    [declared(name, "1.x"), all],
    [declared(name, "latest"), all],
    [{}, all],
  ];
  for (const [project, wanted] of cases) {
    const { statics, queries } = mainSchema({ ...program(`require("${name}")`), ...project });
    const found = [...statics.map((each) => each.name), ...queries.map(() => "query")];
    assert.deepEqual(found, wanted, JSON.stringify(project));
  }
});

test("passport-local-mongoose takes callbacks before version 9", () => {
  const name = "passport-local-mongoose";
  const cases = [
    [installed(name, "8.0.0"), true],
    [installed(name, "9.0.0"), false],
    [declared(name, "^6.1.0"), true],
    [declared(name, "^8.0.0 || ^9.0.0"), false],
    [declared(name, ">=7"), false],
  ];
  for (const [project, wanted] of cases) {
    const { statics } = mainSchema({ ...program(`require("${name}")`), ...project });
    const { overloads } = statics.find((each) => each.name === "register").type;
    assert.equal(JSON.stringify(overloads).includes("callback"), wanted, JSON.stringify(project));
  }
});

test("a description is found however the package is imported", () => {
  const imports = [
    'import paginate from "mongoose-paginate-v2";',
    'import * as paginate from "mongoose-paginate-v2";',
    'import paginate = require("mongoose-paginate-v2");',
    'const { default: paginate } = await import("mongoose-paginate-v2");',
  ];
  for (const line of imports) {
    const text = `import { model, Schema } from "mongoose"; ${line} model("Main", new Schema({}).plugin(paginate));`;
    assert.equal(mainSchema({ "main.ts": text }).statics[0]?.name, "paginate", line);
  }
});
