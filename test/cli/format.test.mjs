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
  "two configs in one folder": {
    ".prettierrc.json5": "{ semi: false }",
    ".prettierrc.yaml": "useTabs: true\n",
  },
  "YAML in braces": { ".prettierrc": "{ trailingComma: none, singleQuote: true } # ours\n" },
  "TOML with overrides": {
    ".prettierrc.toml": '[[overrides]]\nfiles = "*.ts"\n[overrides.options]\nsemi = false\n',
  },
  "package.yaml": { "package.yaml": "prettier:\n  semi: false\n" },
  "a script with overrides, beside .editorconfig": {
    ".prettierrc.cjs": 'module.exports = { overrides: [{ files: "src/**", options: { semi: false } }] };',
    "src/.editorconfig": "[*]\nindent_style = tab\n",
  },
  "the rarer parts of .editorconfig": {
    ".prettierrc": {},
    ".editorconfig": "[src/**.ts]\nindent_size = 3\nquote_type = single\n",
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

test("runs no config that is code, however it is reached", async () => {
  const code = 'require("fs").writeFileSync(__dirname + "/ran", ""); module.exports = { semi: false };';
  const project = createProject({ "src/user.ts": modelSource("User"), "style.cjs": code });
  const named = JSON.stringify(project.path("style.cjs"));
  const ways = {
    ".prettierrc.cjs": `require(${named}); module.exports = {};`,
    ".prettierrc": `# ours\n${named}`,
    ".prettierrc.json5": `// {\n${named}`,
    "package.json": `{ "prettier": ${named} }`,
    "package.yaml": `prettier: ${named}`,
  };
  for (const [name, text] of Object.entries(ways)) {
    project.write({ [name]: text });
    const { diagnostics } = await generate({ cwd: project.root });
    assert.deepEqual(
      [name, diagnostics.map(({ code }) => code), project.read("ran")],
      [name, ["MT1007"], undefined],
    );
    project.remove(name);
  }
});

test("goes by the staged config under --staged, and the cache notices each one", () => {
  const project = createProject({ "src/user.ts": modelSource("User"), ".prettierrc": {} });
  project.git("init", "-q");
  project.git("add", ".");
  project.run();
  project.write({ "src/.editorconfig": "[*]\nindent_style = tab\n" });
  assert.match(project.run("-d").stdout, /^\t/m);
  assert.match(project.run("-d", "--staged").stdout, /^(?![^]*\t)[^]*UserDocument/);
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
