import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "node:test";
import { createProject, modelSource, REPOSITORY } from "../support/cli.mjs";

const INSTALL = ["install", "--prefer-offline", "--no-audit", "--no-fund"];

function succeed(project, command, ...args) {
  const { status, stdout, stderr } = project.exec(command, args);
  assert.equal(status, 0, `${command} ${args.join(" ")}\n${stdout}${stderr}`);
  return stdout;
}

function consumer() {
  return createProject({
    "package.json": { name: "consumer", private: true, type: "module" },
    "src/user.ts": modelSource("User").replace("export", "schema.methods.answer = () => [42];\nexport"),
  });
}

function assertGenerates(project) {
  succeed(project, "npx", "--no-install", "mtgen");
  assert.match(project.read(), /UserDocument/);
  assert.match(project.read(), /answer.*number\[\]/);
}

/** A repository with what a clone has for the build and the package, each file as it is. */
function checkout() {
  const copy = createProject();
  const build = [
    "package.json",
    "package-lock.json",
    ".npmrc",
    "test/package.json",
    "tsconfig.json",
    "scripts",
    "src",
  ];
  const rest = [
    ".gitignore",
    "bin",
    "mtgen.schema.json",
    "README.md",
    "CHANGELOG.md",
    "LICENSE",
    "bench",
    "docs",
  ];
  for (const name of [...build, ...rest])
    cpSync(join(REPOSITORY, name), copy.path(name), { recursive: true });
  copy.git("init", "-q");
  copy.git("add", ".");
  copy.git("commit", "-qm", "Take a snapshot");
  return copy;
}

// The README's way to install. npm builds in a clone of its own, so the dist that other tests use is left alone.
const source = checkout();
const fromGit = consumer();
succeed(fromGit, "npm", ...INSTALL, "--save-dev", `git+${pathToFileURL(source.root)}`);
const installed = fromGit.path("node_modules/mtgen");
const shipped = readdirSync(installed, { recursive: true, withFileTypes: true })
  .filter((entry) => entry.isFile())
  .map((entry) => relative(installed, join(entry.parentPath, entry.name)));

// `npm pack` would build once more.
cpSync(installed, source.path("package"), { recursive: true });
succeed(source, "tar", "-czf", "mtgen.tgz", "package");
const tarball = source.path("mtgen.tgz");

test("installed from a git URL into a project without TypeScript, the command works", () => {
  assert.equal(existsSync(fromGit.path("node_modules/typescript")), false);
  assert.equal(existsSync(fromGit.path("node_modules/eslint")), false);
  assertGenerates(fromGit);
});

test("the ESLint plugin loads by import and by require", () => {
  const script = `import plugin from "mtgen/eslint";
import { createRequire } from "node:module";
const required = createRequire(process.cwd() + "/")("mtgen/eslint");
console.log(plugin === required, plugin === plugin.configs.recommended.plugins.mtgen, plugin.meta.name);`;
  assert.equal(succeed(fromGit, process.execPath, "--input-type=module", "-e", script), "true true mtgen\n");
});

test("the install from git leaves out the packages that only the tests need", () => {
  const flags = ["--dry-run", "--json", "--ignore-scripts", "--include=dev"];
  const names = JSON.parse(succeed(source, "npm", ...INSTALL, ...flags).replace(/^add .*\n/gm, "")).add.map(
    ({ name }) => name,
  );
  assert.ok(names.includes("esbuild"));
  assert.deepEqual(
    names.filter((name) => /^(mongo|mermaid|knip)/.test(name)),
    [],
  );
});

test("the package holds the bundles, a stub for each entry and a few declarations", () => {
  const isStub = (path) =>
    /^((module\.)?exports\b.* = require\(.*\n)+$/.test(readFileSync(join(installed, path), "utf8"));
  const declarations = shipped.filter((path) => path.endsWith(".d.ts"));
  const rest = shipped.filter((path) => !/^dist\/bundles\/|\.d\.ts$/.test(path) && !isStub(path));
  assert.deepEqual(rest.sort(), [
    "CHANGELOG.md",
    "LICENSE",
    "README.md",
    "bin/mtgen.js",
    "mtgen.schema.json",
    "package.json",
  ]);
  assert.ok(declarations.length < 15, declarations.join("\n"));
});

test("each thread that a bundle starts has its file", () => {
  const bundles = shipped.filter((path) => path.startsWith("dist/bundles/"));
  const started = bundles.flatMap(
    (path) => readFileSync(join(installed, path), "utf8").match(/(?<=__dirname\}\/)[^`]+\.js/g) ?? [],
  );
  assert.ok(started.includes("prettier-worker.js"));
  for (const name of started) assert.ok(bundles.includes(`dist/bundles/${name}`), name);
});

test("the package passes publint and are-the-types-wrong", () => {
  const tool = (name) => join(REPOSITORY, "node_modules/.bin", name);
  succeed(source, tool("publint"), "run", tarball, "--strict");
  succeed(source, tool("attw"), tarball, "--no-definitely-typed");
});

test("installed from a tarball beside TypeScript 7, the command and the typed library work", () => {
  const project = consumer();
  succeed(project, "npm", ...INSTALL, tarball, "typescript@7");
  assertGenerates(project);

  project.write({
    "use.mts": `import { generate, type Diagnostic } from "mtgen";
const { text, diagnostics } = await generate({ refs: "union" });
const first: Diagnostic | undefined = diagnostics[0];
// @ts-expect-error
const wrong = () => generate({ refs: "both" });
console.log(text?.includes("UserDocument"), first?.severity === "error", typeof wrong);
`,
  });
  succeed(project, "npx", "--no-install", "tsc", "--strict", "--module", "nodenext", "use.mts");
  assert.equal(succeed(project, process.execPath, "use.mjs"), "true false function\n");
});
