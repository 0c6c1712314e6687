import assert from "node:assert/strict";
import { test } from "node:test";
import { loadConfiguration } from "../../dist/config/index.js";
import { diskFiles } from "../../dist/files/index.js";
import { createProject } from "../support/cli.mjs";

const api = { name: "api", dependencies: { mongoose: "^8.0.0" }, devDependencies: { typescript: "^5" } };

function versions(files, folder = ".", options = {}) {
  const project = createProject({ [`${folder}/package.json`]: api, ...files });
  const { settings } = loadConfiguration({ cwd: project.path(folder), options }, diskFiles);
  return [settings.mongooseVersion, settings.typescriptVersion].map((version) => version?.join("."));
}

const single = {
  "npm 6": {
    "package-lock.json": {
      dependencies: { mongoose: { version: "8.3.1" }, typescript: { version: "5.2.2" } },
    },
  },
  "pnpm 7": {
    "pnpm-lock.yaml": `specifiers:\n  mongoose: 8.0.0\n\ndependencies:\n  mongoose: 8.3.1_socks@2.7.1\n\ndevDependencies:\n  typescript: 5.2.2\n\npackages:\n`,
  },
  "pnpm 8": {
    "pnpm-lock.yaml": `dependencies:\n  mongoose:\n    specifier: ^8.0.0\n    version: 8.3.1(socks@2.7.1)\n  typescript:\n    specifier: ^5\n    version: 5.2.2\n`,
  },
};
const inWorkspace = {
  npm: {
    "package-lock.json": {
      packages: {
        api: {},
        "node_modules/mongoose": { version: "7.6.0" },
        "api/node_modules/mongoose": { version: "8.3.1" },
        "node_modules/typescript": { version: "5.2.2" },
      },
    },
  },
  pnpm: {
    "pnpm-lock.yaml": `importers:

  .:
    dependencies:
      mongoose:
        specifier: ^7
        version: 7.6.0

  api:
    dependencies:
      mongoose:
        specifier: 'catalog:'
        version: 8.3.1(socks@2.7.1)
      typescript:
        specifier: ^5
        version: 5.2.2

packages:
`,
  },
  "Yarn 1": {
    "yarn.lock": `mongoose@8.0.1:\n  version "8.0.1"\n\n"mongoose@>= 4", mongoose@^8.0.0:\n  version "8.3.1"\n\ntypescript@5.2.2:\n  version "5.2.2"\n`,
  },
  "Yarn 4": {
    "yarn.lock": `"mongoose@npm:8.0.1":\n  version: 8.0.1\n\n"mongoose@npm:*, mongoose@npm:^8.0.0":\n  version: 8.3.1\n\n"typescript@npm:^5":\n  version: 5.2.2\n`,
  },
  Bun: {
    "bun.lock": `{ "packages": {
  "@nestjs/mongoose": ["@nestjs/mongoose@11.0.0", "", {}],
  "mongoose": ["mongoose@7.6.0", "", {}],
  "typescript": ["typescript@5.2.2", "", {}],
  "api/mongoose": ["mongoose@8.3.1", "", {}],
} }`,
  },
};
for (const [folder, locks] of Object.entries({ ".": single, api: inWorkspace })) {
  for (const [name, files] of Object.entries(locks)) {
    test(`reads the lock file of ${name}`, () => assert.deepEqual(versions(files, folder), ["8.3", "5.2"]));
  }
}

test("what is installed comes before the lock file, and package.json after it", () => {
  const installed = { "node_modules/mongoose/package.json": { version: "8.10.0-rc1" } };
  assert.deepEqual(versions({ ...single["npm 6"], ...installed }), ["8.10", "5.2"]);
  assert.deepEqual(versions({ "package-lock.json": "<<<<<<<" }), ["8.0", "5.0"]);
  assert.deepEqual(versions(single["npm 6"], "unrelated"), ["8.0", "5.0"]);
  const loose = { dependencies: { mongoose: "~8.4", typescript: "latest" } };
  assert.deepEqual(versions({ "package.json": loose }), ["8.4", undefined]);
});

test("--mongoose keeps the minor only where it names the major that was found", () => {
  assert.equal(versions(single["npm 6"], ".", { mongoose: 8 })[0], "8.3");
  assert.equal(versions(single["npm 6"], ".", { mongoose: 9 })[0], undefined);
});
