import assert from "node:assert/strict";
import { chmodSync } from "node:fs";
import { test } from "node:test";
import { parse } from "yaml";
import { parseArguments } from "../../dist/cli/arguments.js";
import { withLine } from "../../dist/cli/hook/script.js";
import { planSetup } from "../../dist/cli/setup.js";
import { createProject } from "../support/cli.mjs";

const HOOK = ".git/hooks/pre-commit";
const STUB = "node_modules/.bin/mtgen";
const LINE = `if grep -qs mtgen package.json; then ${STUB} --staged || [ $? = 127 ] || exit 1; fi`;

// init runs in this process, where no git config of the user's may reach it.
for (const name of Object.keys(process.env)) if (name.startsWith("GIT_")) delete process.env[name];
Object.assign(process.env, { GIT_CONFIG_GLOBAL: createProject().path("none"), GIT_CONFIG_NOSYSTEM: "1" });

/** Its mtgen only says where and how it was run. */
function repository(files = {}, hooksPath) {
  const project = createProject({
    "package.json": {},
    [STUB]: '#!/bin/sh\necho "ran in ${PWD##*/} with $*"\nexit ${STATUS:-0}\n',
    ...files,
  });
  chmodSync(project.path(STUB), 0o755);
  project.git("init", "-q");
  if (hooksPath) project.git("config", "core.hooksPath", hooksPath);
  return {
    ...project,
    init(cwd = ".") {
      const { edits, remarks } = planSetup(parseArguments(["init", "--hook"], project.path(cwd)));
      edits.write();
      return [...edits.summaries().map((parts) => parts.join(": ")), ...remarks].join("\n");
    },
    commit(env) {
      const { status, stderr } = project.exec("git", ["commit", "-qm", "Try", "--allow-empty"], { env });
      return [status, stderr.match(/^ran .*/gm) ?? []];
    },
  };
}
const RAN = [0, ["ran in app with --staged"]];

const scripts = [
  "#!/bin/sh\n<>",
  "<>npm test\n",
  "#!/bin/sh\nset -e\n<># Lint first.\nnpm run lint\n",
  'export A=1 \\\n  B="two\nlines" # why\nC=$(pwd)\n<>exec npm test\n',
  '. "$(dirname -- "$0")/_/husky.sh"\n[ -s "$HOME/nvm.sh" ] && \\. "$HOME/nvm.sh"\nnvm use\n<>npm test\n',
  "<>export A=1 &&\n  npm test\n",
  "<>CI=1 npm test\n",
  "<>set -e; if true; then\n  export A=1\nfi\n",
  "<>. /dev/stdin <<END\nexport A=1\nEND\n",
  'export A="$(echo "a\nb")"\n<>true\n',
];
for (const script of scripts) {
  test(`the line goes between statements in ${JSON.stringify(script)}`, () => {
    assert.equal(withLine(script.replace("<>", ""), "LINE"), script.replace("<>", "LINE\n"));
  });
}

test("goes where core.hooksPath leads, and not into a folder that husky has left behind", () => {
  for (const hooksPath of [".githooks", undefined]) {
    const project = repository({ ".husky/commit-msg": "true" }, hooksPath);
    project.init();
    assert.deepEqual([project.commit(), project.read(".husky/pre-commit")], [RAN, undefined]);
  }
});

test("refuses a folder of hooks outside the repository, and says what to add", () => {
  const project = repository({}, "../hooks");
  assert.throws(project.init, ({ diagnostic }) => diagnostic.hint === `Have it run: ${LINE}`);
  assert.equal(project.read("mtgen.config.json"), undefined);
});

test("a hook that only mentions mtgen gets the line, and one that git passes over is made executable", () => {
  for (const script of ["# mtgen\necho 'run mtgen'\ncat mtgen.config.json\n", `${LINE}\n`]) {
    const project = repository({ [HOOK]: `#!/bin/sh\n${script}` });
    project.init();
    assert.deepEqual(project.commit(), RAN);
  }
});

test("stops a commit where mtgen fails, but not where the package or mtgen is missing", () => {
  const project = repository({ "api/package.json": {} });
  project.init("api");
  assert.deepEqual(project.commit({ STATUS: "2" }), [1, ["ran in api with --staged"]]);
  const manifest = project.read("api/package.json");
  project.write({ "api/package.json": {} });
  assert.deepEqual(project.commit(), [0, []]);
  project.remove("api");
  assert.deepEqual(project.commit(), [0, []]);
  project.write({ "api/package.json": manifest });
  project.remove("node_modules");
  assert.deepEqual(project.commit(), [0, []]);
});

test("under Yarn PnP, the hook asks Yarn for the program, and not for the script of that name", () => {
  const project = repository({ ".pnp.cjs": "", "api/package.json": {} });
  project.remove("node_modules");
  project.init("api");
  assert.match(project.read(HOOK), /\(cd api && yarn run --top-level --binaries-only mtgen --staged\)/);
  assert.equal(project.read("api/mtgen.config.json"), "{}\n");
});

test("husky 5 to 8 get their own first line, and a husky that is not set up a remark", () => {
  const older = repository({ ".husky/_/husky.sh": "" }, ".husky");
  older.init();
  assert.equal(older.read(".husky/pre-commit"), `#!/bin/sh\n. "$(dirname "$0")/_/husky.sh"\n${LINE}\n`);
  const fresh = repository({
    "package.json": { scripts: { prepare: "husky" } },
    ".husky/pre-commit": "true",
  });
  assert.match(fresh.init(), /\.husky\/pre-commit: changed.*\ngit does not run this hook yet/);
});

const husky4 = "#!/bin/sh\n# husky\n";
const lefthook = "#!/bin/sh\nlefthook run pre-commit\n";
const job = { mtgen: { run: LINE } };
const configs = [
  [
    husky4,
    "package.json",
    { husky: { hooks: { "pre-commit": "lint" } } },
    (data) => data.husky.hooks,
    { "pre-commit": `${LINE}; lint` },
  ],
  [
    husky4,
    "package.json",
    { devDependencies: { husky: "^4" } },
    (data) => data.husky.hooks,
    { "pre-commit": LINE },
  ],
  [
    husky4,
    ".huskyrc",
    "hooks:\n  pre-commit: lint # ours\n",
    (data) => data.hooks,
    { "pre-commit": `${LINE}; lint` },
  ],
  [lefthook, "lefthook.yml", "# Nothing yet.", (data) => data["pre-commit"], { commands: job }],
  [lefthook, "lefthook.yml", "pre-commit:\n", (data) => data["pre-commit"], { commands: job }],
  [
    lefthook,
    ".lefthook.yaml",
    "pre-commit: {piped: true}",
    (data) => data["pre-commit"],
    { piped: true, commands: job },
  ],
  [
    lefthook,
    "lefthook.yml",
    "pre-commit:\n    jobs:\n    - run: |\n        a\npre-push:\n    jobs: [{run: mtgen}]",
    (data) => data["pre-commit"],
    { jobs: [{ run: "a\n" }], commands: job },
  ],
  [lefthook, "lefthook.json", {}, (data) => data["pre-commit"], { commands: job }],
];
for (const [script, name, content, part, wanted] of configs) {
  test(`edits ${name} once, and not the hook that is made from it: ${JSON.stringify(content)}`, () => {
    const project = repository({ [HOOK]: script, [name]: content });
    assert.doesNotMatch(project.init(), /not run this hook/);
    assert.match(project.init(), /already runs mtgen/);
    assert.deepEqual([part(parse(project.read(name))), project.read(HOOK)], [wanted, script]);
  });
}

test("a new job leaves the rest of lefthook's config as it was", () => {
  const [head, tail] = [
    "pre-commit:\n  commands:\n    lint: {run: 'a'}   # why\n",
    "\n# Later.\npre-push:\n  jobs:\n  - run: b\n",
  ];
  const project = repository({ "lefthook.yml": head + tail });
  assert.match(project.init(), /To set it up, run: lefthook install/);
  assert.equal(project.read("lefthook.yml"), `${head}    mtgen:\n      run: ${LINE}\n${tail}`);
});

test("simple-git-hooks gets the line in its config, and in the hook that it has written", () => {
  const head = '#!/bin/sh\n[ -z "$SKIP_SIMPLE_GIT_HOOKS" ] || exit 0\n';
  const project = repository({ [HOOK]: `${head}true`, ".simple-git-hooks.json": { "pre-commit": "true" } });
  project.init();
  assert.deepEqual(JSON.parse(project.read(".simple-git-hooks.json")), { "pre-commit": `${LINE}; true` });
  assert.deepEqual([project.read(HOOK), project.commit()], [`${head}${LINE}; true\n`, RAN]);
});

test("a config that is code is left alone, with the line to put there", () => {
  const project = repository({ [HOOK]: husky4, "husky.config.js": "module.exports = {};" });
  assert.throws(
    project.init,
    ({ diagnostic }) => diagnostic.hint === `Set hooks.pre-commit there to: ${LINE}`,
  );
});
