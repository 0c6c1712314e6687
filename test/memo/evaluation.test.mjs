import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { LIMITS } from "../../dist/evaluate/index.js";
import { Memo } from "../../dist/memo/index.js";
import { readSchemas } from "../../dist/mongoose/index.js";
import { openProject } from "../../dist/project/index.js";
import { model } from "../cache/entanglements.mjs";
import { projectInMemory } from "../support/memory.mjs";

const parsing = createRequire(import.meta.url)("../../dist/project/parse.js");

/** A file is evaluated apart only where that leaves out most of the others. The first by name is evaluated with it. */
const OTHERS = Object.fromEntries([..."rstuvwxyz"].map((name) => [`${name}.ts`, model(`$${name}`)]));

function read(files, memo, options) {
  const { project, settings, sources } = projectInMemory({ ...OTHERS, ...files }, options);
  return readSchemas(openProject(settings, project.files, memo), sources(), settings);
}

/** The ids of the schemas that the second version has had worked out again. */
function redone(files, edit) {
  const memo = new Memo();
  const known = new Set(read(files, memo).model.schemas.values());
  const result = read({ ...files, ...edit }, memo);
  assert.deepEqual(result, read({ ...files, ...edit }));
  return [...result.model.schemas.values()].flatMap((schema) => (known.has(schema) ? [] : schema.id));
}

const using = (names, code = "") => ({ before: `import { ${names} } from "./shared"; ${code}` });
const SHARED = { "shared.ts": "export const fields = { x: String };" };
const REF = 'b: { type: Schema.Types.ObjectId, ref: "B" }';

test("a model that shares constants, a ref and a global plugin is evaluated alone", () => {
  const files = {
    ...SHARED,
    "a.ts": model("A", `...fields, ${REF}`, using("fields")),
    "b.ts": model("B", "...fields", using("fields")),
    "db.ts":
      'import mongoose from "mongoose"; import paginate from "mongoose-paginate-v2"; mongoose.plugin(paginate);',
  };
  assert.deepEqual(redone(files, { "a.ts": model("A", `...fields, ${REF}, y: Date`, using("fields")) }), [
    "A",
  ]);
  assert.deepEqual(redone(files, {}), []);
});

test("a run with a saved memo evaluates what a watcher would, and parses no more than that", (t) => {
  const files = { "a.ts": model("A", REF), "b.ts": model("B"), "service.ts": "mongoose.set;" };
  let memo = new Memo();
  read(files, memo);
  const parse = t.mock.method(parsing, "parse");
  const edits = [
    {},
    { "service.ts": "" },
    { "b.ts": model("B", "y: Date") },
    { "b.ts": model("B", "z: Date") },
  ];
  const parsed = edits.map((edit) => {
    const fresh = read(Object.assign(files, edit));
    parse.mock.resetCalls();
    assert.deepEqual(read(files, (memo = new Memo(memo.serialize()))), fresh);
    return [...new Set(parse.mock.calls.map(({ arguments: [path] }) => path.slice(5)))].sort();
  });
  assert.deepEqual(parsed, [[], [], ["b.ts", "r.ts"], ["b.ts", "r.ts"]]);
});

test("findings that are brought up to date still depend on the other models", () => {
  const [memo, files] = [new Memo(), { "a.ts": model("A"), "b.ts": model("B") }];
  for (const edit of [{}, { "a.ts": model("A", "y: Date") }, { "z.ts": model("$z", "y: Date") }])
    assert.deepEqual(read(Object.assign(files, edit), memo), read(files));
});

test("nothing is evaluated alone where the steps may run out", (t) => {
  const { totalSteps } = LIMITS;
  t.after(() => (LIMITS.totalSteps = totalSteps));
  LIMITS.totalSteps = 8000;
  assert.equal(redone({ "a.ts": model("A") }, { "a.ts": model("A", "y: Date") }).length, 10);
});

test("findings are not carried over to other settings", () => {
  const [memo, files] = [new Memo(), { "a.ts": model("A", "x: String") }];
  read(files, memo);
  const options = { overrides: { "A.x": "bigint" } };
  assert.deepEqual(read(files, memo, options), read(files, undefined, options));
});

const plugin = (type) => `mongoose.plugin((each) => each.path("special") && each.add({ added: "${type}" }));`;
const packaged = (name) => ({ before: `import plugin from "${name}"; mongoose.plugin(plugin);` });
const UNKNOWN_PLUGIN = { before: 'import plugin from "unheard-of";', after: "schema.plugin(plugin);" };
const ADDRESS = 'import { Schema } from "mongoose"; export const address = new Schema({ city: String });';

/** Each has the files, with two versions of the one that is edited, and perhaps options. */
const EDITS = {
  "a shared constant changes": {
    "a.ts": model("A", "...fields", using("fields")),
    "shared.ts": [SHARED["shared.ts"], "export const fields = { x: Date };"],
  },
  "the tsconfig leads an import elsewhere": {
    "a.ts": model("A", "...fields", { before: 'import { fields } from "@fields";' }),
    "tsconfig.json": ["one", "two"].map((name) => ({
      compilerOptions: { paths: { "@fields": [`./${name}.ts`] } },
    })),
    "one.ts": SHARED["shared.ts"],
    "two.ts": "export const fields = { x: Date };",
  },
  "a broken tsconfig is mended": {
    "a.ts": model("A", "...fields", using("fields")),
    "tsconfig.json": ["{ , ]", "{}"],
    ...SHARED,
  },
  "another model reads the edited one's schema": {
    "a.ts": [model("A", "x: String"), model("A", "x: Date")],
    "b.ts": model("B", '...mongoose.model("A").schema.obj'),
  },
  "another model runs the edited one's function": {
    "a.ts": ["String", "Date"].map((type) => model("A", "", { last: plugin(type) })),
    "b.ts": model("B", "special: String"),
  },
  "the edit changes a shared object": {
    ...SHARED,
    "a.ts": ["", "fields.y = Date;"].map((code) => model("A", "", using("fields", code))),
    "b.ts": model("B", "...fields", using("fields")),
  },
  "the edit reads an export whose making changes another": {
    "a.ts": ["", "late"].map((field) => model("A", `...fields, ${field}`, using("fields, late"))),
    "b.ts": model("B", "...fields", using("fields")),
    "shared.ts": 'import { grow } from "./grow"; export const fields = {}; export const late = grow(fields);',
    "grow.ts": "export function grow(fields) { fields.grown = Date; return String; }",
  },
  "the edit reads an import that a shared function calls only once it is read": {
    "a.ts": ["", "x: tool().type"].map((field) => model("A", field, using("tool"))),
    "b.ts": model("B", "...make()", using("make")),
    "shared.ts": `import { grow } from "./grow"; export const tool = () => grow({});
      export function make() { const made = {}; const unused = grow(made); return made; }`,
    "grow.ts": "export function grow(fields) { fields.type = Date; return fields; }",
  },
  "the edit leaves a cycle of imports for another to enter": {
    "a.ts": [model("A", "...left", { before: 'import { left } from "./left";' }), model("A")],
    "b.ts": model("B", "...right", { before: 'import { right } from "./right";' }),
    "left.ts": 'import { right } from "./right"; export const left = { l: String, ...right };',
    "right.ts": 'import { left } from "./left"; export const right = { r: String, ...left };',
  },
  "the edited model shares a subdocument": {
    "a.ts": model("A", "address", using("address")),
    "b.ts": ["x", "y"].map((name) => model("B", `address, ${name}: Date`, using("address"))),
    "shared.ts": ADDRESS,
  },
  "the edit renames a model": {
    "a.ts": model("A", REF),
    "b.ts": [model("B"), model("C")],
  },
  "the edit swaps a package's global plugin": {
    "a.ts": ["mongoose-unique-validator", "mongoose-lean-virtuals"].map((name) =>
      model("A", "", packaged(name)),
    ),
  },
  "the edit adds a global plugin that few schemas feel": {
    "a.ts": ["", plugin("Date")].map((last) => model("A", "", { last })),
    "b.ts": model("B", "special: String"),
  },
  "the edit uses a plugin that another has been warned of": {
    "a.ts": model("A", "", UNKNOWN_PLUGIN),
    "b.ts": [model("B"), model("B", "", UNKNOWN_PLUGIN)],
  },
  "the edit meets an override": {
    "a.ts": [model("A"), model("A", "x: String")],
    options: { overrides: { "A.x": "bigint" } },
  },
  "the edit asks for another model": {
    "b.ts": model("B"),
    "c.ts": ["0", "mongoose.models.B"].map((test) => model("C", `x: ${test} ? Date : String`)),
  },
  "the edit lists the models' names": {
    "b.ts": model("B"),
    "c.ts": ["[]", "mongoose.modelNames()"].map((list) => model("C", `x: { type: String, enum: ${list} }`)),
  },
  "the edit lists the models": {
    "b.ts": model("B"),
    "c.ts": ["{}", "mongoose.models"].map((all) =>
      model("C", `x: { type: String, enum: Object.keys(${all}) }`),
    ),
  },
  "the edit decides whether another file's function is entered": {
    "a.ts": ["define", "other"].map((name) =>
      model("A", "", { last: `export const ${name} = (name) => mongoose.model(name, schema);` }),
    ),
    "b.ts": model("B", "", { last: 'export function start() { define("C"); schema.add({ y: Date }); }' }),
  },
  "the edit decides whether another file is run": {
    "a.ts": ["define", "other"].map((name) =>
      model("A", "", { last: `export const ${name} = (name) => mongoose.model(name, schema);` }),
    ),
    "b.ts": 'import { fields } from "./shared"; fields.y = Date; define("B");',
    "c.ts": model("C", "...fields", using("fields")),
    ...SHARED,
  },
};

for (const [name, { options, ...files }] of Object.entries(EDITS)) {
  test(`a second reading equals a fresh one where ${name}`, () => {
    const versions = [0, 1].map((version) =>
      Object.fromEntries(Object.entries(files).map(([path, text]) => [path, [text].flat().at(-version)])),
    );
    for (const [before, after] of [versions, versions.toReversed()]) {
      const memo = new Memo();
      const [first, fresh] = [read(before, memo, options), read(after, undefined, options)];
      assert.notDeepEqual(first, fresh);
      assert.deepEqual(read(after, new Memo(memo.serialize()), options), fresh);
      assert.deepEqual(read(after, memo, options), fresh);
    }
  });
}

test("a file that has been searched is searched again for the calls of a wrapper", () => {
  const { models } = read({
    "define.ts": 'import mongoose from "mongoose"; export const define = (name) => mongoose.model(name, {});',
    "b.ts": 'import { Schema } from "mongoose"; import { define } from "./define"; define("B");',
  }).model;
  assert.equal(models.at(-1).name, "B");
});
