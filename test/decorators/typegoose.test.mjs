import assert from "node:assert/strict";
import { test } from "node:test";
import { outlines, read, TYPEGOOSE } from "./read.mjs";

const CLASSES = `${TYPEGOOSE} export class Cat { @prop() name?: string; } export class Dog { @prop() age?: number; }`;
const HEAD = `${TYPEGOOSE} import { Cat, Dog } from "./classes";`;

const REGISTRATIONS = {
  "a mapped list": `${HEAD} [Cat].map((each) => getModelForClass(each));`,
  "a helper that is mapped": `${HEAD} import { provide } from "./provide"; export const all = [Cat].map(provide);`,
  buildSchema: `${HEAD} import { model } from "mongoose"; model("Cat", buildSchema(Cat));`,
  "a namespace that passes it on": `import { db } from "./sdk"; import { Cat } from "./classes"; const { getModelForClass } = db; getModelForClass(Cat);`,
  "nestjs-typegoose": `${HEAD} import { TypegooseModule } from "@m8a/nestjs-typegoose"; import { Module } from "@nestjs/common";
    @Module({ imports: [TypegooseModule.forFeature([{ typegooseClass: Cat }])] }) class Cats {}`,
};

for (const [name, code] of Object.entries(REGISTRATIONS)) {
  test(`a model is registered through ${name}`, () => {
    const files = {
      "classes.ts": CLASSES,
      "main.ts": `${code}\nimport "./mice";`,
      "mice.ts": `${TYPEGOOSE} class Mouse {} getModelForClass(Mouse);`,
      "provide.ts": `${TYPEGOOSE} export function provide(source) { return { useFactory: (db) => getModelForClass(source, { existingConnection: db }) }; }`,
      "sdk.ts": 'export * as db from "@typegoose/typegoose";',
    };
    const { models, standalone, warnings } = read(files);
    assert.deepEqual(
      [models.Cat, models.Dog, standalone, warnings],
      ["name: String", undefined, { Dog: "age: Number" }, []],
    );
  });
}

test("where no registration is seen, the outermost classes and their refs' targets are the models", () => {
  const code = `${TYPEGOOSE}
    export class Base { @prop() at?: Date; }
    export class Collar { @prop() size?: number; }
    @modelOptions({ options: { customName: "people" } }) class Person { @prop() name?: string; }
    export class Cat extends Base { @prop() collar?: Collar; @prop({ ref: () => Person }) owner?: Ref<Person>; }`;
  assert.deepEqual(outlines({ "cat.ts": code }), {
    Cat: "at: Date, collar: (size: Number), owner: ObjectId->people",
    people: "name: String",
  });
});

test("global options hold whichever file sets them", () => {
  const setting =
    'import { setGlobalOptions } from "@typegoose/typegoose"; setGlobalOptions({ schemaOptions: { timestamps: { updatedAt: false } } });';
  const files = { "a.ts": `${CLASSES} getModelForClass(Cat);`, "z.ts": setting };
  assert.deepEqual(outlines(files), { Cat: "name: String, createdAt: Date=" });
});

test("a name may be computed from the options", () => {
  const options =
    "{ schemaOptions: { collection: 'cats' }, options: { customName: (all) => `${all.schemaOptions.collection}_v2` } }";
  assert.deepEqual(
    outlines({
      "a.ts": `${TYPEGOOSE} @modelOptions(${options}) class Cat { @prop() a?: Date } getModelForClass(Cat);`,
    }),
    { cats_v2: "a: Date" },
  );
});

test("a class that cannot be told is reported", () => {
  const files = {
    "a.ts": `${CLASSES} import { Fox } from "absent"; [Cat, Fox].map((each) => getModelForClass(each));`,
  };
  assert.deepEqual(outlines(files), { models: { Cat: "name: String" }, warnings: ["MT2008 model"] });
});

test("a class that is embedded twice has one type, named after it", () => {
  const { model } = read({
    "a.ts": `${CLASSES} class Pair { @prop() a?: Cat; @prop() b?: Cat; } getModelForClass(Pair);`,
  });
  const { shared, variable } = model.schemas.get("Pair.a");
  assert.deepEqual([shared, variable, model.schemas.has("Pair.b")], [true, "Cat", false]);
});

test("calls for one class whose order is not known are reported where their options differ", () => {
  const files = (first) => ({
    "classes.ts": `${CLASSES} ${first}`,
    "x.ts": `${HEAD} getModelForClass(Cat);`,
    "y.ts": `${HEAD} getModelForClass(Cat, { schemaOptions: { timestamps: true } });`,
  });
  assert.deepEqual(read(files("")).warnings, ["MT2009 Cat"]);
  assert.deepEqual(outlines(files("getModelForClass(Cat);")), { Cat: "name: String" });
});

test("options on which Typegoose throws are reported with their mend", () => {
  for (const [property, mend] of [
    ['@prop({ localField: "_id" }) a?: string', "Add ref and foreignField."],
    ["@prop({ ref: () => [Dog] }) a?: Ref<Dog>[]", "Remove the brackets."],
    ['@prop({ refPath: "kind" }) a?: Map<string, Ref<Dog>>', "Give it a ref."],
    ["@prop({ discriminators: () => [Dog] }) a?: string", "base class"],
    ["@prop({ type: () => [Fox] }) a?: Fox[]", "Store an id"],
  ]) {
    const { diagnostics } = read({ "a.ts": `${CLASSES} class Fox { ${property} } getModelForClass(Fox);` });
    assert.deepEqual(
      diagnostics.map(({ code, hint }) => [code, hint.includes(mend)]),
      [["MT2004", true]],
      property,
    );
  }
});
