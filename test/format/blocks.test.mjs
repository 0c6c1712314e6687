import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { format } from "prettier";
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

async function assertAsPrettier(text, style, memo = new Memo()) {
  assert.equal(await formatBlocks(text, style, memo), await format(text, { ...style, parser: "typescript" }));
}

const declarations = (fields) =>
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
  }).text;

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
    `interface ${name} extends Omit<Base, "${key}" | "a_rather_long_name" | "another_rather_long_name"> {\n  ${key}: () => ${name};\n}\n`;
  await assertAsPrettier(
    [block("One", "red"), block("Two", "tan"), block("Three", "red")].join("\n"),
    STYLES[1],
  );
  await assertAsPrettier(declarations(""), STYLES[1]);
  const [blocks, output] = format.mock.calls.map(({ arguments: [text] }) => text);
  assert.deepEqual(blocks.match(/(?<=interface )\w+/g), ["Two", "Three"]);
  assert.doesNotMatch(output, /prettier-ignore/);
});

test("a word that Prettier respells or reads as a keyword is not taken for a name", async () => {
  for (const text of [
    "type A = 0XA;\n\ntype B = 0XA;\n",
    "type A = 1e+21;\n\ntype B = 1e+21;\n",
    'interface A {\n  "a": () => 1;\n}\n\ninterface B {\n  "1": () => 1;\n}\n',
    "interface A {\n  new(): () => 1;\n}\n\ninterface B {\n  old(): () => 1;\n}\n",
  ]) {
    await assertAsPrettier(text, STYLES[1]);
  }
});

test("what only looks like a member or a block's end is left to Prettier", async () => {
  for (const text of [
    'type A = `{\n  a: "b";\n}`;\n',
    'interface A {\n  /* {\n  a: "b";\n  */\n  c: 1;\n}\n',
    '// prettier-ignore\ninterface A {\n  a: "b";\n}\n',
    "type A = `\n\nlet  a\n\nb`;\n\n/* a\n\nlet  a\n\n*/\n",
    '// prettier-ignore\n/** A. */\nexport declare namespace a {\n  type  B = "c";\n\n  type D = 1;\n}\n',
    "type A = { a: 1;\n  b: 2;\n};\n",
  ]) {
    await assertAsPrettier(text, STYLES[1]);
  }
  await assertAsPrettier("type A = 1;\n\ntype B = 2;\n", { insertPragma: true });
});

test("a block inside a comment stays as it is", () =>
  assertAsPrettier('/*\n\ninterface A {\n  a: "b";\n}\n\n*/\n', { singleQuote: true }));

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
        ...[`a: ${a};`, `readonly get?: ${a};`, `"b": ${a};`, `"b-c": ${a};`, `1: ${a};`, `get c(): ${a};`],
        ...[
          `set c(value: ${a});`,
          `i: readonly (${a})[];`,
          `d(x?: ${a}, ...y: ${b}): void;`,
          `new(): ${a};`,
          `(): ${a};`,
        ],
        ...[
          `/** A "note"; */\n  e: ${a};`,
          `/**\n   * f: 1;\n   *\n   */\n  f: ${a};`,
          `g: {\n    h: ${a};\n  };`,
        ],
      ),
    );
  const members = fc.array(member, { minLength: 1, maxLength: 3 });
  const bodies = fc.sample(members, { seed: 12, numRuns: 300 });
  const text = bodies.map((body) => `interface A {\n  ${body.join("\n  ")}\n}\n`).join("\n");
  for (const style of STYLES) await assertAsPrettier(text, style);
});
