import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { CODES } from "../../dist/diagnostics/index.js";
import { runProgram } from "../support/run-mongoose.mjs";
import { accepted, compare } from "./compare.mjs";
import { programs, show } from "./programs/programs.mjs";
import { HEADER } from "./programs/writer.mjs";
import { search } from "./seeds.mjs";

for (const major of [9, 8, 7, 6]) {
  test(`generated programs are read as Mongoose ${major} runs them`, async () => {
    const aspects = new Set();
    const agrees = fc.asyncProperty(programs(major), async (files) => {
      const mongoose = accepted(files, major);
      fc.pre(mongoose !== undefined);
      const { real, differences, diagnostics } = await compare(mongoose, files, major);
      for (const key of Object.keys(real)) aspects.add(key.split(" ")[1]);
      const warnings = diagnostics.filter(({ code }) => code !== CODES.lateMember);
      const faults = [...differences, ...warnings.map(({ message }) => message)];
      assert.ok(faults.length === 0, `${show(files)}\n${faults.join("\n")}`);
    });
    // With one skip allowed for each run, a generator of programs that Mongoose rejects fails too.
    await fc.assert(agrees, { ...search(major === 6 ? 80 : 200, major), maxSkipsPerRun: 1 });
    const expected =
      "type required default select enum ref aliasOf methods statics queries virtuals variants";
    assert.deepEqual(
      expected.split(" ").filter((aspect) => !aspects.has(aspect)),
      [],
    );
  });
}

const SAMPLE = `${HEADER}
mongoose.model("Target", new Schema({}));
const schema = new Schema(
  {
    title: { type: String, required: true, enum: ["a", "b"], alias: "heading" },
    count: { type: Number, default: 1, select: false, allowNull: false },
    parts: [{ owner: { type: Schema.Types.ObjectId, ref: "Target" } }],
  },
  { timestamps: true, minimize: false },
);
schema.methods.touch = () => 1;
schema.statics.recent = () => 1;
schema.query.own = () => 1;
mongoose.model("Main", schema).discriminator("Draft", new Schema({}), "draft");
`;

const MISREADINGS = [
  ["type: Number", "type: Date", "Main.count type"],
  ["required: true", "required: false", "Main.title required"],
  ['["a", "b"]', '["a", "c"]', "Main.title enum"],
  ["default: 1", "default: null", "Main.count default"],
  ["select: false", "select: true", "Main.count select"],
  ["allowNull: false", "allowNull: true", "Main.count allowNull"],
  ['ref: "Target"', 'ref: "Main"', "Main.parts.owner ref"],
  ["[{ owner", "[{ _id: false, owner", "Main.parts._id type"],
  ['"heading"', '"caption"', "Main.heading aliasOf"],
  ["timestamps: true", "timestamps: { updatedAt: false }", "Main.updatedAt default"],
  ["minimize: false", "minimize: true", "Main minimize"],
  ["methods.touch", "methods.poke", "Main methods"],
  ["statics.recent", "statics.latest", "Draft statics"],
  ["query.own", "query.mine", "Main queries"],
  ['"draft"', '"sketch"', "Main variants"],
];

test("the comparison notices each kind of misreading", async () => {
  const found = async (read) =>
    (await compare(runProgram({ "main.js": SAMPLE }, 9), { "main.js": read }, 9)).differences;
  assert.deepEqual(await found(SAMPLE), []);
  for (const [written, misread, fact] of MISREADINGS) {
    const differences = await found(SAMPLE.replace(written, misread));
    assert.ok(
      differences.some((each) => each.startsWith(`${fact}:`)),
      `${misread} gave: ${differences}`,
    );
  }
});
