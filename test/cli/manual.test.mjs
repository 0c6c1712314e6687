import assert from "node:assert/strict";
import { mkdirSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { parse } from "yaml";
import { SHAPES } from "../../dist/config/index.js";
import { BIN, createProject, modelSource, REPOSITORY } from "../support/cli.mjs";
import { examples, page } from "../support/manual.mjs";

function installed(files) {
  const fields = "settings: Object, balance: mongoose.Schema.Types.Decimal128";
  const project = createProject({
    "package.json": {},
    "src/money.ts": "export type Money = string;",
    "src/models/user.ts": modelSource("User", fields),
    ...files,
  });
  mkdirSync(project.path("node_modules/.bin"), { recursive: true });
  symlinkSync(BIN, project.path("node_modules/.bin/mtgen"));
  symlinkSync(REPOSITORY, project.path("node_modules/mtgen"), "junction");
  project.git("init", "-q");
  return project;
}

test("the manual's commands succeed", () => {
  const project = installed();
  project.git("add", "src");
  const [preCommit, workflow] = examples("docs/watch-and-hooks.md", "yaml").map((text) => parse(text));
  const commands = [
    ...["command-line", "watch-and-hooks"].flatMap((name) =>
      examples(`docs/${name}.md`, "sh").join("").trim().split("\n"),
    ),
    preCommit.repos[0].hooks[0].entry,
    workflow.jobs.types.steps.at(-1).run,
  ];
  for (const command of commands) {
    const { status, stderr } = project.exec("sh", [
      "-c",
      command.replace(/^npx (--no-install )?/, "node_modules/.bin/"),
    ]);
    assert.equal(status, 0, `${command}\n${stderr}`);
  }
});

test("the library example runs", () => {
  const project = installed({ "example.mjs": examples("docs/command-line.md", "js")[0] });
  assert.match(
    project.exec(process.execPath, ["example.mjs"]).stdout,
    /^\d+ characters for .*mongoose.gen.d.ts\n$/,
  );
});

test("the example config does what it says", () => {
  const project = installed({
    "mtgen.config.json": examples("docs/config.md", "json")[0],
    "src/legacy/old.ts": modelSource("Old"),
    "src/models/page.ts": `import permalink from "mongoose-permalink";
${modelSource("Page").replace("export", "schema.plugin(permalink);\nexport")}`,
  });
  assert.equal(project.run("--strict").status, 0);
  const text = project.read("src/db.d.ts");
  for (const wanted of [
    /balance\?: Money/,
    /settings\?: \{ theme: string \}/,
    /permalink\?: string/,
    /relink/,
  ]) {
    assert.match(text, wanted);
  }
  assert.doesNotMatch(text, /OldDocument/);
});

test("the example montype.ini does what it says", () => {
  const project = installed({
    "montype.ini": examples("docs/config.md", "ini")[0],
    "src/draft.ts": modelSource("Draft"),
  });
  const { stdout } = project.run("-d");
  assert.match(stdout, /import \{ Money \} from "\.\.\/money";[^]*balance\?: Money/);
  assert.doesNotMatch(stdout, /Draft/);
});

test("the manual has every key, and every flag of --help", () => {
  const flags = createProject()
    .run("--help")
    .stdout.match(/--[a-z-]+/g);
  const missing = [
    ...flags.filter((flag) => !page("docs/command-line.md").includes(flag)),
    ...Object.keys(SHAPES).filter((key) => !page("docs/config.md").includes(`\`${key}\``)),
  ];
  assert.deepEqual(missing, []);
});
