import assert from "node:assert/strict";
import { test } from "node:test";
import { emitAll, loadZod } from "../validators/judges.mjs";
import { NEST, TYPEGOOSE } from "./read.mjs";

test("a decorator's constraints and collection reach the validators", async () => {
  const { zod, mongo } = await emitAll({
    "cat.ts": `${NEST} @Schema() class Cat { @Prop({ min: 1 }) lives?: number; @Prop({ match: /^a/ }) name?: string; }
      MongooseModule.forFeature([{ name: "Cat", schema: SchemaFactory.createForClass(Cat), collection: "felines" }]);`,
    "dog.ts": `${TYPEGOOSE} @modelOptions({ schemaOptions: { collection: "canines" } })
      class Dog { @prop({ type: [Number], max: 9 }) ages?: number[]; } getModelForClass(Dog);`,
  });
  const schemas = Object.entries(loadZod(zod));
  const accepts = (name, value) =>
    schemas.find(([key]) => new RegExp(`^${name}Input`, "i").test(key))[1].safeParse(value).success;
  const cats = [{ lives: 1, name: "ab" }, { lives: 0 }, { name: "b" }].map((each) => accepts("Cat", each));
  const dogs = [{ ages: [9] }, { ages: [10] }].map((each) => accepts("Dog", each));
  assert.deepEqual(
    [cats, dogs],
    [
      [true, false, false],
      [true, false],
    ],
  );
  assert.ok("felines" in mongo && "canines" in mongo);
});
