import assert from "node:assert/strict";
import { test } from "node:test";
import { generated } from "./project.mjs";

const SHARED = `export enum Role { Admin = "admin", Guest = "guest" }
export interface Named { name: string }
`;

/** The stated type, the schema's definition, what follows the schema, and the warnings wanted. */
const CASES = {
  "a field in only the interface": [
    "{ name: string; age: number }",
    "name: String",
    "",
    ["age is in IUser, but not in the schema, so Mongoose does not save it."],
  ],
  "a field in only the schema": [
    "{ name: string }",
    "name: String, age: Number",
    "",
    ["age is in the schema, but not in IUser."],
  ],
  "types that disagree": [
    "{ age: string; team: string; tags: number[]; one: string; born?: Date | null }",
    "age: Number, team: Schema.Types.ObjectId, tags: [String], one: [String], born: Date",
    "",
    [
      "age is string in IUser, but Number in the schema.",
      "team is string in IUser, but ObjectId in the schema.",
      "tags is number[] in IUser, but an array of String in the schema.",
      "one is string in IUser, but an array in the schema.",
    ],
  ],
  enums: [
    `{ a: "x" | "y"; b: Role; c: Role; d: string }`,
    `a: { type: String, enum: ["x"] }, b: { type: String, enum: Object.values(Role) }, c: String, d: { type: String, enum: ["x"] }`,
    "",
    [`a is "x" | "y" in IUser, but "x" in the schema.`],
  ],
  "nested objects and subdocuments": [
    "{ home: { city: string; zip: string }; pets: Array<Named & { legs: string }> }",
    "home: { city: String }, pets: [{ name: String, legs: Number }]",
    "",
    [
      "zip is in IUser, but not in the schema, so Mongoose does not save it.",
      "legs is string in IUser, but Number in the schema.",
    ],
  ],
  "inherited, picked and omitted properties": [
    `Document & Omit<Named & { secret: string }, "secret"> & Partial<Pick<{ age: number; other: 1 }, "age">>`,
    "name: String, age: Number, secret: String",
    "",
    ["secret is in the schema, but not in IUser."],
  ],
  "timestamps that the schema does not keep": [
    "{ createdAt: Date }",
    "",
    "",
    ["createdAt is in IUser, but not in the schema, so Mongoose does not save it."],
  ],
  "what Mongoose adds, virtuals, methods and populated refs": [
    "{ _id: Types.ObjectId; id: string; label: string; greet(): void; boss: Named; notes: Record<string, string>; extra: number }",
    `boss: { type: Schema.Types.ObjectId, ref: "User" }, notes: { type: Map, of: String }, extra: Schema.Types.Mixed`,
    `schema.set("timestamps", true); schema.virtual("label").get((): string => "");`,
    [],
  ],
  "types that cannot be seen into": ["Elsewhere & { id2: Branded }", "id2: Number, more: String", "", []],
  "a type that is defined by itself": ["{ again: IUser['again'] | IUser } & IUser", "again: String", "", []],
  "a schema that could not be read in full": ["{ slug: string }", "", "schema.plugin(slugs);", []],
};

for (const [name, [stated, definition, after, wanted]] of Object.entries(CASES)) {
  test(`drift: ${name}`, async (t) => {
    const source = `import { model, Schema, type Document, type Types } from "mongoose";
import slugs, { type Branded, type Elsewhere } from "not-installed";
import { Role, type Named } from "./shared.js";
type IUser = ${stated};
const schema = new Schema<IUser>({ ${definition} });
${after}
model("User", schema);`;
    const { diagnostics } = await generated(t, { files: { "src/user.ts": source, "src/shared.ts": SHARED } });
    assert.deepEqual(
      diagnostics.filter(({ code }) => code === "MT3003").map(({ message }) => message),
      wanted,
    );
  });
}

test("drift is reported at the line to change, through extends and recursion", async (t) => {
  const files = {
    "src/types.ts": `export interface Base {\n  lost: string;\n}\nexport interface INode extends Base {\n  children: INode[];\n}`,
    "src/node.ts": `import { model, Schema } from "mongoose";
import type { INode } from "./types.js";
const schema = new Schema<INode>({ extra: String });
schema.add({ children: [schema] });
model("Node", schema);`,
  };
  const { warnings } = await generated(t, { files });
  assert.deepEqual(warnings, ["src/node.ts:3 MT3003 Node.extra", "src/types.ts:2 MT3003 Node.lost"]);
});

const PLACES = [
  'model<IUser>("User", new Schema(definition));',
  'const schema: Schema<IUser> = new Schema(definition); model("User", schema);',
  'const User: Repository<IUser> = model("User", new Schema(definition));',
  '(models.User as Model<IUser>) || model("User", new Schema(definition));',
  'interface Doc extends IUser {} model<Doc>("User", new Schema<IUser>(definition));',
];

for (const place of PLACES) {
  test(`drift is found, and names the interface that holds the property: ${place}`, async (t) => {
    const source = `import { model, models, Schema, type Model } from "mongoose";
interface Repository<T> extends Model<T> {}
interface Dated { born: string }
interface Home { zip: string }
interface IUser extends Dated { home: Home }
const definition = { born: Date, home: { city: String } };
${place}`;
    const { diagnostics } = await generated(t, { files: { "src/user.ts": source } });
    assert.deepEqual(
      diagnostics.map(({ message }) => message),
      [
        "born is string in Dated, but Date in the schema.",
        "zip is in Home, but not in the schema, so Mongoose does not save it.",
        "city is in the schema, but not in Home.",
      ],
    );
  });
}
