import assert from "node:assert/strict";
import { before, test } from "node:test";
import { LIBRARY } from "./library.mjs";
import { built, committedProject } from "./project.mjs";

const project = committedProject(LIBRARY, {
  type: "module",
  compilerOptions: { verbatimModuleSyntax: true, noUnusedLocals: true, declaration: true },
});
let original, run, adopted;

before(async () => {
  original = await built(project);
  run = project.run("adopt");
  project.write({
    "src/proof.ts": `import { Books } from "./book.js";
import type * as generated from "./interfaces/mongoose.gen.js";
import { Member } from "./member.js";
import { Notice, Reminder } from "./notice.js";
import { Shelves } from "./shelf.js";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
export type Proof = [
  Holds<Same<typeof Books, generated.BookModel>>,
  Holds<Same<typeof Member, generated.MemberModel>>,
  Holds<Same<typeof Notice, generated.NoticeModel>>,
  Holds<Same<typeof Reminder, generated.ReminderModel>>,
  Holds<Same<typeof Shelves, generated.ShelfModel>>,
  Holds<Same<generated.Member["tier"], "basic" | "patron">>,
  Holds<Same<Parameters<typeof Member.byName>, [name: string]>>,
];
type Holds<T extends true> = T;
`,
  });
  adopted = await built(project);
  delete adopted.javascript["proof.js"];
  delete adopted.javascript["interfaces/mongoose.gen.js"];
  project.remove("src/proof.ts");
});

test("the build stays green, and each moved model has its generated type", () => {
  assert.equal(run.status, 0, run.stderr);
  assert.deepEqual(original.errors, []);
  assert.deepEqual(adopted.errors, []);
  assert.match(run.stderr, /^5 of 6 models moved: /m);
});

test("the JavaScript is the same, byte for byte", () => {
  assert.equal(Object.keys(original.javascript).length, Object.keys(LIBRARY).length);
  assert.deepEqual(adopted.javascript, original.javascript);
});

test("a model whose move would add an error is left untouched, and the error is shown where it is", () => {
  assert.equal(project.read("src/fine.ts"), LIBRARY["src/fine.ts"]);
  assert.match(
    run.stderr,
    /left +Fine: the move would add 1 error\n +src\/fine\.ts:12:88 .*'paidOn' does not exist/,
  );
});

test("exported interfaces become aliases, and the others go", () => {
  const types = project.read("src/member.types.ts");
  assert.match(types, /^\/\/ The types of a member\.\n\nimport type /);
  assert.match(types, /\/\*\* Someone with a card\. \*\/\nexport type IMember = Member;/);
  assert.match(
    types,
    /export type IMemberDoc = MemberDocument;\n\nexport type IMemberModel = MemberModel;\n$/,
  );
  assert.match(
    project.read("src/book.ts"),
    /type Book = generated\.Book\r\nexport type \{ Book as default \}\r\n/,
  );
  assert.match(
    project.read("src/shelf.ts"),
    /export type Position = NonNullable<generated\.Shelf\["position"\]>;/,
  );
  assert.match(project.read("src/desk.ts"), /\(shelf: ShelfDocument\)/);
  assert.doesNotMatch(project.read("src/book.ts"), /interface |Copy|BookMethods|HydratedDocument| as Model/);
  assert.doesNotMatch(project.read("src/notice.ts"), /INotice|IReminder/);
});

test("comments move to the schema", () => {
  const member = project.read("src/member.ts");
  assert.match(member, /\n {4}\/\*\* As printed on the card\. \*\/\n {4}name: /);
  assert.match(member, /\n {4}\/\/ decides the loan limit\n {4}tier: /);
  assert.match(member, /\/\*\* Whether one more loan is allowed\. \*\/\nschema\.methods\.mayBorrow/);
  assert.match(member, /\/\/ createdAt: When the card was issued\.\nconst schema/);
  assert.match(project.read("src/interfaces/mongoose.gen.ts"), /As printed on the card/);
});

test("what an interface knew better is kept in the config", () => {
  const { $schema: _, ...config } = JSON.parse(project.read("mtgen.config.json"));
  assert.deepEqual(config, {
    output: "src/interfaces/mongoose.gen.ts",
    overrides: {
      "Member.tier": '"basic" | "patron"',
      "Member.preferences": "./src/member.types.js#Preferences",
    },
  });
});

test("a file keeps its line ends, quotes and lack of semicolons", () => {
  assert.doesNotMatch(project.read("src/book.ts"), /[^\r]\n|"|;/);
});

test("the output is the one that mtgen writes", () => {
  const { status, stderr } = project.run("--check");
  assert.equal(status, 0, stderr);
});

test("a second run changes nothing, and needs no commit first", () => {
  const state = () => [
    project.git("status", "--short"),
    project.git("diff"),
    project.read("mtgen.config.json"),
  ];
  const first = state();
  const { status, stdout } = project.run("adopt", "--reporter", "json");
  const report = JSON.parse(stdout);
  assert.equal(status, 0);
  assert.equal(report.status, "unchanged");
  assert.deepEqual(
    report.models.map(({ names, isMoved, errors }) => [names, isMoved, errors[0].location.file]),
    [[["Fine"], false, "src/fine.ts"]],
  );
  assert.deepEqual(state(), first);
});
