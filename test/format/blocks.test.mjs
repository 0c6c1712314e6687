import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { format } from "prettier";
import { declareInterface, declareType, joinBlocks, printBlocks } from "../../dist/dts/index.js";
import { libraries } from "../../dist/files/index.js";
import { formatBlocks } from "../../dist/format/block-formatter.js";
import { local } from "../../dist/format/prettier-thread.js";
import { Memo } from "../../dist/memo/index.js";
import { emitProgram } from "../support/read-program.mjs";

const STYLES = [
  {},
  { singleQuote: true, semi: false, endOfLine: "crlf", bracketSpacing: false },
  { useTabs: true, tabWidth: 4, printWidth: 60, quoteProps: "consistent" },
  { tabWidth: 8, printWidth: 120, objectWrap: "collapse", singleQuote: true },
];

async function assertAsPrettier(given, style, memo = new Memo()) {
  const blocks = given.map((each) => (typeof each === "string" ? { text: each } : each));
  const wanted = await format(joinBlocks(blocks), { ...style, parser: "typescript" });
  assert.equal(await formatBlocks(blocks, style, memo), wanted);
}

const blocksOf = (statements) =>
  printBlocks({ header: [], imports: [], importLines: [], sections: statements.map((each) => [each]) });

const declarations = (fields) =>
  printBlocks(
    emitProgram({
      "user.ts": `import { Schema, model } from "mongoose";
      model("User", new Schema({
        /** What they are called. */
        name: { first: String, "last-name": String },
        role: { type: String, enum: ["it's", "guest", "a rather long name", "another rather long name"] },
        boss: { type: Schema.Types.ObjectId, ref: "User" },
        pets: [{ kind: String }],
        age: Number,
        ${fields}
      }));`,
    }).file,
  );

test("an output comes out as from Prettier, in each style, through one memo", async () => {
  const memo = new Memo();
  for (const style of STYLES) await assertAsPrettier(declarations(""), style, memo);
});

test("an added field does not need Prettier", async (t) => {
  const memo = new Memo();
  await formatBlocks(declarations(""), STYLES[1], memo);
  const prettier = t.mock.method(libraries, "prettier");
  await assertAsPrettier(declarations("nickname: String"), STYLES[1], new Memo(memo.serialize()));
  assert.equal(prettier.mock.callCount(), 0);
});

test("nor does it after a build that has left its block as it was", async (t) => {
  const memo = new Memo();
  for (let build = 0; build < 2; build++) {
    await formatBlocks(declarations(""), STYLES[1], memo);
    memo.sweep();
  }
  const prettier = t.mock.method(libraries, "prettier");
  await assertAsPrettier(declarations("nickname: String"), STYLES[1], memo);
  assert.equal(prettier.mock.callCount(), 0);
});

test("Prettier sees one of the blocks that differ only in names, and none that it is told to ignore", async (t) => {
  const format = t.mock.method(local, "format");
  const block = (name, key) =>
    `interface ${name} extends Omit<Base, "${key}" | "a_rather_long_name" | "another_rather_long_name"> {\n  ${key}: () => ${name};\n}`;
  await assertAsPrettier([block("One", "red"), block("Two", "tan"), block("Three", "red")], STYLES[1]);
  await assertAsPrettier(declarations(""), STYLES[1]);
  const [blocks, output] = format.mock.calls.map(({ arguments: [text] }) => text);
  assert.deepEqual(blocks.match(/(?<=interface )\w+/g), ["Two", "Three"]);
  assert.doesNotMatch(output, /prettier-ignore/);
});

test("a word that Prettier respells or reads as a keyword is not taken for a name", async () => {
  for (const blocks of [
    ["type A = 0XA;", "type B = 0XA;"],
    ["type A = 1e+21;", "type B = 1e+21;"],
    ['interface A {\n  "a": () => 1;\n}', 'interface B {\n  "1": () => 1;\n}'],
    ["interface A {\n  new(): () => 1;\n}", "interface B {\n  old(): () => 1;\n}"],
  ]) {
    await assertAsPrettier(blocks, STYLES[1]);
  }
});

test("what only looks like a member or a block's end is left to Prettier", async () => {
  for (const type of [
    '`{\n  a: "b";\n}`',
    '{\n  /* {\n  a: "b";\n  */\n  c: 1;\n}',
    "`\n\nlet  a\n\nb`",
    "{\n  $: 0;\n}",
  ]) {
    const members = [
      { name: "a", type: '"b"' },
      { name: "c", type },
    ];
    await assertAsPrettier(blocksOf([declareType("A", type), declareInterface("B", members)]), STYLES[1]);
  }
  await assertAsPrettier(["type A = 1;", "type B = 2;"], { insertPragma: true });
});

test("random members come out as from Prettier", async () => {
  const joined = (part, separators) =>
    fc
      .tuple(fc.array(part, { minLength: 1, maxLength: 3 }), fc.constantFrom(...separators))
      .map(([parts, separator]) => parts.join(separator));
  const { type } = fc.letrec((tie) => ({
    type: fc.oneof({ maxDepth: 2 }, tie("name"), joined(tie("operand"), [" | ", " | ", " & ", "|"])),
    name: fc.constantFrom(
      ...`string null a.b.Long_name$ 1 1.0 0XA 1E3 {} A["b"] "a" "it's" "é" "a;"`.split(" "),
      "`${A}`",
    ),
    operand: fc.oneof(
      { arbitrary: tie("name"), weight: 3 },
      tie("type").chain((inner) =>
        fc.constantFrom(`(${inner})[]`, `(${inner})`, `${inner}[]`, `keyof ${inner}`),
      ),
      joined(tie("type"), [", ", ", ", ","]).map((list) => `Map<${list}>`),
    ),
  }));
  const member = fc
    .tuple(type, type)
    .chain(([a, b]) =>
      fc.constantFrom(
        ...["a", "b-c", "1", "new"].map((name) => ({ name, type: a })),
        { name: "get", type: a, readonly: true, optional: true },
        { name: "c", type: a, accepts: b, optional: true },
        { name: "i", type: `readonly (${a})[]` },
        { name: "d", signature: `(x?: ${a}, ...y: ${b}): void` },
        { name: "e", type: a, doc: 'A "note";' },
        { name: "f", type: a, doc: "f: 1;\n\n  indented" },
        { name: "g", type: [{ name: "h", type: a }], also: ["null"] },
        { name: "j", type: [{ name: "k", type: a }], accepts: b },
      ),
    );
  const bodies = fc.sample(fc.array(member, { minLength: 1, maxLength: 3 }), { seed: 12, numRuns: 300 });
  const statements = bodies.map((members, index) =>
    index % 3
      ? declareInterface("A", members)
      : declareType("A", { kind: "object", members, isInline: index % 2 === 0 }),
  );
  for (const style of STYLES) await assertAsPrettier(blocksOf(statements), style);
});
