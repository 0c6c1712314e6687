import assert from "node:assert/strict";
import { test } from "node:test";
import { applyLevels, CODES, isAlwaysError } from "../../dist/diagnostics/index.js";
import { generate } from "../../dist/index.js";
import { createProject } from "../support/cli.mjs";
import { examples, page } from "../support/manual.mjs";

/** Whether a warning on the line that has `here` is silenced. */
function isSilenced(text, severity = "warning") {
  const line = text.slice(0, text.indexOf("here")).split("\n").length;
  const diagnostic = { severity, code: "MT3003", message: "", location: { file: "/a.ts", line, column: 1 } };
  return applyLevels([diagnostic], {}, () => text).length === 0;
}

const comments = [
  ["here // mtgen-ignore MT3003", true],
  ["// mtgen-ignore MT2005, MT3003 the API sets it\n/** Doc. */\nhere", true],
  ["/* mtgen-ignore */\nhere", true],
  ['// mtgen-ignore MT3003\n@Prop({\n  default: ")",\n})\n@Other\nhere', true],
  ["// mtgen-ignore MT2005\nhere", false],
  ["// mtgen-ignore MT30033\nhere", false],
  ["other, // mtgen-ignore MT3003\nhere", false],
  ["// mtgen-ignore MT3003\nother,\nhere", false],
  ["// mtgen-ignore MT3003\n@Prop() other = make()\nhere", false],
];
for (const [text, wanted] of comments) {
  test(`${JSON.stringify(text)} is ${wanted ? "" : "not "}silenced`, () =>
    assert.equal(isSilenced(text), wanted));
}

test("no comment silences an error", () => assert.equal(isSilenced("here // mtgen-ignore", "error"), false));

test("the manual's comments work, and the library goes by them and by the config's levels", async () => {
  const source = `import { model, Schema } from "mongoose";\n${examples("docs/diagnostics.md", "ts")[0]}model("A", schema);`;
  const found = async (text, diagnostics) => {
    const result = await generate({ cwd: createProject({ "a.ts": text }).root, diagnostics });
    return result.diagnostics.map(({ severity, code }) => `${severity} ${code}`);
  };
  const bare = source.replaceAll("mtgen-ignore", "");
  assert.deepEqual(await found(bare), ["warning MT2005", "warning MT2007"]);
  assert.deepEqual(await found(bare, { MT2005: "off", MT2007: "note" }), ["note MT2007"]);
  assert.deepEqual(await found(source), []);
});

test("the manual has every code, and calls an error just those that have no level", () => {
  const rows = [...page("docs/diagnostics.md").matchAll(/^\| (MT\d+) \| (\w+)/gm)];
  assert.deepEqual(
    rows.map(([, code, kind]) => [code, kind === "error"]),
    Object.values(CODES).map((code) => [code, isAlwaysError(code)]),
  );
});
