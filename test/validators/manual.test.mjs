import assert from "node:assert/strict";
import { test } from "node:test";
import Ajv2020 from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { createProject, OUTPUT, until } from "../support/cli.mjs";
import { examples } from "../support/manual.mjs";
import { runProgram } from "../support/run-mongoose.mjs";
import { loadZod } from "./judges.mjs";

const [config] = examples("docs/validators.md", "json");
const blocks = new Map(
  examples("docs/validators.md", "[jt]s").map((code) => [/^\/\/ (\S+)\n/.exec(code)[1], code]),
);
const source = blocks.get("src/member.js");
const OUTPUTS = Object.values(JSON.parse(config).emit);

const AsyncFunction = (async () => {}).constructor;

function documented(files) {
  return createProject({
    "package.json": {},
    "mtgen.config.json": config,
    "src/member.js": source,
    ...files,
  });
}

test("the manual's examples run on what its config writes", async () => {
  const project = documented();
  const { status, stderr } = project.run("--strict");
  assert.equal(status, 0, stderr);
  const [zod, jsonSchema, mongo] = OUTPUTS.map((path) => project.read(path));
  assert.ok(zod.includes(blocks.get("src/validators.ts").replace(/^.*\n/, "")), zod);

  const run = (path, scope) =>
    new AsyncFunction("assert", ...Object.keys(scope), blocks.get(path))(assert, ...Object.values(scope));
  const { Member } = runProgram({ "main.js": source }, 9).models;
  await run("src/routes.js", { Member, ...loadZod(zod) });
  await run("src/send.js", { Member, ...loadZod(zod) });
  await run("src/check.js", { Ajv2020, addFormats, require: () => JSON.parse(jsonSchema) });
  const commands = [];
  await run("db/apply.js", {
    db: { command: (each) => commands.push(each) },
    require: () => JSON.parse(mongo),
  });
  assert.equal(commands[0].collMod, Member.collection.name);
  assert.deepEqual(commands[0].validator.$jsonSchema.required, ["email", "home"]);
  assert.deepEqual(commands.slice(1), [
    { createIndexes: "members", indexes: [{ key: { email: 1 }, unique: true, name: "email_1" }] },
  ]);
  assert.equal(blocks.size, 6);
});

test("a limit that changes no type reaches the validators, formatted, under --watch and --check", async (t) => {
  const options = { singleQuote: true, tabWidth: 4 };
  const project = documented({ ".prettierrc": options });
  const watcher = project.start("--watch");
  t.after(() => watcher.stop());
  await until(() => OUTPUTS.every((path) => project.read(path)), watcher.log);
  const types = project.read(OUTPUT);
  project.write({ "src/member.js": source.replace("min: 16", "min: 1234") });
  await until(() => OUTPUTS.every((path) => project.read(path).includes("1234")), watcher.log);
  await watcher.stop();
  assert.equal(project.read(OUTPUT), types);

  const prettier = await import("prettier");
  for (const filepath of OUTPUTS)
    assert.ok(await prettier.check(project.read(filepath), { ...options, filepath }), filepath);
  project.write({ "src/member.js": source });
  assert.equal(project.run("--check").status, 1);
});
