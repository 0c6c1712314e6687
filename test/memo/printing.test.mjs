import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { comment, printStatement } from "../../dist/dts/index.js";
import { Output } from "../../dist/emit/output.js";
import { Memo } from "../../dist/memo/index.js";
import { build } from "../../dist/pipeline/index.js";
import { openProject } from "../../dist/project/index.js";
import { model } from "../cache/entanglements.mjs";
import { projectInMemory } from "../support/memory.mjs";
import { readProgram } from "../support/read-program.mjs";

const dataTypes = createRequire(import.meta.url)("../../dist/emit/declarations/data-types.js");

const FILES = { "a.ts": model("A", "x: String"), "b.ts": model("B", "y: String") };
const EDITED = { "b.ts": model("B", "z: String") };

/** Prints A and then B, each with its own rule, in place of the real ones. */
function printed(rules, { options, member, ...files }, memo, purpose = "output") {
  const { model, project, settings } = readProgram({ ...FILES, ...files }, options);
  if (member) model.schemas.get("B")[member[0]].push(member[1]);
  const output = new Output(model, settings, openProject(settings, project.files, memo), purpose);
  const sections = ["A", "B"].map((id) => {
    const schema = output.schema(id);
    const part = output.part("any", schema, () => [comment(String(rules[id]?.(output, schema)))]);
    return [...part, ...output.declarePending(schema)];
  });
  return [...sections.flat().map(printStatement), ...output.fileScope.imports(), ...output.diagnostics];
}

const firstField = (schema) => schema.fields[0].name;

test("a schema is printed again only after an edit to it, also from a saved memo", () => {
  const calls = [];
  const rule = (output, schema) => calls.push(schema.id) && output.documentOf("B");
  const memo = new Memo();
  printed({ A: rule, B: rule }, {}, memo);
  calls.length = 0;
  printed({ A: rule, B: rule }, EDITED, new Memo(memo.serialize()));
  assert.deepEqual(calls, ["B"]);
});

test("a draft does not displace the output", () => {
  const memo = new Memo();
  printed({ A: () => "output" }, {}, memo);
  assert.equal(printed({ A: () => "draft" }, {}, memo, "draft")[0], "// draft");
});

const twice = (rule) => ({ A: rule, B: rule });
const once = (rule) => twice((output) => output.once(rule, "subject", () => rule(output)));
const installed = (count) => ({
  "node_modules/mongoose/package.json": { name: "mongoose", version: "9.0.0", types: "types/index.d.ts" },
  "node_modules/mongoose/types/index.d.ts": "",
  "node_modules/mongoose/types/models.d.ts": `export interface Model<${[..."ABCDEFGHI"].slice(0, count)}> {}`,
});
const LEAN_VIRTUALS = { before: 'import lean from "mongoose-lean-virtuals";', after: "schema.plugin(lean);" };
const notes = (output) => output.once(notes, "subject", () => []);
const leaveNote = (output, schema) =>
  firstField(schema) === "marked" && output.schema("B") && notes(output).push(output.claim("Note"));
const MEMBER_TYPES = [
  ...["methods", "statics", "queries", "virtuals"].map((list) => [list, "type"]),
  ["virtuals", "accepts"],
];
const typed = (list, key, text) => ({ member: [list, { name: "m", [key]: [text] }] });
const MARKED = { "a.ts": model("A", "marked: String") };

/** Each has the rules, the second version, and perhaps the first. */
const USES = {
  "another schema": [twice((output) => firstField(output.schema("B"))), EDITED],
  ...Object.fromEntries(
    MEMBER_TYPES.map(([list, key]) => [
      `\`${key}\` of one of the ${list}`,
      [twice((output) => output.schema("B")[list][0][key]), typed(list, key, "b"), typed(list, key, "a")],
    ]),
  ),
  "a schema's names": [
    twice((output, schema) => output.family(schema).document),
    { "c.ts": model("ADocument") },
  ],
  "a model's name": [twice((output) => output.idOfModel("C")), { "c.ts": model("C") }],
  "Mongoose's declarations": [twice((output) => output.arity("Model")), installed(8), installed(7)],
  "the names in them": [twice((output) => output.typeParameters("Model")), installed(8), installed(7)],
  "a global": [twice((output) => output.scope.global("Set")), { "c.ts": model("Set") }],
  "an import": [twice((output) => output.scope.import({ package: "big" }, "Big")), {}],
  "the settings": [twice((output) => output.settings.compat), { options: { compat: "mongoose-tsgen" } }],
  "the compiler's options": [
    twice((output) => output.scope.compilerOptions.strict),
    { "tsconfig.json": { compilerOptions: { strict: true } } },
  ],
  "lean virtuals": [twice((output) => output.hasLeanVirtuals), { "c.ts": model("C", "", LEAN_VIRTUALS) }],
  "the whole model": [twice((output) => output.model.models.length), { "c.ts": model("C") }],
  "a new name": [twice((output) => output.claim("Extra")), EDITED],
  "the file's scope": [twice((output) => output.fileScope.import({ package: "big" }, "Big")), {}],
  "a warning": [twice((output) => output.diagnostics.push("warning")), {}],
  "a pending declaration": [
    twice((output) => output.once("pending", "subject", () => output.pending.push(() => [comment("extra")]))),
    EDITED,
  ],
  "an answer that was read for another": [once((output) => output.idOfModel("C")), { "c.ts": model("C") }],
  "an answer about the whole model that was found for another": [
    once((output) => output.model.models.length),
    { "c.ts": model("C") },
  ],
  "a note that another now leaves": [{ A: leaveNote, B: notes }, MARKED],
  "a note that another no longer leaves": [{ A: leaveNote, B: notes }, {}, MARKED],
  "a note that another now leaves by way of an answer": [
    { A: (output, schema) => output.once(leaveNote, schema, () => leaveNote(output, schema)), B: notes },
    MARKED,
  ],
};

for (const [name, [rules, after, before = {}]] of Object.entries(USES)) {
  test(`a second printing equals a fresh one where a rule uses ${name}`, () => {
    const memo = new Memo();
    printed(rules, before, memo);
    assert.deepEqual(printed(rules, after, memo), printed(rules, after));
  });
}

/** The output for a model whose functions have these return types. */
async function withReturnTypes(string) {
  const source = `import mongoose, { Schema } from "mongoose";
    const text = (): string => "";
    const shown = { toJSON: { virtuals: true } };
    const pet = new Schema({ kind: String }, shown);
    pet.virtual("label").get(function ()${string} { return text(); });
    const schema = new Schema({ pets: [pet], name: { first: String } }, shown);
    schema.virtual("id").get(function ()${string} { return text(); });
    schema.virtual("name.full").get(function ()${string} { return text(); });
    schema.methods.greet = function ()${string} { return text(); };
    schema.statics.title = function ()${string} { return text(); };
    schema.query.named = function ()${string} { return text(); };
    mongoose.model("A", schema);
    mongoose.model("B", new Schema({ code: { type: Number, get: ()${string} => text() } }));
    const plain = new Schema({ name: String });
    plain.virtual("label").get(function ()${string} { return text(); });
    mongoose.model("C", plain);`;
  const { project, settings } = projectInMemory({ "a.ts": source }, { format: false });
  return (await build({ settings, task: { kind: "declarations" }, files: project.files })).text;
}

test("an inferred type takes the draft's place in every declaration that shows it", async () => {
  assert.equal(await withReturnTypes(""), await withReturnTypes(": string"));
});

const MERGING = { "more.ts": 'declare module "./types.js" { interface A { extra: 1 } }' };

for (const [name, options, added] of [
  ["a plain output", {}, {}],
  ["a declaration map", { declarationMap: true }, {}],
  ["an interface that the project now adds to", {}, MERGING],
  ["a Prettier config that is new", {}, { ".prettierrc": { singleQuote: true } }],
])
  test(`cached declarations give the same files as fresh ones, with ${name}`, async () => {
    async function built(files, memo) {
      const { project, settings } = projectInMemory(
        { ...FILES, ...files },
        { output: "types.d.ts", ...options },
      );
      const result = await build({ settings, task: { kind: "declarations" }, files: project.files, memo });
      return [result.text, result.files];
    }
    const memo = new Memo();
    await built({}, memo);
    const files = { ...EDITED, ...added };
    const fresh = await built(files);
    assert.equal(fresh[0].includes("UnmergedA"), added === MERGING);
    assert.deepEqual(await built(files, new Memo(memo.serialize())), fresh);
  });

test("the other declarations are printed only for the draft", async (t) => {
  const declare = t.mock.method(dataTypes, "declareDataTypes");
  await withReturnTypes("");
  const printed = declare.mock.calls.map(({ arguments: [schema] }) => schema.id);
  assert.deepEqual(
    ["A", "C"].map((id) => printed.filter((each) => each === id).length),
    [2, 1],
  );
});

test("a part of a draft is not reused under other settings, or for another schema", () => {
  const { model, project, settings } = readProgram(FILES);
  const print = (given, purpose, schemas = model.schemas) => {
    const output = new Output({ ...model, schemas }, given, project, purpose);
    const schema = output.schema("A");
    return output.part("any", schema, () => [comment(`${given.nullable} ${schema.doc}`)])[0].lines[0];
  };
  const documented = new Map(model.schemas).set("A", { ...model.schemas.get("A"), doc: "new" });
  const other = { ...settings, nullable: false };
  assert.deepEqual(
    [print(settings, "draft"), print(other, "output"), print(other, "output", documented)],
    ["true undefined", "false undefined", "false new"],
  );
});

test("what was read for a part of a draft counts for the output that takes it over", () => {
  const memo = new Memo();
  const sections = [{}, EDITED].map((files) => {
    const { model, project, settings } = readProgram({ ...FILES, ...files });
    const opened = openProject(settings, project.files, memo);
    return ["draft", "output"].map((purpose) => {
      const output = new Output(model, settings, opened, purpose);
      return output.part("any", output.schema("A"), () => [comment(firstField(output.schema("B")))]);
    });
  });
  assert.deepEqual(sections.flat(2).map(printStatement), ["// y", "// y", "// z", "// z"]);
});
