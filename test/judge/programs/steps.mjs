import fc from "fast-check";
import { once, settableOptions } from "./options.mjs";
import { defaults, ENUMS, REQUIRED } from "./scalars.mjs";
import { weighted } from "./writer.mjs";

/* A step is `(out, scope) => void`. It writes statements about the variable `scope.schema`. */

const at = (list, index) => list[index % list.length];

/** A step about one of the schema's paths, where it has one. `write` gives the statement. */
function onPath(write, accepts = ({ isNested }) => !isNested) {
  return fc.tuple(fc.nat(20), fc.nat(69)).map(([which, choice]) => (out, scope) => {
    const entry = at(scope.paths.filter(accepts), which);
    const code = entry && write({ entry, quoted: JSON.stringify(entry.path), choice, out }, scope);
    if (code) out.line(code);
  });
}

const isUnder = ({ path }, name) => path === name || path.startsWith(`${name}.`);

/** A nested object that has lost its last path becomes Mixed when Mongoose copies it. */
function isRemovable({ path }, _, all) {
  const parent = path.slice(0, path.lastIndexOf(".") + 1);
  return all.some((each) => each.path.startsWith(parent) && !isUnder(each, path));
}

function keepPaths(scope, keep) {
  scope.paths.splice(0, Infinity, ...scope.paths.filter(keep));
}

const without = (list, pattern) => list.filter((code) => !pattern.test(code));

/** The calls that a path allows. Mongoose's copies of an array or a subdocument lose most of them. */
function settersOf({ name, value, isScalar, rule }, choice, major) {
  const isOn = choice % 2 === 0;
  // Each `required` adds a validator, and `required(false)` takes away only the last.
  const rules = rule ? ["false"] : ["", ...without(REQUIRED, /^\[/)];
  const enums = name === "String" ? ['"b", "c"'] : ["2, 3"];
  return [
    `required(${at(rules, choice)})`,
    "index(true).validate(() => true)",
    major >= 9 && !rule && `allowNull(${isOn})`,
    name === "ObjectId" && 'ref("Target")',
    isScalar && `default(${at(without(defaults(value), /^undefined$/), choice)})`,
    isScalar && `select(${isOn})`,
    isScalar && ENUMS[name] && `enum(${at([...enums, ...without(ENUMS[name], /^\[/)], choice)})`,
  ].filter(Boolean);
}

const setters = onPath(({ entry, quoted, choice }, { schema, major }) => {
  const call = at(settersOf(entry, choice, major), Math.floor(choice / 3));
  if (call.startsWith("required")) entry.rule = call;
  return `${schema}.path(${quoted})?.${call};`;
});

const removals = onPath(({ entry: { path }, quoted, choice }, scope) => {
  keepPaths(scope, (each) => !isUnder(each, path));
  return `${scope.schema}.remove(${choice % 2 ? `[${quoted}]` : quoted});`;
}, isRemovable);

const aliases = onPath(
  ({ quoted, out }, { schema }) => `${schema}.alias(${quoted}, "${out.name("alias")}");`,
);

const MEMBERS = [
  (schema, out) => `${schema}.methods.${out.name("method")} = function () { return 1; };`,
  (schema, out) => `${schema}.method("${out.name("method")}", function () { return 1; });`,
  (schema, out) => `${schema}.method({ ${out.name("method")}() { return 1; } });`,
  (schema, out) => `${schema}.methods = { ...${schema}.methods, ${out.name("method")}() { return 1; } };`,
  (schema, out) => `${schema}.statics.${out.name("static")} = function () { return 1; };`,
  (schema, out) => `${schema}.static("${out.name("static")}", () => 1);`,
  (schema, out) => `Object.assign(${schema}.statics, { ${out.name("static")}() { return 1; } });`,
  (schema, out) => `${schema}.query.${out.name("query")} = function () { return this; };`,
  (schema, out, major) =>
    major >= 9 && `${schema}.queryHelper("${out.name("query")}", function () { return this; });`,
  (schema, out) => `${schema}.virtual("${out.name("virtual")}").get(function () { return 1; });`,
  (schema, out) => `${schema}.virtual("${out.name("virtual")}").get(() => 1).set(() => {});`,
  (schema, out) =>
    `${schema}.virtual("${out.name("virtual")}", { ref: "Target", localField: "_id", foreignField: "owner" });`,
  (schema, out) => `${schema}.loadClass(${writeClass(out)});`,
  (schema, out) => `${schema}.loadClass(${writeClass(out)}, true);`,
  (schema, out) => `${schema}.index({ ${out.name("key")}: 1 }).pre("save", async () => {});`,
];

function writeClass(out) {
  const body = () =>
    `{ ${out.name("method")}() { return 1; } static ${out.name("static")}() { return 1; } get ${out.name("virtual")}() { return 1; } }`;
  return `class extends ${out.constant(`class ${body()}`, "Base")} ${body()}`;
}

export const memberSteps = fc.constantFrom(...MEMBERS).map((write) => (out, { schema, major }) => {
  out.line(write(schema, out, major) || "");
});

const settings = settableOptions.map((options) => (out, { schema, isVariant, given }) => {
  for (const [key, code] of Object.entries(once(options, given)))
    if (code !== undefined && (!isVariant || key.startsWith("to")))
      out.line(`${schema}.set("${key}", ${code});`);
});

/** Steps that change a schema in place. */
export function changes({ object, value, schema: another }) {
  const additions = fc
    .tuple(object, fc.constantFrom(false, false, true))
    .map(([write, hasPrefix]) => (out, scope) => {
      const prefix = hasPrefix ? `${out.name("added")}.` : "";
      const code = write(out, { ...scope, prefix });
      out.line(`${scope.schema}.add(${code}${prefix && `, "${prefix}"`});`);
    });
  const definitions = value.map((write) => (out, scope) => {
    const path = out.name("field");
    out.line(
      `${scope.schema}.path("${path}", { ${scope.typeKey}: [${write(out, { ...scope, isElement: true, paths: [] })}] });`,
    );
  });
  const merges = another?.map((write) => (out, scope) => {
    out.line(`${scope.schema}.add(${write(out, { inherited: scope })});`);
  });
  const direct = weighted(
    [4, memberSteps],
    [6, setters],
    [3, additions],
    [2, removals],
    [2, settings],
    [1, aliases],
    [1, definitions],
    ...(merges ? [[1, merges]] : []),
  );
  return weighted([4, direct], [1, indirect(direct)]);
}

/** A function of `(schema, options)` that takes these steps, in this file or another. */
export function plugins(steps) {
  return fc.tuple(steps, fc.boolean()).map(([list, isImported]) => (out, scope) => {
    const write = () => {
      const body = out.block(() => list.forEach((step) => step(out, { ...scope, schema: "target" })));
      return `function (target, options) {\nif (options?.name) target.methods[options.name] = () => 1;\n${body}\n}`;
    };
    return isImported ? out.imported(write) : out.constant(write(), "plugin");
  });
}

function indirect(steps) {
  return fc
    .tuple(plugins(fc.array(steps, { maxLength: 2 })), fc.nat(2))
    .map(([write, how]) => (out, scope) => {
      const [plugin, { schema }] = [write(out, scope), scope];
      const options = `{ name: "${out.name("method")}" }`;
      out.line(
        [`${schema}.plugin(${plugin});`, `${schema}.plugin(${plugin}, ${options});`, `${plugin}(${schema});`][
          how
        ],
      );
    });
}

function derived(write) {
  return fc.nat(20).map((which) => (out, scope) => {
    const code = write(scope, at(scope.paths.filter(isRemovable), which)?.path);
    if (code) scope.schema = out.constant(code, "schema");
  });
}

/** Steps that make a new schema of the old. */
export const derivations = fc.oneof(
  derived(({ schema }) => `${schema}.clone()`),
  derived((scope, path) => {
    keepPaths(scope, (each) => isUnder(each, path));
    return path && `${scope.schema}.pick(["${path}"])`;
  }),
  derived((scope, path) => {
    keepPaths(scope, (each) => !isUnder(each, path));
    return path && `${scope.schema}.omit(["${path}"])`;
  }),
  derived(({ schema, typeKey }) => `new Schema(${schema}, { typeKey: "${typeKey}" })`),
  derived(({ schema, typeKey }) => `new Schema({ ...${schema}.obj }, { typeKey: "${typeKey}" })`),
);
