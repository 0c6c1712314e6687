import assert from "node:assert/strict";
import { test } from "node:test";
import { BIN, createProject, modelSource, OUTPUT } from "../support/cli.mjs";

const FILE = "src/a,b.ts";
const project = createProject({
  [FILE]: modelSource("User", 'boss: { type: mongoose.Schema.Types.ObjectId, ref: "Usr" }'),
  // Makes stderr pass for a terminal, and the run for a slow one.
  ".slow-terminal.cjs": "process.stderr.isTTY = true; process.uptime = () => 5;",
});

test("a warning has tsc's shape, and fails the run only under --strict", () => {
  const { status, stderr } = project.run();
  assert.equal(status, 0);
  assert.match(stderr, /^src\/a,b.ts:3:\d+ - warning MT2007: .*User\.boss/);
  assert.match(stderr, /1 model → .*\(1 warning, \d+ ms\)\n/);
  assert.equal(project.run("--strict").status, 1);
  assert.equal(project.run("-s", "--check").status, 1);
});

test("--reporter json prints one object, for failures too", () => {
  const { stdout, stderr } = project.run("--reporter", "json");
  const { diagnostics, ...rest } = JSON.parse(stdout);
  assert.deepEqual(
    [rest, stderr],
    [{ status: "unchanged", exitCode: 0, output: OUTPUT, files: [], models: 1, statedModels: [] }, ""],
  );
  const [{ severity, code, path, location }] = diagnostics;
  assert.deepEqual(
    [severity, code, path, location.file, location.line],
    ["warning", "MT2007", "User.boss", FILE, 3],
  );
  assert.equal(JSON.parse(project.run("--reporter=json", "--nope").stdout).diagnostics[0].code, "MT1001");
});

test("with --dry-run the report makes way for the file", () => {
  const { stdout, stderr } = project.run("--reporter", "json", "-d");
  assert.deepEqual([stdout, JSON.parse(stderr).status], [project.read(), "printed"]);
});

test("--reporter github prints escaped annotations, with paths from the top of the workspace", () => {
  const env = { GITHUB_WORKSPACE: project.path("..") };
  const { stdout } = project.exec(process.execPath, [BIN, "--reporter", "github"], { env });
  assert.match(stdout, /^::warning file=app\/src\/a%2Cb.ts,line=3,col=\d+,title=MT2007::[^\n]+\n$/);
});

test("colour and progress are for terminals, and NO_COLOR turns the colour off", () => {
  const onTerminal = (env) =>
    project.exec(process.execPath, ["-r", "./.slow-terminal.cjs", BIN], { env: { TERM: "xterm", ...env } })
      .stderr;
  const [yellow, progress] = ["\x1b[33m", "mtgen: checking the cache…"];
  assert.ok(onTerminal().includes(yellow) && onTerminal().includes(progress));
  assert.ok(!onTerminal({ NO_COLOR: "1" }).includes(yellow));
  assert.ok(!project.run().stderr.includes("\x1b"));
});

test("progress shows while one long stage keeps the main thread busy", () => {
  project.write({
    ".busy.cjs": `const fs = require("node:fs");
const threads = require("node:worker_threads");
threads.Worker = class extends threads.Worker {
  constructor(...args) {
    super(...args);
    const limit = Date.now() + 60_000;
    while (!fs.readFileSync("log", "utf8") && Date.now() < limit)
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
  }
};
process.stderr.isTTY = true;
process.uptime = () => 0.9;`,
  });
  project.exec("sh", ["-c", '"$0" -r ./.busy.cjs "$1" --no-cache 2> log', process.execPath, BIN]);
  assert.equal(project.read("log").split("[K")[0], "mtgen: working…\r\x1b");
});

test("a long list of one code is summed up, unless --verbose is given", () => {
  const refs = Array.from({ length: 8 }, (_, n) => `f${n}: { type: String, ref: "Nobody" }`);
  const many = createProject({ "a.ts": modelSource("A", refs.join(",\n")) });
  const { stderr } = many.run();
  assert.equal(stderr.match(/ - warning MT2007/g).length, 5);
  assert.match(stderr, /^… and 3 more warnings MT2007 in 1 file\. --verbose lists them\.\n.*8 warnings/m);
  assert.equal(many.run("--verbose").stderr.match(/ - warning MT2007/g).length, 8);
  many.write({ "mtgen.config.json": { diagnostics: { MT2007: "note" } } });
  assert.equal(many.run("--strict").status, 0);
});

test("says how many models keep their own interface", () => {
  const stated = modelSource("Tag").replace("mongoose.model(", "mongoose.model<{ name?: string | null }>(");
  const mixed = createProject({ "tag.ts": stated, "user.ts": modelSource("User") });
  assert.match(
    mixed.run().stderr,
    /^2 models → .* ms\)\. 1 keeps its own interface; mtgen adopt moves it\.\n/,
  );
  assert.deepEqual(JSON.parse(mixed.run("--reporter", "json").stdout).statedModels, ["Tag"]);
});
