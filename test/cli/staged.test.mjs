import assert from "node:assert/strict";
import { chmodSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { parse } from "yaml";
import { BIN, createProject, modelSource, OUTPUT, REPOSITORY } from "../support/cli.mjs";

const USER = "src/user.ts";
const user = (field) => ({ [USER]: modelSource("User", `${field}: String`) });
const committed = (project, path = OUTPUT) => project.git("show", `HEAD:${path}`);

function repository(files = {}) {
  const project = createProject({
    ...user("first"),
    "src/tag.ts": modelSource("Tag"),
    "package.json": { name: "app" },
    ".gitignore": "node_modules\n",
    ...files,
  });
  mkdirSync(project.path("node_modules/.bin"), { recursive: true });
  symlinkSync(BIN, project.path("node_modules/.bin/mtgen"));
  for (const tool of ["husky", "lint-staged"]) {
    symlinkSync(join(REPOSITORY, "node_modules/.bin", tool), project.path(`node_modules/.bin/${tool}`));
  }
  project.git("init", "-q");
  project.git("add", ".");
  return project;
}

/** Stages one edit, leaves another unstaged, commits, and expects the types of the first alone. */
function commitPartly(project) {
  project.write(user("staged"));
  project.git("add", USER);
  project.write({ ...user("unstaged"), "src/draft.ts": modelSource("Draft") });
  project.git("commit", "-qm", "Change the user");
  assert.match(committed(project), /TagDocument[^]*\bstaged\?:/);
  assert.doesNotMatch(committed(project), /unstaged|Draft/);
  assert.equal(project.read(USER), user("unstaged")[USER]);
}

test("the hook from mtgen init commits the types of what is staged", () => {
  const project = repository();
  project.run("init", "--hook");
  commitPartly(project);
  project.git("commit", "-qam", "Take the rest");
  assert.match(committed(project), /unstaged\?:/);
  assert.equal(project.git("status", "--short", OUTPUT), "");
});

test("the hook stops a commit whose schema is broken", () => {
  const project = repository({ [USER]: modelSource("User", "name: ,") });
  project.run("init", "--hook");
  assert.throws(() => project.git("commit", "-qm", "Break the user"), /MT2001/);
});

test("works under husky", () => {
  const project = repository();
  assert.equal(project.exec("node_modules/.bin/husky", []).status, 0);
  assert.match(project.run("init", "--hook").stderr, /\.husky\/pre-commit: created/);
  commitPartly(project);
});

test("works under lint-staged, as the manual has it, whose file names do not shrink the output", () => {
  const manual = readFileSync(join(REPOSITORY, "docs/watch-and-hooks.md"), "utf8");
  const recipe = JSON.parse(/```json\n(\{\s*"lint-staged"[^`]*)```/.exec(manual)[1]);
  const project = repository({ "package.json": recipe, ".husky/pre-commit": "lint-staged\n" });
  project.exec("node_modules/.bin/husky", []);
  project.git("commit", "-qm", "Start");
  commitPartly(project);
});

test("lint-staged's file names are passed over without --staged too", () => {
  const project = repository({
    "package.json": { "lint-staged": { "*.ts": "mtgen" } },
    ".husky/pre-commit": "lint-staged\n",
  });
  project.exec("node_modules/.bin/husky", []);
  project.git("commit", "-qm", "Start");
  project.write(user("second"));
  project.git("commit", "-qam", "Change the user");
  assert.match(project.read(), /TagDocument[^]*second\?:/);
});

test("the hooks for pre-commit write and check", () => {
  const project = repository();
  const hooks = parse(readFileSync(join(REPOSITORY, ".pre-commit-hooks.yaml"), "utf8"));
  assert.deepEqual(
    hooks.map(({ stages }) => stages),
    [["pre-commit"], ["pre-commit"]],
  );
  const run = (id) => project.exec("sh", ["-c", hooks.find((hook) => hook.id === id).entry]).status;
  assert.deepEqual(["mtgen-check", "mtgen", "mtgen-check"].map(run), [1, 0, 0]);
});

test("--staged --check compares with the staged output, and writes nothing", () => {
  const project = repository();
  project.run();
  assert.equal(project.run("--staged", "--check").status, 1);
  project.git("add", OUTPUT);
  project.write(user("unstaged"));
  assert.deepEqual([project.run("--staged", "--check").status, project.run("--check").status], [0, 1]);
  project.git("add", USER);
  const before = project.git("status", "--short");
  assert.match(project.run("--staged", "--check").stderr, /Run: npx mtgen --staged\n/);
  assert.equal(project.git("status", "--short"), before);
});

test("the index decides which files and which config there are", () => {
  const project = repository({
    "src/deep/é old.ts": modelSource("Gone"),
    "src/quiet.ts": modelSource("Quiet"),
    "mtgen.config.json": { output: "staged.d.ts" },
  });
  project.remove("src/deep");
  project.git("rm", "-q", "--cached", "src/tag.ts");
  project.git("update-index", "--assume-unchanged", "src/quiet.ts");
  project.write({
    "src/later.ts": modelSource("Later"),
    "src/quiet.ts": modelSource("Loud"),
    "mtgen.config.json": { output: "unstaged.d.ts" },
  });
  project.git("add", "-N", "src/later.ts");
  assert.equal(project.run("--staged").status, 0);
  const names = project
    .git("show", ":staged.d.ts")
    .match(/\b(Gone|Quiet|Loud|Tag|Later|User)(?=Document\b)/g);
  assert.deepEqual([...new Set(names)].sort(), ["Gone", "Quiet", "User"]);
});

test("works from a package of a linked work tree", () => {
  const project = repository({ "api/package.json": {}, "api/src/pet.ts": modelSource("Pet") });
  project.git("commit", "-qm", "Start");
  project.git("worktree", "add", "-q", "linked");
  project.exec(process.execPath, [BIN, "init", "--hook"], { cwd: "linked/api" });
  project.write({ "linked/api/src/pet.ts": modelSource("Pet", "legs: Number") });
  project.git("-C", "linked", "commit", "-qam", "Count legs");
  assert.match(project.git("show", `linked:api/${OUTPUT}`), /legs\?:/);
});

test("an ignored output is written but not staged", () => {
  const project = repository({ ".gitignore": "node_modules\n*.gen.d.ts\n" });
  assert.deepEqual([project.run("--staged").status, project.git("ls-files", OUTPUT)], [0, ""]);
  assert.equal(project.run("--staged", "--check").status, 0);
});

test("--staged outside a repository says so", () => {
  const { status, stderr } = createProject(user("first")).run("--staged");
  assert.equal(status, 2);
  assert.match(stderr, /^error MT5004: .*not a git repository/);
});

test("a commit that has neither a model nor the output goes through, but not one that loses the last model", () => {
  const project = repository();
  project.git("rm", "-rq", "--cached", "src");
  const { status, stderr } = project.run("--staged");
  assert.deepEqual([status, project.read()], [0, undefined]);
  assert.match(stderr, /^note MT2002/);
  project.run();
  project.git("add", OUTPUT);
  assert.equal(project.run("--staged").status, 2);
});

const typed = (project) =>
  [...new Set(project.git("show", `:${OUTPUT}`).match(/(?<=interface )\w+(?=Document\b)/g))].sort();

test("a repository or work tree inside the project is passed over, and what is imported from it is read", () => {
  const project = repository({ ".gitignore": "node_modules\nignored\n" });
  project.git("commit", "-qm", "Start");
  project.git("worktree", "add", "-q", "trees/next");
  for (const folder of ["src/cloned", "ignored/cloned", "empty"]) project.git("init", "-q", folder);
  project.write({
    "trees/next/src/branch.ts": modelSource("Branch"),
    "ignored/cloned/hidden.ts": modelSource("Hidden"),
    "src/cloned/guest.ts": modelSource("Guest"),
    "src/cloned/fields.ts": "export const fields = { borrowed: String };",
    [USER]: `import { fields } from "./cloned/fields";\n${modelSource("User", "...fields")}`,
  });
  symlinkSync("../trees/next/src", project.path("src/untracked-link"));
  project.git("add", USER);
  assert.equal(project.run("--staged").status, 0);
  assert.deepEqual(typed(project), ["Tag", "User"]);
  assert.match(project.read(), /borrowed\?:/);
});

test("a submodule is read at the commit that is staged for it, and a link leads to what is staged", () => {
  const project = repository({ ".linked/kept.ts": modelSource("Kept") });
  const inShared = (...args) => project.git("-C", "shared", ...args);
  project.write({
    "shared/pin.ts": modelSource("Pin", "pinned: String"),
    "shared/old.ts": modelSource("Old"),
  });
  for (const args of [
    ["init", "-q"],
    ["add", "."],
    ["commit", "-qm", "Start"],
  ])
    inShared(...args);
  project.git("submodule", "add", "./shared", "shared");
  symlinkSync("../.linked", project.path("src/linked"));
  project.git("add", "src/linked");
  project.remove(".linked/kept.ts");
  project.write({
    "shared/pin.ts": modelSource("Pin", "ahead: String"),
    "shared/new.ts": modelSource("New"),
  });
  project.remove("shared/old.ts");
  inShared("add", "-A");
  inShared("commit", "-qm", "Move on");
  project.write({ "shared/draft.ts": modelSource("Draft") });
  project.write({ ".git/hooks/pre-commit": "#!/bin/sh\nnode_modules/.bin/mtgen --staged\n" });
  chmodSync(project.path(".git/hooks/pre-commit"), 0o755);
  project.git("commit", "-qm", "Add the submodule");
  assert.deepEqual(typed(project), ["Kept", "Old", "Pin", "Tag", "User"]);
  assert.match(committed(project), /pinned\?:/);

  project.git("rm", "-qf", "--cached", "shared");
  project.run("--staged");
  assert.deepEqual(typed(project), ["Kept", "Tag", "User"]);
});
