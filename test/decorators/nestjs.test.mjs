import assert from "node:assert/strict";
import { test } from "node:test";
import { NEST, outlines, read } from "./read.mjs";

const CAT = `${NEST} @Schema() export class Cat { @Prop() name?: string; } export const CatSchema = SchemaFactory.createForClass(Cat);`;
const ENTRY = "{ name: Cat.name, schema: CatSchema }";
const moduleWith = (metadata, head = "") =>
  `${NEST} import { Cat, CatSchema } from "./cat"; ${head} @Module({ ${metadata} }) export class CatModule {}`;
const feature = (list) => moduleWith(`imports: [MongooseModule.forFeature(${list})]`);

const REGISTRATIONS = {
  "a list in a constant": moduleWith(
    "imports: [MongooseModule.forFeature(all, 'main')]",
    `const all = [${ENTRY}];`,
  ),
  "a spread under a condition": moduleWith(
    `imports: [...(process.env.A ? [MongooseModule.forFeature([${ENTRY}])] : [])]`,
  ),
  "an enum's member": moduleWith(
    "imports: [MongooseModule.forFeature([{ name: Names.Cat, schema: CatSchema }])]",
    "enum Names { Cat = 'Cat' }",
  ),
  "another package's options": moduleWith(
    `imports: [Queue.forRootAsync({ imports: [MongooseModule.forFeature([${ENTRY}])] })]`,
    'import { Queue } from "queue";',
  ),
  "a renamed import": `import { MongooseModule as Db } from "@nestjs/mongoose"; import { Cat, CatSchema } from "./cat"; export const cats = Db.forFeature([${ENTRY}]);`,
  "a dynamic module": `${NEST} import { Cat, CatSchema } from "./cat"; @Module({}) export class A { static register() { return { module: A, imports: [MongooseModule.forFeature([${ENTRY}])] }; } }`,
  "a factory with injected arguments": moduleWith(
    "imports: [MongooseModule.forFeatureAsync([{ name: Cat.name, inject: [Config], async useFactory(config) { config.get('a'); return CatSchema; } }])]",
    'import { Config } from "./absent";',
  ),
  "a module of the project's own": moduleWith(
    `imports: [Database.forFeature([${ENTRY}])]`,
    "class Database { static forFeature(models) { return MongooseModule.forFeature(models); } }",
  ),
  "a provider": moduleWith("providers: [{ provide: 'CAT', useFactory: (db) => db.model('Cat', CatSchema) }]"),
};

for (const [name, module] of Object.entries(REGISTRATIONS)) {
  test(`a model is registered through ${name}`, () => {
    assert.deepEqual(outlines({ "cat.ts": CAT, "cat.module.ts": module }), { Cat: "name: String" });
  });
}

test("a helper outside the given files makes a provider for each model", () => {
  const files = {
    "cat.ts": CAT,
    "provide.ts":
      "export const provide = ({ name, schema }) => ({ provide: name, useFactory: (db) => db.model(name, schema) });",
    "cat.module.ts": moduleWith(
      `providers: [provide(${ENTRY}), provide({ name: "Kitten", schema: CatSchema })]`,
      'import { provide } from "./provide";',
    ),
  };
  assert.deepEqual(outlines(files, { include: ["cat.module.ts"] }), {
    Cat: "name: String",
    Kitten: "name: String",
  });
});

test("a plain schema takes its entry's name, so that refs find it", () => {
  const schemas = `const people = new mongoose.Schema({ boss: { type: Types.ObjectId, ref: "Person" } });`;
  const module = moduleWith(
    'imports: [MongooseModule.forFeature([{ name: "Person", schema: people }])]',
    schemas,
  );
  assert.deepEqual(outlines({ "app.module.ts": module }), { Person: "boss: ObjectId->Person" });
});

test("a connection's plugins reach its models, and no others", () => {
  const add = (name) => `(db) => db.plugin((schema) => schema.add({ ${name}: Date }))`;
  const module = moduleWith(
    `imports: [
      MongooseModule.forFeature([${ENTRY}]),
      MongooseModule.forFeature([{ name: "Log", schema: new mongoose.Schema({}) }], "logs"),
      MongooseModule.forFeature([{ name: "Job", schema: new mongoose.Schema({}) }], "jobs"),
      MongooseModule.forRoot(process.env.URI, { connectionFactory: ${add("main")} }),
      MongooseModule.forRootAsync({ connectionName: "logs", useFactory: async () => ({ onConnectionCreate: ${add("logs")} }) }),
      MongooseModule.forRootAsync({ connectionName: "jobs", useClass: Options }),
    ]`,
    `class Options { createMongooseOptions() { return { connectionFactory: ${add("jobs")} }; } }`,
  );
  assert.deepEqual(outlines({ "cat.ts": CAT, "app.module.ts": module }), {
    Cat: "name: String, main: Date",
    Job: "jobs: Date",
    Log: "logs: Date",
  });
});

test("a discriminator that another module lists as well stays one", () => {
  const lion = `${NEST} export const lion = { name: "Lion", schema: new mongoose.Schema({ mane: Boolean }) };`;
  const listing = `${NEST} import { lion } from "./lion"; MongooseModule.forFeature([lion]);`;
  const base = `import { lion } from "./lion"; ${feature("[{ name: Cat.name, schema: CatSchema, discriminators: [lion] }]")}`;
  const { model, warnings } = read({
    "a.ts": listing,
    "b.ts": base,
    "c.ts": listing,
    "cat.ts": CAT,
    "lion.ts": lion,
  });
  assert.deepEqual(
    [model.models.map(({ name, base }) => [name, base]), warnings],
    [
      [
        ["Cat", undefined],
        ["Lion", "Cat"],
      ],
      [],
    ],
  );
});

test("of a module and its classes, only what bears on Mongoose is run", () => {
  const shows = 'require("mongoose").Schema.Types.String["set"]("required", true);';
  const metadata = `providers: [Service],
    imports: [Service, MongooseModule.forFeatureAsync([{ name: "Cat", inject: [Service], useFactory: () => CatSchema }])]`;
  const files = {
    "node_modules/checks/index.js": `${shows} exports.IsName = () => () => {};`,
    "service.ts": `${shows} export class Service {}`,
    "cat.ts": `import { IsName } from "checks"; ${CAT.replace("@Prop()", "@IsName() @Prop()")}`,
    "cat.module.ts": moduleWith(metadata, 'import { Service } from "./service";'),
  };
  assert.deepEqual(outlines(files), { Cat: "name: String" });
  assert.deepEqual(
    outlines({ ...files, "a.ts": `import { Service } from "./service"; new Service().model("A", {});` }),
    { Cat: "name: String!" },
  );
});

test("classes that refer to each other are read from either end", () => {
  const file = (own, other) =>
    `${NEST} import { ${other} } from "./${other}"; @Schema() export class ${own} {
      @Prop({ type: mongoose.Schema.Types.ObjectId, ref: () => ${other} }) other?: Types.ObjectId; }
      MongooseModule.forFeature([{ name: ${own}.name, schema: SchemaFactory.createForClass(${own}) }]);`;
  assert.deepEqual(outlines({ "A.ts": file("A", "B"), "B.ts": file("B", "A") }), {
    A: "other: ObjectId->B",
    B: "other: ObjectId->A",
  });
});

const catWith = (declaration, more = {}) => ({
  "cat.ts": `${NEST} ${declaration} export const CatSchema = SchemaFactory.createForClass(Cat);`,
  "cat.module.ts": feature(`[${ENTRY}]`),
  ...more,
});

test("mixins, mapped types and Document are bases like any other", () => {
  const files = catWith(`import { OmitType } from "@nestjs/swagger";
    const Dated = (Base) => { class Dated extends Base { @Prop() at?: Date; } return Dated; };
    @Schema() export class Cat extends Dated(OmitType(mongoose.Document, [])) { @Prop() name?: string; }`);
  assert.deepEqual(outlines(files), { Cat: "at: Date, name: String" });
});

test("an installed package's wrapper is followed where it builds on the library", () => {
  const files = catWith(
    `import { Text } from "fields"; @Schema() export class Cat { @Text() name!: string; }`,
    {
      "node_modules/fields/package.json": { name: "fields", peerDependencies: { "@nestjs/mongoose": "*" } },
      "node_modules/fields/index.js":
        'exports.Text = () => require("@nestjs/mongoose").Prop({ required: true });',
    },
  );
  assert.deepEqual(outlines(files), { Cat: "name: String!" });
});

const UNREADABLE = {
  "a base class": [
    'import { Base } from "absent"; @Schema() export class Cat extends Base {}',
    "",
    "MT2006 Cat",
  ],
  "a property's decorator": [
    'import { IdProp } from "absent"; @Schema() export class Cat { @IdProp() a?: string; }',
    "a: Mixed",
    "MT2004 Cat.a",
  ],
  "a class's decorator": [
    'import { BaseSchema } from "absent"; @BaseSchema() export class Cat { @Prop() a?: string; }',
    "a: String",
    "MT2006 Cat",
  ],
  "an annotation that NestJS rejects": [
    "@Schema() export class Cat { @Prop() a?: string | number; }",
    "a: Mixed",
    "MT2004 Cat.a",
  ],
  "an alias that needs the compiler": [
    'import { z } from "zod"; type A = z.infer<typeof a>; @Schema() export class Cat { @Prop() a?: A; }',
    "a: Mixed",
    "MT2004 Cat.a",
  ],
  "a class that holds itself": [
    "@Schema() export class Cat { @Prop({ type: Cat }) a?: object; }",
    "a: Mixed",
    "MT2004 Cat.a",
  ],
  "an alias of itself": [
    "type A = A | A; @Schema() export class Cat { @Prop() a?: A; }",
    "a: Mixed",
    "MT2004 Cat.a",
  ],
};

for (const [name, [declaration, outline, warning]] of Object.entries(UNREADABLE)) {
  test(`${name} that cannot be followed is reported`, () => {
    assert.deepEqual(outlines(catWith(declaration)), { models: { Cat: outline }, warnings: [warning] });
  });
}

test("an entry that cannot be worked out is reported", () => {
  const files = {
    "cat.ts": CAT,
    "cat.module.ts": `import { more } from "absent"; ${feature(`[${ENTRY}, ...more]`)}`,
  };
  assert.deepEqual(read(files).warnings, ["MT2008 model"]);
});

test("a schema that no module lists is typed by itself", () => {
  assert.deepEqual(read({ "cat.ts": CAT }).standalone, { Cat: "name: String" });
});

test("no package is loaded for a connection's options, or for data that is given to a model", () => {
  const head = `import { hash } from "slow"; const hashed = (text) => hash(text);
    mongoose.model("Cat", CatSchema).create([hashed("a")]);`;
  const { models, reads } = read({
    "node_modules/slow/index.js": "exports.hash = (text) => text;",
    "cat.ts": CAT,
    "cat.module.ts": moduleWith(
      "imports: [MongooseModule.forRootAsync({ useFactory: () => hashed('uri') })]",
      head,
    ),
  });
  assert.deepEqual([models, reads.has("node_modules/slow/index.js")], [{ Cat: "name: String" }, false]);
});
