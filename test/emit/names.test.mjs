import assert from "node:assert/strict";
import { test } from "node:test";
import { exportedNames, typesOf } from "./typed-project.mjs";

/** The names of the lean types: those that have an Input type beside them. */
async function leanNames(source) {
  const names = exportedNames((await typesOf(source, { options: { noMongoose: true } })).text);
  assert.equal(new Set(names).size, names.length);
  return names.filter((name) => names.some((each) => new RegExp(`^${name}Input\\d*$`).test(each))).sort();
}

const CASES = [
  ["a model's name becomes PascalCase", `model("user_profiles", new Schema({}));`, ["UserProfiles"]],
  [
    "a name stays an identifier",
    `model("3d-model", new Schema({})); model("заказ", new Schema({}));`,
    ["_3dModel", "Заказ"],
  ],
  [
    "a subdocument is named after its parent and path, in the singular for a collection",
    `model("Shop", new Schema({ categories: [{ name: String }], seo: { status: new Schema({}) } }));`,
    ["Shop", "ShopCategory", "ShopSeoStatus"],
  ],
  [
    "a shared subdocument is named after its variable",
    `const addressSchema = new Schema({}); model("Shop", new Schema({ billing: addressSchema, shipping: addressSchema }));`,
    ["Address", "Shop"],
  ],
  [
    "an exported schema that no model uses is named after its variable",
    `export const MONEY_SCHEMA = new Schema({ cents: Number });`,
    ["Money"],
  ],
  [
    "a model keeps its name against a subdocument",
    `model("Shop", new Schema({ owner: new Schema({}) })); model("ShopOwner", new Schema({}));`,
    ["Shop", "ShopOwner", "ShopOwnerEmbedded"],
  ],
  [
    "a discriminator does not rename the subdocuments that it inherits",
    `model("Zoo", new Schema({ gates: [{ open: Boolean }] })).discriminator("Aquarium", new Schema({}));`,
    ["Aquarium", "Zoo", "ZooBase", "ZooGate"],
  ],
];

for (const [name, source, wanted] of CASES) {
  test(name, async () => assert.deepEqual(await leanNames(source), wanted));
}

test("a model keeps its name against another model's derived type", async () => {
  const { text } = await typesOf(
    `model("Tax", new Schema({})); model("TaxDocument", new Schema({ file: String }));`,
  );
  assert.match(text, /export type TaxDocument = \{\n {2}file\?: string/);
  assert.match(text, /export interface TaxDocument2 extends/);
});

test("an unrelated model changes nothing that was there", async () => {
  const shop = `const tagSchema = new Schema({}); model("Shop", new Schema({ a: tagSchema, b: tagSchema, c: [{ d: String }] }));`;
  const section = ({ text }) => /\/\/ ---- Shop ----[^]*?(?=\/\/ ----)/.exec(text)[0];
  const withOther = await typesOf(`${shop} model("Aardvark", new Schema({ c: [{ d: Number }] }));`);
  assert.equal(section(withOther), section(await typesOf(shop)));
});
