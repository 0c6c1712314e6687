import assert from "node:assert/strict";
import { mkdirSync, symlinkSync } from "node:fs";
import { dirname } from "node:path";
import { test } from "node:test";
import ts from "typescript";
import { loadConfiguration } from "../../dist/config/index.js";
import { diskFiles, relativePath } from "../../dist/files/index.js";
import { generate } from "../../dist/index.js";
import { importRoutes, openProject } from "../../dist/project/index.js";
import { createProject, modelSource } from "../support/cli.mjs";

const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, ""]));

function open(files, { links = {}, cwd = "." } = {}) {
  const { root, path } = createProject(files);
  for (const [link, target] of Object.entries(links)) {
    mkdirSync(dirname(path(link)), { recursive: true });
    symlinkSync(path(target), path(link), "junction");
  }
  const { settings } = loadConfiguration({ cwd: path(cwd), options: {} }, diskFiles);
  const project = openProject(settings, diskFiles);
  const shown = (file) => file && relativePath(root, file);
  return {
    project,
    path,
    resolve: (specifier, importer) => shown(project.resolve(specifier, path(importer))),
    tsc(specifier, importer, config) {
      const { options } = ts.getParsedCommandLineOfConfigFile(path(config), {}, ts.sys);
      const mode = ts.getImpliedNodeFormatForFile(path(importer), undefined, ts.sys, options);
      const { resolvedModule } = ts.resolveModuleName(
        specifier,
        path(importer),
        options,
        ts.sys,
        undefined,
        undefined,
        mode,
      );
      return shown(resolvedModule?.resolvedFileName);
    },
  };
}

const aliased = (folder, rest) => ({ compilerOptions: { paths: { "@/*": [`./${folder}/*`] } }, ...rest });

test("a file is governed by the tsconfig that includes it, through references at any depth", () => {
  const { resolve } = open({
    "tsconfig.json": aliased("top", { references: [{ path: "./tsconfig.web.json" }, { path: "./build" }] }),
    "tsconfig.web.json": aliased("web", { include: ["web", "src/*.web.ts"] }),
    "build/tsconfig.json": { files: [], references: [{ path: "../tsconfig.api.json" }, { path: ".." }] },
    "tsconfig.api.json": aliased("api", { include: ["api", "src/*.api.ts"] }),
    "api/tools/tsconfig.json": aliased("own", { files: ["seed.ts"] }),
    ...empty("top/a.ts", "web/a.ts", "web/only.ts", "api/a.ts", "api/tools/own/a.ts"),
  });
  const importers = ["src/x.web.ts", "src/x.api.ts", "src/x.ts", "api/tools/seed.ts", "api/tools/other.ts"];
  assert.deepEqual(
    importers.map((importer) => resolve("@/a", importer)),
    ["web/a.ts", "api/a.ts", "top/a.ts", "api/tools/own/a.ts", "api/a.ts"],
  );
  assert.equal(resolve("@/only", "api/x.ts"), undefined);
});

test("a base config in a workspace is read from where it really is, linked or not", () => {
  const files = {
    "package.json": { workspaces: ["tools/*"] },
    "tools/config/package.json": { name: "@acme/config" },
    "tools/config/base.json": aliased("../../lib"),
    "api/tsconfig.json": { extends: "@acme/config/base.json" },
    ...empty("lib/a.ts", "api/x.ts"),
  };
  const linked = open(files, { links: { "api/node_modules/@acme/config": "tools/config" } });
  assert.equal(linked.tsc("@/a", "api/x.ts", "api/tsconfig.json"), "lib/a.ts");
  for (const { resolve } of [linked, open(files)]) assert.equal(resolve("@/a", "api/x.ts"), "lib/a.ts");
});

const EXPORTS = {
  "./custom": { source: "./a.ts", default: "./b.ts" },
  "./types": { types: "./a.ts", default: "./b.ts" },
  "./format": { import: "./a.ts", require: "./b.ts" },
  "./platform": { node: "./a.ts", default: "./b.ts" },
};
const programs = [
  [{ module: "nodenext", customConditions: ["source"] }, {}],
  [{ module: "nodenext" }, { type: "module" }],
  [{ module: "esnext", moduleResolution: "bundler" }, {}],
];
for (const [compilerOptions, manifest] of programs) {
  test(`export conditions are tsc's, given ${JSON.stringify([compilerOptions, manifest])}`, () => {
    const files = {
      "db/package.json": { name: "db", exports: EXPORTS },
      ...empty("db/a.ts", "db/b.ts", "x.ts"),
    };
    const { resolve, tsc } = open(
      { ...files, "tsconfig.json": { compilerOptions }, "package.json": manifest },
      { links: { "node_modules/db": "db" } },
    );
    for (const specifier of Object.keys(EXPORTS).map((subpath) => subpath.replace(".", "db"))) {
      for (const importer of ["x.ts", "x.mts", "x.cts"]) {
        assert.equal(
          resolve(specifier, importer),
          tsc(specifier, importer, "tsconfig.json") ?? "none",
          `${specifier} from ${importer}`,
        );
      }
    }
  });
}

test("where the types condition leads to declarations, the values come from the code", () => {
  const { resolve } = open({
    "node_modules/db/package.json": { exports: { types: "./a.d.ts", default: "./b.js" } },
    ...empty("node_modules/db/a.d.ts", "node_modules/db/b.js"),
  });
  assert.equal(resolve("db", "x.ts"), "node_modules/db/b.js");
});

const workspace = {
  "package.json": { workspaces: ["*"] },
  "api/package.json": { name: "api" },
  "api/fields.ts": 'export { UserRole } from "shared";',
  "shared/package.json": { name: "shared", main: "dist/index.js" },
  "shared/src/index.ts": 'export * from "./all.js";',
  "shared/src/all.ts":
    'import { Role as R } from "./roles.js";\nexport * from "./index.js";\nexport { R as UserRole };',
  "shared/src/roles.ts": 'export enum Role { Admin = "admin" }\nexport enum Hidden { A = "a" }',
};
const routes = [
  ['import "./fields";', "Role", { kind: "package", specifier: "shared", name: "UserRole" }],
  ['require("shared/src/roles");', "Role", { kind: "package", specifier: "shared/src/roles", name: "Role" }],
  ['import "../shared/src";', "Role", { kind: "path" }],
  ['import "shared";', "Hidden", { kind: "none" }],
];
for (const [model, name, wanted] of routes) {
  test(`the output reaches ${name} as a model does that has ${model}`, () => {
    const { project, path } = open({ ...workspace, "api/user.ts": model }, { cwd: "api" });
    const exported = { file: path("shared/src/roles.ts"), name };
    assert.deepEqual(importRoutes(project, [path("api/user.ts")], path("api/db.d.ts"))(exported), wanted);
  });
}

test("the models' imports are followed once, however many names the output needs", (t) => {
  const { project, path } = open({ ...workspace, "api/user.ts": 'import "./fields";' }, { cwd: "api" });
  const routeTo = importRoutes(project, [path("api/user.ts")], path("api/db.d.ts"));
  const asked = t.mock.method(project.memo, "getSaved");
  for (const name of ["Role", "Hidden", "Other"]) routeTo({ file: path("shared/src/roles.ts"), name });
  assert.equal(
    asked.mock.calls.filter(({ arguments: [key] }) => key === `imports ${path("api/user.ts")}`).length,
    1,
  );
});

test("a remembered route is for one list of model files", () => {
  const models = { "api/user.ts": 'import "./fields";', "api/post.ts": 'import "../shared/src";' };
  const { project, path } = open({ ...workspace, ...models }, { cwd: "api" });
  const role = { file: path("shared/src/roles.ts"), name: "Role" };
  const kinds = Object.keys(models).map(
    (file) => importRoutes(project, [path(file)], path("api/db.d.ts"))(role).kind,
  );
  assert.deepEqual(kinds, ["package", "path"]);
});

test("a workspace's enum is imported by the package's name", async () => {
  const model = modelSource("User", "role: { type: String, enum: UserRole }");
  const { path } = createProject({
    ...workspace,
    "api/user.ts": `import { UserRole } from "./fields";\n${model}`,
  });
  const { text } = await generate({ cwd: path("api") });
  assert.match(text, /^import type \{ UserRole as Role \} from "shared";$/m);
});
