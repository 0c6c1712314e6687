import assert from "node:assert/strict";
import { test } from "node:test";
import { parseArguments } from "../../dist/cli/arguments.js";
import { init } from "../../dist/cli/init.js";
import { committedProject, runInProcess } from "../adopt/project.mjs";
import { runTsc } from "../support/compile.mjs";

const NAMED_TIMES = '{ timestamps: { createdAt: "built", updatedAt: "mended" } }';

/** Working code that no true type can keep compiling: by model, its definition and options, and a use of it. */
const LIMITS = {
  PlainArray: ["{ words: [String] }", 'const some: Partial<InstanceType<typeof M>> = { words: ["a"] };'],
  NamedTimes: [`{ word: String }, ${NAMED_TIMES}`, "const some: InferSchemaType<typeof schema> = new M();"],
  OwnDocument: [
    "{ word: String }",
    "(theirs: HydratedDocumentFromSchema<typeof schema>): InstanceType<typeof M> => theirs;",
  ],
  HeldData: [
    "{ parts: [{ word: String }] }",
    "const held = new M().toObject(); const some: InferSchemaType<typeof schema> = held;",
  ],
  HeldDocument: [
    "{ word: { type: String, required: true, select: false } }",
    'async () => { const held = new M(); (await M.find().select("+word")).push(held); };',
  ],
};

/** The manual's way round the second limit. */
const MENDED = { LiteralTimes: [`{ word: String }, ${NAMED_TIMES} as const`, LIMITS.NamedTimes[1]] };

test("init leaves out each model whose working code the compiler would refuse, and no other", async (context) => {
  const files = Object.entries({ ...LIMITS, ...MENDED }).map(([name, [definition, use]]) => [
    `src/${name}.ts`,
    `import { model, Schema, type HydratedDocumentFromSchema, type InferSchemaType } from "mongoose";
const schema = new Schema(${definition});
const M = model("${name}", schema);
${use}`,
  ]);
  // Mongoose 8 imports itself by name, which from its real folder would be the newest major.
  const paths = { mongoose: ["./node_modules/mongoose/types/index.d.ts"] };
  const project = committedProject(Object.fromEntries(files), { mongoose: 8, compilerOptions: { paths } });
  const { status, stderr } = await runInProcess(() => init(parseArguments(["init"], project.root)), context);
  assert.equal(status, 0, stderr);
  assert.deepEqual(JSON.parse(project.read("mtgen.config.json")).untyped, Object.keys(LIMITS).sort());
  assert.deepEqual((await runTsc(project.root, { flags: ["--noEmit"] })).errors, []);
});
