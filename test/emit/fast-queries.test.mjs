import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { test } from "node:test";
import { generate } from "../../dist/index.js";
import { installedProject, runTsc } from "../support/compile.mjs";
import { assertCompiles, fixture, fixtureText } from "./typed-project.mjs";

const options = { fastQueries: true };

const CALLS = [
  "find()",
  "find({})",
  'find({ title: /a/, author: "1", tags: { $in: ["b"] }, closedBy: null })',
  'find({ "review.note": "a", "replies.text": { $ne: "b" }, $or: [{ title: "c" }, { $and: [{ tags: "d" }] }] })',
  'find({ "replies.0.text": "a", $text: { $search: "b" } })',
  "find(anything)",
  'find({ title: "a" }, "title")',
  "find({}, { title: 1 })",
  "find({}, null, { lean: true })",
  "find<{ one: 1 }>({})",
  'findOne({ _id: "1" })',
  "findOne({}, null, { lean: true })",
  'findById("1")',
  'findById("1", "title")',
  'findOneAndUpdate({ title: "a" }, { $set: { title: "b" } })',
  'findOneAndUpdate({}, { title: "b" }, { new: true })',
  "findOneAndUpdate({}, {}, { new: true, upsert: true })",
  "findOneAndUpdate({}, {}, { lean: true })",
  "findOneAndUpdate({}, {}, { includeResultMetadata: true })",
  "findOneAndUpdate({}, {}, { projection: { title: 1 } })",
  'findByIdAndUpdate("1", { $push: { tags: "a" } }, { returnDocument: "after" })',
  'findByIdAndUpdate("1", {}, { returnDocument: "after", upsert: true })',
  'findOneAndDelete({ title: "a" })',
  "findOneAndDelete({}, { lean: true })",
  'findByIdAndDelete("1")',
  "countDocuments()",
  'countDocuments({ title: "a" }, { limit: 1 })',
  'exists({ title: "a" })',
  'updateOne({ title: "a" }, { $set: { title: "b" } }, { upsert: true })',
  'updateMany({}, [{ $set: { title: "b" } }])',
  'deleteOne({ title: "a" })',
  "deleteMany()",
];

const MISTAKES = {
  8: ["find(1)", "findOne({ $or: 1 })"],
  9: [
    "find(1)",
    "find({ title: 1 })",
    'findOne({ "review.note": 1 })',
    'findOne({ "replies.text": { $in: [1] } })',
    "countDocuments({ $or: [{ title: true }] })",
    "deleteMany({ title: { $greater: 1 } })",
    "exists(mistyped)",
    'updateOne({}, {}, { upsert: "yes" })',
  ],
};

const QUERIES = `import mongoose, { type Model } from "mongoose";
import { Thread } from "../models/thread.js";

declare const anything: any, Loose: Model<any>;
const Own = mongoose.model<{ size: number }>("Own");
const mistyped = { title: "a", "review.note": 1 };

${CALLS.map((call, index) => `export const call${index} = Thread.${call};`).join("\n")}
export const others = [Own.find({ size: 1 }), Own.findById("1"), Loose.findOne({ any: 1 })] as const;
export const inferredFromContext: { one: 1 }[] = await Thread.find();
`;

/** Without the flag, the raw type is written as its difference from the lean one, and tsc may spell that out. */
const RAW_FROM_LEAN = /Omit<(import\("[^"]*"\)\.)Thread, [^>]*> & \{[^{}]*_id\?: [^{}]*\}/g;

/** The declarations that tsc writes for the calls spell out the type of each. Fields may come in any order. */
async function typesOfCalls(mongoose, project, fastQueries) {
  const { text, output } = await generate({ cwd: project.root, include: ["src/models"], fastQueries });
  project.write(relative(project.root, output), text);
  const mistakes = MISTAKES[mongoose].map((call) => `// @ts-expect-error\nThread.${call};\n`);
  project.write("src/checks/calls.ts", QUERIES + mistakes.join(""));
  const flags = ["--noEmit", "false", "--emitDeclarationOnly", "--rootDir", "src", "--outDir", "out"];
  assert.deepEqual((await runTsc(project.root, { flags })).errors, []);
  return readFileSync(join(project.root, "out/checks/calls.d.ts"), "utf8")
    .replace(RAW_FROM_LEAN, "$1ThreadRaw")
    .split("\n")
    .sort();
}

for (const mongoose of [8, 9]) {
  test(`fastQueries changes neither the type of a query nor its errors on Mongoose ${mongoose}`, async (t) => {
    const paths = ["package.json", "src/models/member.ts", "src/models/thread.ts"];
    const files = Object.fromEntries(paths.map((path) => [path, fixtureText(`types/forum/${path}`)]));
    files["src/checks/exact.ts"] = fixtureText("types/exact.ts");
    files["src/models/member.ts"] = `// @ts-nocheck\n${files["src/models/member.ts"]}`;
    const compilerOptions = { declaration: true, skipLibCheck: true };
    const project = installedProject({ files, mongoose, compilerOptions });
    t.after(project.remove);
    const plain = await typesOfCalls(mongoose, project, false);
    assert.match(
      plain.find((line) => line.includes(" call0:")),
      /ThreadDocument\[\]/,
    );
    assert.deepEqual(await typesOfCalls(mongoose, project, true), plain);
  });
}

for (const [name, typescript, mongoose, compilerOptions] of [
  ["forum", 7, 9, { exactOptionalPropertyTypes: true, declaration: true }],
  ["forum", 7, 8, {}],
  ["awkward", 5, 9, {}],
  ["awkward", 7, 8, {}],
]) {
  test(`the ${name} project compiles under fastQueries on TypeScript ${typescript}, Mongoose ${mongoose}`, () =>
    assertCompiles({ folder: fixture(`types/${name}`), typescript, mongoose, compilerOptions, options }));
}
