import { stubCollection } from "../../support/run-mongoose.mjs";
import { DEPTH, note, PROBES } from "./facts.mjs";
import { documentClassOf, elementOf, innermost, nameOf, pathsOf, wrap } from "./schema-types.mjs";

/** The facts that hold of the real models, found by making documents and queries wherever that can tell. */
export async function factsOfMongoose(mongoose) {
  const facts = {};
  for (const [name, Model] of Object.entries(mongoose.models)) {
    let projection;
    stubCollection(Model, {
      findOne: (_, options) => ((projection = options?.projection ?? {}), null),
      insertOne: () => ({}),
    });
    await Model.findOne();
    await describeClass(facts, name, Model, 0, (path) => projection[path] === 0);
    const { statics, query } = Model.schema;
    note(facts, name, { statics: callable(statics, Model), queries: callable(query, Model.find()) });
  }
  return facts;
}

function callable(declared, owner) {
  const isUsers = (name) => !/^\$|^initializeTimestamps$/.test(name);
  return Object.keys(declared).filter((name) => isUsers(name) && typeof owner[name] === "function");
}

async function describeClass(facts, subject, Class, depth, isLeftOut) {
  if (depth > DEPTH) return;
  const document = new Class({});
  const { schema } = document;
  // Saving fills the timestamps before it can fail, as it does for want of an `_id`.
  await document.save({ validateBeforeSave: false, suppressWarning: true }).catch(() => {});
  const variants = Object.entries(Class.discriminators ?? {});
  const key = schema.options.discriminatorKey;
  const virtuals = Object.entries(schema.virtuals)
    .map(([name, virtual]) => ({ name, aliasOf: aliasedBy(virtual) }))
    // The alias of a removed path may stay, and reads nothing.
    .filter(({ aliasOf }) => !aliasOf || aliasOf in schema.paths)
    .filter(({ name }) => name.split(".")[0] in document && !(name in schema.paths));
  note(facts, subject, {
    methods: callable(schema.methods, document),
    virtuals: virtuals.map(({ name }) => name),
    minimize: !schema.options.minimize && "off",
    key: variants.length > 0 && key,
    variants: variants.map(([name, Variant]) => `${name}=${new Variant({}).get(key)}`),
  });
  for (const { name, aliasOf } of virtuals) note(facts, `${subject}.${name}`, { aliasOf });

  for (const [name, type] of pathsOf(schema)) {
    const path = `${subject}.${name}`;
    const held = innermost(type);
    const value = document.get(name, null, { getters: false });
    note(facts, path, {
      type: spell(type),
      required: requirement(Class, type),
      default:
        name !== schema.options.versionKey && (value === null ? "null" : value !== undefined && "value"),
      select: (isLeftOut ? isLeftOut(name) : isDeselected(type)) && "off",
      allowNull: type.validators.some((each) => each.type === "allowNull") && "off",
      enum: await enumOf(Class, name, type),
      ref: targetOf(held.options.ref ?? type.options.ref),
    });
    const Child = documentClassOf(held);
    if (!Child) continue;
    await describeClass(facts, path, Child, depth + 1);
    for (const [variant, Variant] of Object.entries(Child.discriminators ?? {}))
      await describeClass(facts, `${path}<${variant}>`, Variant, depth + 1);
  }
}

/** The path whose value a virtual gives. */
export function aliasedBy({ getters: [getter], options }) {
  return options.ref ? undefined : getter?.call({ get: (path) => ({ path }) })?.path;
}

/** The probes that validation lets through, where it stops any. */
async function enumOf(Class, name, type) {
  const { instance, validators } = innermost(type);
  const enums = validators?.filter((each) => each.type === "enum");
  if (!enums?.length) return undefined;
  const allowed = [];
  for (const probe of PROBES[instance]) {
    // A discriminator's document skips the validators of a Map's values, though its SchemaType has them.
    const isAllowed = spell(type).includes("Map")
      ? enums.every(({ validator }) => validator(probe))
      : await passesEnum(new Class({ [name]: wrap(type, probe) }), name);
    if (isAllowed) allowed.push(probe);
  }
  return allowed.length < PROBES[instance].length && allowed;
}

async function passesEnum(document, name) {
  // A subdocument without a parent would throw at its first failure.
  document.invalidate = rootPrototypeOf(document).invalidate;
  const { errors = {} } = (await document.validate().catch((error) => error)) ?? {};
  return !Object.entries(errors).some(
    ([path, { kind }]) => kind === "enum" && `${path}.`.startsWith(`${name}.`),
  );
}

function rootPrototypeOf(document) {
  const next = Object.getPrototypeOf(document);
  return "invalidate" in next ? rootPrototypeOf(next) : document;
}

function requirement(Class, type) {
  const [plain, marked] = [false, true].map((isMarked) => {
    const document = new Class({});
    document.$locals.marked = isMarked;
    return type.validators.some(
      ({ type: kind, validator }) => kind === "required" && !validator.call(document, undefined),
    );
  });
  return plain ? "always" : marked && "sometimes";
}

/** For a subdocument's path, which has no query of its own to show it. */
function isDeselected(type) {
  return (type.selected ?? (type.$isSchemaMap || elementOf(type)?.selected)) === false;
}

function targetOf(ref) {
  return typeof ref === "function" ? (ref.modelName ?? ref()) : ref;
}

function spell(type) {
  const element = elementOf(type);
  if (element) return type.$isSchemaMap ? `Map<${spell(element)}>` : `[${spell(element)}]`;
  return type.instance === "Union" ? [...new Set(type.schemaTypes.map(spell))].join("|") : nameOf(type);
}
