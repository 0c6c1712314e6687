import assert from "node:assert/strict";
import { test } from "node:test";
import { runProgram } from "../support/run-mongoose.mjs";
import { compare } from "./compare.mjs";
import { HEADER } from "./programs/writer.mjs";

const TENANT = "mongoose.plugin((each) => each.add({ tenant: String }));";

/** Each has facts that Mongoose and mtgen must both give. The model `Main` is made of `s`, unless the code makes it. */
const RULES = {
  "queryHelper() adds a query helper": {
    majors: [9],
    code: 'const s = new Schema({}); s.queryHelper("mine", function () { return this; });',
    facts: { "Main queries": "mine" },
  },
  "a removed path takes its alias with it": {
    code: 'const s = new Schema({ a: { b: { type: String, alias: "c" } } }); s.remove("a");',
    facts: { "Main virtuals": "id" },
  },
  "a model's schema has the version key where it is embedded too": {
    code: 'const s = new Schema({}, { versionKey: "revision" }); mongoose.model("Holder", new Schema({ one: s }));',
    facts: { "Holder.one.revision type": "Number", "Holder.one.revision default": undefined },
  },
  "a schema that is only embedded has no version key": {
    code: "const s = new Schema({ one: new Schema({}) });",
    facts: { "Main.__v type": "Number", "Main.one.__v type": undefined },
  },
  "a second timestamps option leaves the first one's paths unfilled": {
    majors: [9],
    code: 'const s = new Schema({}, { timestamps: true }); s.set("timestamps", { updatedAt: false });',
    facts: { "Main.updatedAt type": "Date", "Main.updatedAt default": undefined },
  },
  "timestamps: false gives timestamps where a subdocument has them": {
    code: "const s = new Schema({ one: new Schema({}, { timestamps: true }) }, { timestamps: false });",
    facts: { "Main.createdAt default": "value" },
  },
  "the enums of an array and of its strings add up": {
    code: 'const s = new Schema({ a: { type: [{ type: String, enum: ["a"] }], enum: ["b"] } });',
    facts: { "Main.a enum": "a,b" },
  },
  "enum() adds to an enum that was given as an object": {
    code: 'const s = new Schema({ a: { type: String, enum: { values: ["a"] } } }); s.path("a").enum({ B: "b" });',
    facts: { "Main.a enum": "a,b" },
  },
  "enum() on an array is for its elements": {
    majors: [9],
    code: 'const s = new Schema({ a: [String] }); s.path("a").enum("b", "c");',
    facts: { "Main.a enum": "b,c" },
  },
  "a Number's second enum replaces the first": {
    majors: [6, 7, 8],
    code: 'const s = new Schema({ a: { type: Number, enum: [1] } }); s.path("a").enum([2]);',
    facts: { "Main.a enum": "2" },
  },
  "a Number's second enum adds to the first": {
    majors: [9],
    code: 'const s = new Schema({ a: { type: Number, enum: [1] } }); s.path("a").enum([2]);',
    facts: { "Main.a enum": "1,2" },
  },
  "a stray `required: false` in a nested object is a Mixed path": {
    majors: [6],
    code: "const s = new Schema({ a: { b: String, required: false }, c: [{ d: String, required: false }] });",
    facts: { "Main.a.required type": "Mixed", "Main.c.required type": "Mixed" },
  },
  "`{ type: { … } }` is Mixed in a Map and in path()": {
    code: `const s = new Schema({
        a: { type: Map, of: { type: { b: String } } },
        c: { type: Map, of: { type: { type: String } } },
        d: { type: { e: String } },
      });
      s.path("f", { type: { g: String } });`,
    facts: {
      "Main.a type": "Map<Mixed>",
      "Main.c type": "Map<Mixed>",
      "Main.d type": "subdocument",
      "Main.f type": "Mixed",
    },
  },
  "add() shares the subdocument that was made of `{ type: { … } }`": {
    code: `const part = new Schema({ a: { type: { b: String } } });
      part.path("a.b").default("b");
      const s = new Schema({}).add(part);`,
    facts: { "Main.a.b default": "value" },
  },
  "add() leaves behind what setters did to the other schema's paths": {
    code: `const part = new Schema({ a: { type: Schema.Types.ObjectId } });
      part.path("a").required(true).ref("Main");
      const s = new Schema({}).add(part);`,
    facts: { "Main.a required": undefined, "Main.a ref": undefined },
  },
  "add() takes the other schema's options": {
    majors: [7, 8, 9],
    code: "const s = new Schema({}).add(new Schema({}, { versionKey: false }));",
    facts: { "Main.__v type": undefined },
  },
  "add() leaves the other schema's options": {
    majors: [6],
    code: "const s = new Schema({}).add(new Schema({}, { versionKey: false }));",
    facts: { "Main.__v type": "Number" },
  },
  "clone() loses a default that a setter gave to a subdocument": {
    code: `const first = new Schema({ a: new Schema({}), b: String });
      first.path("a").default({});
      first.path("b").default("b");
      const s = first.clone();`,
    facts: { "Main.a default": undefined, "Main.b default": "value" },
  },
  "setters without an argument": {
    code: `const s = new Schema({ a: String, b: { type: String, default: "b" } });
      s.path("a").required();
      s.path("b").default();`,
    facts: { "Main.a required": "always", "Main.b default": "value" },
  },
  "auto() gives an ObjectId a default": {
    code: 'const s = new Schema({ a: Schema.Types.ObjectId }); s.path("a").auto(true);',
    facts: { "Main.a default": "value" },
  },
  "ref() on an array is for its elements": {
    code: 'const s = new Schema({ a: [Schema.Types.ObjectId] }); s.path("a").ref("Main");',
    facts: { "Main.a ref": "Main" },
  },
  "an array's default may be null": {
    majors: [8, 9],
    code: "const s = new Schema({ a: { type: [String], default: null }, b: { type: [{ c: String }], default: null } });",
    facts: { "Main.a default": "null", "Main.b default": "null" },
  },
  "allowNull means nothing before Mongoose 9": {
    majors: [6, 7, 8],
    code: "const s = new Schema({ a: { type: String, allowNull: false } });",
    facts: { "Main.a allowNull": undefined },
  },
  "schemas that share their options share the members added later": {
    code: `const options = { methods: { early() {} } };
      const other = new Schema({}, options);
      const s = new Schema({}, options);
      other.methods.later = function () {};`,
    facts: { "Main methods": "early,later" },
  },
  'set("_id", false) removes any ObjectId, and nothing else': {
    code: `const one = new Schema({ _id: Schema.Types.ObjectId }).set("_id", false);
      const s = new Schema({ one, two: new Schema({ _id: String }).set("_id", false) });`,
    facts: { "Main.one._id type": undefined, "Main.two._id type": "String" },
  },
  "a discriminator has `id` only where its base has": {
    majors: [7, 8, 9],
    code: 'mongoose.model("Main", new Schema({}, { id: false })).discriminator("Draft", new Schema({}));',
    facts: { "Draft virtuals": undefined },
  },
  "an embedded discriminator has its own `_id` and `id`": {
    code: 'const s = new Schema({ a: new Schema({}, { _id: false }) }); s.path("a").discriminator("Draft", new Schema({}));',
    facts: { "Main.a virtuals": undefined, "Main.a<Draft> virtuals": "id" },
  },
  "a discriminator's field replaces its base's": {
    majors: [8, 9],
    code: 'mongoose.model("Main", new Schema({ a: String })).discriminator("Draft", new Schema({ a: Number }));',
    facts: { "Main.a type": "String", "Draft.a type": "Number" },
  },
  "a global plugin reaches subdocuments, but not those in an array of arrays": {
    code: `${TENANT} const s = new Schema({ a: [{ b: String }], c: { type: Map, of: { d: String } }, e: [[{ f: String }]] });`,
    facts: {
      "Main.a.tenant type": "String",
      "Main.c.tenant type": "String",
      "Main.e.tenant type": undefined,
    },
  },
  "a global plugin comes too late for a path's discriminator": {
    code: `${TENANT} const s = new Schema({ a: [{ b: String }] }); s.path("a").discriminator("Draft", new Schema({}));`,
    facts: { "Main.a.tenant type": "String", "Main.a<Draft>.tenant type": undefined },
  },
  "applyPluginsToChildSchemas keeps global plugins from subdocuments": {
    code: `mongoose.set("applyPluginsToChildSchemas", false); ${TENANT} const s = new Schema({ a: [{ b: String }] });`,
    facts: { "Main.tenant type": "String", "Main.a.tenant type": undefined },
  },
  "a connection's plugin reaches subdocuments": {
    code: `mongoose.connection.plugin((each) => each.add({ tenant: String }));
      mongoose.connection.model("Main", new Schema({ a: [{ b: String }] }));
      mongoose.models.Main = mongoose.connection.models.Main;`,
    facts: { "Main.a.tenant type": "String" },
  },
  "a discriminator's subdocuments get the fields of its base's": {
    code: `const Main = mongoose.model("Main", new Schema({ a: [{ b: String }], c: new Schema({ d: String }) }));
      Main.discriminator("Draft", new Schema({ a: [{ e: Date }], c: new Schema({ f: Date }) }));`,
    facts: {
      "Draft.a.b type": "String",
      "Draft.a.e type": "Date",
      "Draft.c.d type": "String",
      "Main.c.f type": undefined,
    },
  },
  "`required` with a message may be undefined": {
    code: 'const s = new Schema({ a: { type: String, required: [undefined, "no"] }, b: { type: String, required: [] } });',
    facts: { "Main.a required": undefined, "Main.b required": "always" },
  },
  "a SchemaType's default options hold for later paths": {
    code: `const { DocumentArray, Subdocument, Boolean: Flag } = Schema.Types;
      const defaults = [[DocumentArray, "_id"], [Subdocument, "_id"], [Flag, "default"]];
      for (const [type, key] of defaults) type.set(key, false);
      const s = new Schema({ a: [{ b: String }], c: new Schema({}), d: Boolean, e: { type: Boolean, default: null } });
      // These are shared with every other instance of Mongoose.
      for (const [type, key] of defaults) delete type.defaultOptions[key];`,
    facts: {
      "Main.a._id type": undefined,
      "Main.c._id type": undefined,
      "Main.d default": "value",
      "Main.e default": "null",
    },
  },
  "an array's `select` wins over its elements'": {
    code: `const hidden = [{ type: String, select: false }];
      const s = new Schema({ a: hidden, b: { type: hidden, select: true } });`,
    facts: { "Main.a select": "off", "Main.b select": undefined },
  },
  "a schema may hold itself": {
    code: "const s = new Schema({ name: String }); s.add({ children: [s] });",
    facts: { "Main.children.children.name type": "String" },
  },
  "the `discriminators` option of a path": {
    code: "const s = new Schema({ a: [{ type: new Schema({}), discriminators: { Draft: new Schema({ b: Number }) } }] });",
    facts: { "Main.a<Draft>.b type": "Number" },
  },
  "a SchemaType's own settings leave the schema readable": {
    code: `Schema.Types.String.set("trim", true);
      Schema.Types.String.checkRequired((value) => value != null);
      Schema.Types.Number.cast(Schema.Types.Number.cast());
      const s = new Schema({ a: String });`,
    facts: { "Main.a type": "String" },
  },
};

for (const [name, { majors = [6, 7, 8, 9], code, facts }] of Object.entries(RULES)) {
  test(name, async () => {
    const registration = code.includes('.model("Main"') ? "" : 'mongoose.model("Main", s);';
    const files = { "main.js": `${HEADER}${code}\n${registration}` };
    for (const major of majors) {
      const { real, differences, diagnostics } = await compare(runProgram(files, major), files, major);
      const found = Object.fromEntries(Object.keys(facts).map((key) => [key, real[key]]));
      assert.deepEqual(
        { major, found, differences, diagnostics },
        { major, found: facts, differences: [], diagnostics: [] },
      );
    }
  });
}

test("members added after model() are not the model's, and are warned of", async () => {
  const code = `const s = new Schema({}); mongoose.model("Main", s);
    s.methods.late = () => 1; s.statics.late = () => 1; s.query.late = () => 1; s.virtual("tardy").get(() => 1);`;
  const files = { "main.js": HEADER + code };
  for (const major of [6, 7, 8, 9]) {
    const { differences, diagnostics } = await compare(runProgram(files, major), files, major);
    assert.deepEqual(differences, []);
    assert.deepEqual(
      diagnostics.map(({ path }) => path),
      ["Main.late", "Main.late", "Main.late", "Main.tardy"],
    );
  }
});
