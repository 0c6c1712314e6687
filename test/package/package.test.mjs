import assert from "node:assert/strict";
import { cpSync, existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "node:test";
import { createProject, modelSource, REPOSITORY } from "../support/cli.mjs";

const INSTALL = ["install", "--prefer-offline", "--no-audit", "--no-fund"];

function succeed(project, command, ...args) {
  const { status, stdout, stderr } = project.exec(command, args);
  assert.equal(status, 0, `${command} ${args.join(" ")}\n${stdout}${stderr}`);
  return stdout;
}

function copyOf(names) {
  const copy = createProject();
  for (const name of names.filter((each) => existsSync(join(REPOSITORY, each)))) {
    cpSync(join(REPOSITORY, name), copy.path(name), { recursive: true });
  }
  return copy;
}

// Packing runs the build, which must not rewrite the dist that other tests are using.
const SOURCES = [
  "scripts",
  "package.json",
  "package-lock.json",
  "tsconfig.json",
  ".gitignore",
  "bin",
  "src",
  "test-fixtures",
];
const EXTRAS = ["mtgen.schema.json", "README.md", "CHANGELOG.md", "LICENSE", "bench", "docs"];
const checkout = copyOf([...SOURCES, ...EXTRAS]);
// To build from git, npm installs every development package, and those that only tests use take it minutes.
const FOR_THE_BUILD = /^(typescript7|esbuild|mongoose|@types\/.*)$/;
const manifest = JSON.parse(checkout.read("package.json"));
const devDependencies = Object.entries(manifest.devDependencies).filter(([name]) => FOR_THE_BUILD.test(name));
checkout.write({
  "package.json": { ...manifest, devDependencies: Object.fromEntries(devDependencies), overrides: undefined },
});
checkout.git("init", "-q");
checkout.git("add", ".");
checkout.git("commit", "-qm", "Take a snapshot");
symlinkSync(join(REPOSITORY, "node_modules"), checkout.path("node_modules"), "junction");
const [packed] = JSON.parse(succeed(checkout, "npm", "pack", "--json", "--silent"));
const tarball = checkout.path(packed.filename);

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

test("the package holds only what users need", () => {
  const wanted =
    /^(bin\/mtgen\.js|dist\/.*\.(js|d\.ts)|(package|mtgen\.schema)\.json|LICENSE|(README|CHANGELOG)\.md)$/;
  const paths = packed.files.map(({ path }) => path);
  assert.ok(paths.includes("mtgen.schema.json"));
  assert.deepEqual(
    paths.filter((path) => !wanted.test(path)),
    [],
  );
});

test("the package passes publint and are-the-types-wrong", () => {
  succeed(checkout, "node_modules/.bin/publint", "run", tarball, "--strict");
  succeed(checkout, "node_modules/.bin/attw", tarball, "--no-definitely-typed");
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

test("installed from a git URL into a project without TypeScript, the command works", () => {
  const project = consumer();
  succeed(project, "npm", ...INSTALL, `git+${pathToFileURL(checkout.root)}`);
  assert.equal(existsSync(project.path("node_modules/typescript")), false);
  assertGenerates(project);
});
