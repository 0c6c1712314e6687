import type { ts } from "@ts-morph/common";
import {
  get,
  Obj,
  resolved,
  Unknown,
  unknown,
  type Machine,
  type Native,
  type Slot,
  type Value,
} from "../../evaluate/index.js";
import { SCALAR_TYPES, schemaTypeRow } from "../../model/index.js";
import { libraryOf } from "./library.js";
import { defineModel } from "./models.js";
import { addGlobalPlugin } from "./plugins.js";
import { schemaConstructor } from "./schema-api.js";
import { SCHEMA_TYPES, TYPE_ALIASES } from "./type-names.js";

/** Gives an object unknown values for whatever it lacks: Mongoose has much that no schema depends on. */
export function withRestUnknown(target: Obj, owner: string): Obj {
  const known = target.missing;
  target.missing = (key, node) => {
    const found = known?.(key, node);
    if (found || key === "then" || key === "__esModule") return found;
    const origin = { cause: "package", reason: `${owner}.${key} is not followed`, node } as const;
    return { value: new Unknown(origin, { name: key }), hidden: true };
  };
  return target;
}

/** The exports of a package that builds on Mongoose. Its functions are made when they are first read. */
export function describedExports(
  m: Machine,
  name: string,
  objects: Record<string, Value>,
  functions: Record<string, Native>,
): Obj {
  return withRestUnknown(m.provide(m.object(objects), functions), name);
}

/** A class that matters only by its name. */
function namedClass(m: Machine, name: string): Obj {
  return m.class(name, (_, { node }) => unknown(`it is an instance of ${name}`, node, { type: "object" }));
}

function schemaTypeClass(m: Machine, name: string): Obj {
  const made = namedClass(m, name);
  const defaults = m.object();
  libraryOf(m).typeDefaults.set(name, defaults);
  const setDefault = (key: Value, value: Value, node: ts.Node, hidden?: boolean): Value =>
    void (typeof key === "string" && m.put(defaults, key, { value, node, hidden }));
  made.slots.set("schemaName", { value: name }).set("defaultOptions", { value: defaults });
  m.provide(made, {
    set: (_, { args, node }) => setDefault(args[0], args[1], node),
    get: (_, { args, node }) => setDefault("get", args[0], node),
    checkRequired: (_, { args, node }) => args[0] && setDefault("[[checkRequired]]", true, node, true),
  });
  return made;
}

export function bsonTypes(m: Machine): Obj {
  const names = [...SCALAR_TYPES.filter((name) => schemaTypeRow(name)?.hasBsonClass), "ObjectID", "Long"];
  const made = m.object(Object.fromEntries(names.map((name) => [name, namedClass(m, name)])));
  return withRestUnknown(made, "Types");
}

function schemaTypes(m: Machine): Obj {
  const made = m.object();
  for (const name of SCHEMA_TYPES) made.slots.set(name, { value: schemaTypeClass(m, name) });
  for (const [alias, name] of TYPE_ALIASES) made.slots.set(alias, made.slots.get(name) ?? {});
  // A package that adds a SchemaType is known by that type's name alone.
  const added = new Map<string, Slot>();
  made.missing = (name) => {
    if (/^[A-Z]/.test(name) && !added.has(name))
      added.set(name, { value: m.inWorld(() => schemaTypeClass(m, name)) });
    return added.get(name);
  };
  return made;
}

const itself: Native = (_, { self }) => self;
const promised: Native = (m, { self }) => resolved(m, self);

/** Adds the members that Mongoose and a connection have in common, such as `model` and `plugin`. */
function registering(m: Machine, owner: Obj, name: string, own: Record<string, Native>): Obj {
  const { registry } = libraryOf(m);
  registry.connections.add(owner);
  owner.slots.set("models", { value: registry.byName });
  const table: Record<string, Native> = {
    model: (_, details) => defineModel(m, owner, details),
    modelNames: () => m.array([...registry.byName.slots.keys()]),
    plugin: (_, details) => (addGlobalPlugin(m, owner, details), owner),
    deleteModel: itself,
    ...own,
  };
  for (const [key, native] of Object.entries(table)) owner.slots.set(key, { value: m.function(key, native) });
  return withRestUnknown(owner, name);
}

export function makeConnection(m: Machine): Obj {
  const own = { useDb: itself, asPromise: promised, openUri: promised };
  const made = registering(m, m.object(), "connection", own);
  made.slots.set("base", { lazy: { read: () => libraryOf(m).mongoose } });
  return made;
}

export function makeMongoose(m: Machine): Obj {
  const { connection, schemaPrototype, settings } = libraryOf(m);
  const [Types, SchemaTypes, options] = [bsonTypes(m), schemaTypes(m), m.object()];
  const Schema = schemaConstructor(m, schemaPrototype);
  const type = (name: string): Value => SchemaTypes.slots.get(name)?.value;
  Schema.slots.set("Types", { value: SchemaTypes }).set("ObjectId", { value: type("ObjectId") });

  const made: Obj = m.object({
    Schema,
    SchemaTypes,
    Types,
    connection,
    options,
    mongo: Types,
    version: `${settings.mongooseMajor}.0.0`,
    connect: m.stub("connect", () => resolved(m, made)),
    createConnection: m.stub("createConnection", () => makeConnection(m)),
    ...Object.fromEntries(
      ["ObjectId", "Mixed", "Decimal128", "Date", "Number"].map((name) => [name, type(name)]),
    ),
    ...Object.fromEntries(["Model", "Document", "SchemaType"].map((name) => [name, namedClass(m, name)])),
  });
  for (const key of ["default", "mongoose"]) made.slots.set(key, { value: made });
  return registering(m, made, "mongoose", {
    Mongoose: () => made,
    pluralize: (_, { args, node }) => {
      if (args.length > 0) m.put(options, "[[pluralize]]", { value: args[0] ?? null, node, hidden: true });
      return unknown("mongoose.pluralize is not followed", node);
    },
    get: (_, { args: [key], node }) => get(m, options, String(key), node),
    set: (_, { args: [key, value], node }) => {
      const given = typeof key === "string" ? m.object({ [key]: value }, node) : key;
      if (given instanceof Obj) {
        for (const [name, slot] of given.slots) m.put(options, name, slot);
      }
      return made;
    },
  });
}
