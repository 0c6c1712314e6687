import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { ESLint } from "eslint";
import mtgen from "../../dist/eslint/index.js";
import { createProject, modelSource } from "../support/cli.mjs";

const IMPORT = 'import { Tree } from "./tree.js";\n';

function open(files = {}) {
  const project = createProject({
    "tree.js": modelSource("Tree", "name: String, site: { row: Number }"),
    ...files,
  });
  const eslint = new ESLint({
    cwd: project.root,
    overrideConfigFile: true,
    overrideConfig: [mtgen.configs.recommended],
  });
  const lintText = async (text, file = "use.js") =>
    (await eslint.lintText(text, { filePath: project.path(file) }))[0].messages;
  return { project, eslint, lintText };
}

test("a run reports each finding at its name, and leaves out notes and tests", async () => {
  const { eslint } = open({
    "use.js": `${IMPORT}Tree.find().select("name -sight");\r\nTree.updateMany({}, { $unset: { old: 1 } });`,
    "use.test.js": `${IMPORT}Tree.find({ old: 1 });`,
  });
  const messages = (await eslint.lintFiles(".")).flatMap((each) => each.messages);
  assert.deepEqual(
    messages.map(({ ruleId, severity, line, column, endColumn, message }) => [
      ruleId,
      severity,
      line,
      column,
      endColumn,
      message,
    ]),
    [["mtgen/queries", 1, 2, 27, 32, 'Tree has no path "sight": leaving it out hides nothing. (MT8003)']],
  );
});

test("unsaved text is checked, and a suggestion keeps the code valid", async () => {
  const { lintText } = open({ "use.js": IMPORT });
  const mended = async (code) => {
    const text = IMPORT + code;
    const [{ suggestions }] = await lintText(text);
    const { range, text: replacement } = suggestions?.[0].fix ?? {};
    return range && (text.slice(0, range[0]) + replacement + text.slice(range[1])).slice(IMPORT.length);
  };
  assert.equal(await mended("Tree.find({ nmae: 1 })"), "Tree.find({ name: 1 })");
  assert.equal(await mended("Tree.find({ nmae })"), "Tree.find({ name: nmae })");
  assert.equal(await mended("Tree.find({ 'site.rwo': 1 })"), "Tree.find({ 'site.row': 1 })");
  assert.equal(await mended("Tree.find().sort('site -nam')"), "Tree.find().sort('site -name')");
  assert.equal(
    await mended("const f = {}; f.nmae = 1; Tree.find(f)"),
    "const f = {}; f.name = 1; Tree.find(f)",
  );
  assert.equal(await mended("const nmae = 'nmae'; Tree.find().sort(nmae)"), undefined);
  assert.equal((await lintText(`${IMPORT}Tree.find({ a: 1 })`, "new.js")).length, 1);
});

test("a changed schema is noticed, whether it is saved or not", async () => {
  const code = `${IMPORT}Tree.find({ age: 1 });`;
  const { project, lintText } = open({ "use.js": code, "other.js": code });
  assert.equal((await lintText(code)).length, 1);
  assert.deepEqual(
    await lintText(`${modelSource("Tree", "age: Number")}Tree.find({ age: 1 });`, "tree.js"),
    [],
  );
  assert.equal((await lintText(code)).length, 1);
  project.write({ "tree.js": modelSource("Tree", "age: Number") });
  assert.deepEqual(await lintText(code, "other.js"), []);
});

test("a config that cannot be read is reported, and a project without schemas is not", async () => {
  const { project, lintText } = open({ "tree.js": "" });
  assert.deepEqual(await lintText(""), []);
  project.write({ "mtgen.config.json": { includ: [] } });
  assert.match((await lintText(""))[0].message, /MT1002/);
});

test("the schemas are read once for a whole run", (t) => {
  const require = createRequire(import.meta.url);
  const { Session } = require("../../dist/eslint/session.js");
  const reading = t.mock.method(require("../../dist/mongoose/read-schemas.js"), "readSchemas");
  const code = `${IMPORT}Tree.find({ age: 1 });`;
  const names = ["a.js", "b.js", "c.js"];
  const { project } = open(Object.fromEntries(names.map((name) => [name, code])));
  const session = new Session(project.root);
  assert.deepEqual(
    [...names, "a.js"].map((name) => session.lint(project.path(name), code).length),
    [1, 1, 1, 1],
  );
  assert.equal(reading.mock.callCount(), 1);
});
