import assert from "node:assert/strict";
import { test } from "node:test";
import { format, resolveConfig } from "prettier";
import { generate } from "../../dist/index.js";
import { createProject, modelSource, OUTPUT } from "../support/cli.mjs";

async function generated(files, options) {
  const project = createProject({ "src/user.ts": modelSource("User"), ...files });
  return { project, ...(await generate({ cwd: project.root, ...options })) };
}

const plain = (await generated({})).text;
const style = { singleQuote: true, tabWidth: 4 };
const configs = {
  JSON: { ".prettierrc": style },
  YAML: { ".prettierrc.yml": "singleQuote: true\ntabWidth: 4\n" },
  JSON5: { ".prettierrc.json5": "// ours\n{ singleQuote: true, trailingComma: 'none', }" },
  TOML: { ".prettierrc.toml": 'singleQuote = true\ntabWidth = 3\ntrailingComma = "none"\n' },
  "package.json": { "package.json": { prettier: style }, ".prettierrc": { useTabs: true } },
  "a shared package": {
    "package.json": { prettier: "house-style" },
    "node_modules/house-style/package.json": { main: "index.js" },
    "node_modules/house-style/index.js": "module.exports = { semi: false };",
  },
  "a script that holds only data": {
    "prettier.config.mjs":
      "const base = { useTabs: true };\nconst config = { ...base };\nexport default config;",
  },
  overrides: {
    ".prettierrc": {
      overrides: [
        { files: "*.ts", options: style },
        { files: ["src/**"], excludeFiles: "**/*.d.ts", options: { semi: false } },
      ],
    },
  },
  ".editorconfig": {
    ".prettierrc": "",
    ".editorconfig":
      "root = true\n[*]\nindent_size = 8\n[*.{ts,js}]\nmax_line_length = 60\n[*.md]\nindent_size = 1\n",
  },
};
for (const [name, files] of Object.entries(configs)) {
  test(`formats as Prettier itself would, given ${name}`, async () => {
    const { project, text, diagnostics } = await generated(files);
    const filepath = project.path(OUTPUT);
    const options = await resolveConfig(filepath, { editorconfig: true });
    assert.deepEqual(diagnostics, []);
    assert.notEqual(text, plain);
    assert.equal(text, await format(plain, { ...options, filepath }));
  });
}

test("does not format under --no-format, or what .prettierignore lists", async () => {
  assert.equal((await generated(configs.JSON, { format: false })).text, plain);
  assert.equal((await generated({ ...configs.JSON, ".prettierignore": "*.gen.*\n" })).text, plain);
});

test("notes a config that it cannot use, and still gives the types", async () => {
  for (const files of [
    { ".prettierrc.js": "module.exports = makeStyle();" },
    { ".prettierrc": { tabWidth: "wide" } },
  ]) {
    const { text, diagnostics } = await generated(files);
    assert.equal(text, plain);
    assert.deepEqual(
      diagnostics.map(({ severity, code }) => [severity, code]),
      [["note", "MT1007"]],
    );
  }
});
