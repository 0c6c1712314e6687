import fc from "fast-check";

const pick = (...values) => fc.constantFrom(...values);

/** A field's definition, and the paths that lead into it: as a filter spells them, and as an update does. */
const FIELDS = [
  { name: "title", type: () => "String", paths: ["title"] },
  { name: "tags", type: () => "[String]", paths: ["tags.0"], filterPaths: ["tags"] },
  {
    name: "place",
    type: () => "{ city: String, geo: { zone: String } }",
    paths: ["place.city", "place.geo.zone"],
  },
  { name: "owner", type: (options) => `new Schema({ nick: String }, { ${options} })`, paths: ["owner.nick"] },
  {
    name: "lines",
    type: (options) => `[new Schema({ sku: String }, { ${options} })]`,
    paths: ["lines.0.sku"],
    filterPaths: ["lines.sku"],
    updatePaths: ["lines.$.sku", "lines.$[].sku"],
  },
  { name: "parts", type: () => "[{ code: String }]", paths: ["parts.0.code"], filterPaths: ["parts.code"] },
  { name: "extra", type: () => "Schema.Types.Mixed", paths: ["extra.any.thing"] },
  { name: "labels", type: () => "{ type: Map, of: String }", paths: ["labels.en"] },
];

const strictness = (name) =>
  fc.oneof(
    { arbitrary: pick(""), weight: 3 },
    pick("true", "false", '"throw"').map((value) => `${name}: ${value},`),
  );
const options = fc.tuple(strictness("strict"), strictness("strictQuery")).map((parts) => parts.join(" "));

/** `{ a: { b: "x" } }` for `a.b`. */
function nestedAt([key, ...rest]) {
  if (key === undefined) return '"x"';
  return key === "0" ? `[${nestedAt(rest)}]` : `{ ${key}: ${nestedAt(rest)} }`;
}

const at = (path) => `{ "${path}": "x" }`;

/** Each spelling of a query, by the part of it that holds the path. */
const SPELLINGS = {
  filter: [
    (path, given) => `M.find(${at(path)}, null, { ${given} })`,
    (path, given) => `M.deleteMany(${at(path)}, { ${given} })`,
    (path, given) => `M.countDocuments({ $or: [${at(path)}, { _id: null }] }).setOptions({ ${given} })`,
    (path) => `M.find().where("${path}").equals("x")`,
    (path) => `M.findOne().in("${path}", ["x"])`,
    (path) => `M.bulkWrite([{ deleteOne: { filter: ${at(path)} } }])`,
  ],
  update: [
    (path, given) => `M.updateOne({}, ${at(path)}, { ${given} })`,
    (path, given) => `M.findOneAndUpdate({}, { $set: ${at(path)} }, { ${given} })`,
    (path) => `M.updateMany({}, {}).set("${path}", "x")`,
    (path) => `M.bulkWrite([{ updateOne: { filter: {}, update: { $set: ${at(path)} } } }])`,
  ],
  document: [
    (path) => `M.create(${nestedAt(path.split("."))})`,
    (path) => `M.insertMany([${nestedAt(path.split("."))}])`,
    (path) => `new M(${nestedAt(path.split("."))}).save()`,
  ],
};

function queryOn(fields) {
  return fc
    .record({
      field: pick(...fields),
      role: pick(...Object.keys(SPELLINGS)),
      choices: fc.array(fc.nat(), { minLength: 3, maxLength: 3 }),
      given: options,
    })
    .map(({ field, role, choices: [which, slip, spelling], given }) => {
      const paths = [...field.paths, ...(field[`${role}Paths`] ?? [])];
      const segments = paths[which % paths.length].split(".");
      const misspelt = slip % (segments.length + 1);
      const path = segments
        .map((each, index) => (index === misspelt && /^[a-z]/.test(each) ? `${each}z` : each))
        .join(".");
      const stored = path.replace(/\$(\[\])?/, "0").replace(/^(lines|parts)\.(?=[a-z])/, "$1.0.");
      return {
        role,
        path,
        document: nestedAt(stored.split(".")),
        given,
        code: SPELLINGS[role][spelling % SPELLINGS[role].length](path, given),
      };
    });
}

/** A module that exports the model `M`, and queries that each name one path: a real one, or one with a slip. */
export const programs = fc
  .record({ fields: fc.subarray(FIELDS, { minLength: 4 }), global: options, own: options, inner: options })
  .chain(({ fields, global, own, inner }) =>
    fc.record({
      model: fc.constant(`const mongoose = require("mongoose");
const { Schema } = mongoose;
${[...global.matchAll(/(\w+): ([^,]+)/g)].map(([, key, value]) => `mongoose.set("${key}", ${value});`).join("\n")}
const schema = new Schema({ ${fields.map(({ name, type }) => `${name}: ${type(inner)}`).join(", ")} }, { ${own} });
module.exports = mongoose.model("M", schema);`),
      queries: fc.array(queryOn(fields), { minLength: 30, maxLength: 30 }),
    }),
  );
