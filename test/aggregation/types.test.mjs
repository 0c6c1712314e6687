import assert from "node:assert/strict";
import { test } from "node:test";
import { fixture, typesOf, withTypes } from "../emit/typed-project.mjs";
import { runTsc } from "../support/compile.mjs";
import { examples } from "../support/manual.mjs";

const folder = fixture("aggregates");
const options = { typedAggregates: true, output: "src/mongoose.gen.d.ts", exclude: ["src/checks/edited.ts"] };
const compilerOptions = { skipLibCheck: true };
const [manual] = examples("docs/aggregates.md", "ts");

for (const [typescript, mongoose] of [
  [7, 9],
  [5, 6],
]) {
  const files = { "src/models/manual.ts": manual };
  test(`rows have true types on TypeScript ${typescript}, Mongoose ${mongoose}`, () =>
    withTypes({ folder, files, mongoose, compilerOptions, options }, async ({ root, diagnostics }) => {
      assert.deepEqual(
        diagnostics.filter(({ code }) => code !== "MT4005"),
        [],
      );
      assert.deepEqual((await runTsc(root, { typescript })).errors, []);
    }));
}

const SHELVES = `
interface IShelf { label: string }
export const Shelf = model("Shelf", new Schema({ height: Number }));
export const Left = model<IShelf>("Left", new Schema({ label: String }));
export const Right = model<IShelf>("Right", new Schema({ label: Number }));
export const Bin = model("Bin", new Schema({ litres: Number }).post("aggregate", (rows) => void rows.pop()));
Shelf.aggregate([{ $count: "all" }]);
`;

test("a note says why a call stays any", async () => {
  const calls = `export const all = (unknown: any, stage: any) => [
    unknown.aggregate([{ $count: "all" }]),
    Shelf.aggregate([stage]),
    Left.aggregate([{ $limit: 1 }]),
    Bin.aggregate([{ $limit: 1 }]),
    Shelf.aggregate<{ stated: true }>([stage]),
    Shelf.aggregate(stage),
  ];`;
  const { diagnostics } = await typesOf(SHELVES + calls, { options });
  assert.deepEqual(
    diagnostics.filter(({ code }) => code === "MT4005").map(({ message }) => message.split("since ")[1]),
    [
      "the call could not be tied to one model.",
      "they depend on something that is not written in the call.",
      `the type of "Left" cannot be told from another model's.`,
      'a hook of "Bin" may change them.',
    ],
  );
});

test("the flag says where it has no effect", async () => {
  const { text, diagnostics } = await typesOf(SHELVES, { options: { ...options, noMongoose: true } });
  assert.ok(
    diagnostics.some(({ message }) => message === "--typed-aggregates has no effect under --no-mongoose."),
  );
  assert.doesNotMatch(text, /Aggregat/);
});

test("a ref in a row is an id with its brand, whatever lean data may hold", async () => {
  const source = `model("Room", new Schema({}));
    const Desk = model("Desk", new Schema({ room: { type: Schema.Types.ObjectId, ref: "Room", required: true } }));
    Desk.aggregate([{ $group: { _id: "$room" } }]);`;
  const { text } = await typesOf(source, { options: { ...options, refs: "union", brandedIds: true } });
  assert.match(text, /row: \{ _id: RoomId \};/);
});
