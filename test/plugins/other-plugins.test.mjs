import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { CODES } from "../../dist/diagnostics/index.js";
import { generate } from "../../dist/index.js";
import { compare } from "../judge/compare.mjs";
import { differences } from "../judge/facts/facts.mjs";
import { factsOfModel } from "../judge/facts/read.mjs";
import { HEADER } from "../judge/programs/writer.mjs";
import { installedProject, runTsc } from "../support/compile.mjs";
import { readProgram } from "../support/read-program.mjs";
import { runProgram } from "../support/run-mongoose.mjs";

const file = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

function using(specifier, options = "{}") {
  return `${HEADER}const plugin = require("${specifier}");
    mongoose.model("Main", new Schema({ title: String }).plugin(plugin.default ?? plugin, ${options}));
    mongoose.model("Other", new Schema({}).plugin(plugin.default ?? plugin));`;
}

/** Real packages under another name, so that no description applies and their source has to be read. */
const RENAMED = {
  "mongoose-delete": ["index.js", '{ deletedAt: true, deletedBy: true, overrideMethods: ["find"] }'],
  "mongoose-paginate-v2": ["dist/index.js", "{}"],
  "passport-local-mongoose": ["dist/index.js", '{ usernameField: "email", limitAttempts: true }'],
};

for (const [name, [main, options]] of Object.entries(RENAMED)) {
  test(`a plugin is read from its installed source: a copy of ${name}`, async () => {
    const original = { "main.js": using(name, options) };
    const { real } = await compare(runProgram(original, 9), original, 9);
    const copy = { "main.js": using("renamed", options), "node_modules/renamed/package.json": { main } };
    const folder = new URL(`../../node_modules/${name}/${main.replace("index.js", "")}`, import.meta.url);
    for (const each of readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(".js")))
      copy[`node_modules/renamed/${main.replace("index.js", each)}`] = readFileSync(
        new URL(each, folder),
        "utf8",
      );
    const { model, diagnostics } = readProgram(copy);
    assert.ok(real["Main statics"]);
    assert.deepEqual([...differences(real, factsOfModel(model)), ...diagnostics], []);
  });
}

test("a plugin that cannot be read gets one warning, with the config to write", () => {
  const { model, diagnostics } = readProgram({ "main.js": using("@acme/audit") });
  assert.deepEqual(
    diagnostics.map(({ code, severity, location }) => ({ code, severity, line: location.line })),
    [{ code: CODES.unreadablePlugin, severity: "warning", line: 4 }],
  );
  assert.equal(factsOfModel(model)["Main.title type"], "String");
  const suggested = JSON.parse(`{${/"plugins".*/.exec(diagnostics[0].hint)[0]}}`);
  assert.deepEqual(readProgram({ "main.js": using("@acme/audit") }, suggested).diagnostics, []);
});

test("a scoped fork that cannot be read is taken for the original, with that warning", () => {
  const { model, diagnostics } = readProgram({ "main.js": using("@acme/mongoose-delete") });
  assert.equal(factsOfModel(model)["Main.deleted type"], "Boolean");
  assert.deepEqual(
    diagnostics.map(({ code }) => code),
    [CODES.unreadablePlugin],
  );
});

test("the config's description wins over a built-in one", () => {
  const plugins = { "mongoose-delete": { fields: { gone: "boolean" } } };
  const { fields, methods } = readProgram(
    { "main.js": using("mongoose-delete") },
    { plugins },
  ).model.schemas.get("Other");
  assert.deepEqual(
    [...fields, ...methods].map(({ name }) => name),
    ["_id", "gone", "__v"],
  );
});

test("the config in the docs gives the types that it states", async (context) => {
  const [, config] = /```json\n(.*?)```/s.exec(file("docs/plugins.md"));
  const project = installedProject({
    compilerOptions: { checkJs: false },
    files: {
      "mtgen.config.json": config,
      "main.js": using("@acme/audit"),
      "src/audit.ts": "export interface AuditEntry { at: Date }",
      "exact.ts": file("test-fixtures/types/exact.ts"),
      "checks.ts": `import { typeOf } from "./exact.js";
        import type { AuditEntry } from "./src/audit.js";
        import type { Main, MainDocument, MainModel } from "./types.js";
        export async function check(lean: Main, document: MainDocument, model: MainModel) {
          typeOf(lean.revision).is<number>();
          typeOf(lean.lastEntry).is<AuditEntry | null | undefined>();
          typeOf(document.touch("someone")).is<void>();
          typeOf(document.isAudited).is<boolean>();
          typeOf(await model.purge(new Date())).is<number>();
        }`,
    },
  });
  context.after(project.remove);
  const { text, diagnostics } = await generate({ cwd: project.root, output: "types.d.ts" });
  assert.deepEqual(diagnostics, []);
  project.write("types.d.ts", text);
  assert.deepEqual((await runTsc(project.root)).errors, []);
});

const described = (code) =>
  readProgram({
    "pen.js": `const { model, Schema } = require("mongoose");
const paginate = require("mongoose-paginate-v2");
const autopopulate = require("mongoose-autopopulate");
const schema = new Schema({ cap: { type: Schema.Types.ObjectId, ref: "Pen", autopopulate: () => ({ maxDepth: 3 }) } });
${code}
model("Pen", schema);`,
  }).model.schemas.get("Pen");

test("a paginator's default options decide what a plain call gives", () => {
  const [usual] = described("paginate.paginate.options = { lean: true }; schema.plugin(paginate);").statics[0]
    .type.overloads;
  assert.deepEqual(
    usual.findLast((part) => part.kind === "owner"),
    { kind: "owner", role: "lean" },
  );
});

test("a ref that only some queries autopopulate may also be an id", () => {
  const optionsUnder = (given) =>
    described(`schema.plugin(autopopulate, ${given});`).fields[0].type.ref.autopopulate;
  assert.deepEqual([optionsUnder("{}").maxDepth, optionsUnder("{}").sometimes], [3, undefined]);
  assert.equal(optionsUnder('{ functions: ["findOne"] }').sometimes, true);
});
