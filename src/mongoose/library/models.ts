import type { ts } from "@ts-morph/common";
import {
  distribute,
  get,
  isKind,
  isPlainObject,
  Obj,
  optionsOf,
  Unknown,
  unknown,
  type Call,
  type Machine,
  type Value,
} from "../../evaluate/index.js";
import { withdrawBare } from "./bare-schemas.js";
import { readVariant } from "./discriminators.js";
import { withRestUnknown } from "./exports.js";
import { libraryOf } from "./library.js";
import { loadClass } from "./load-class.js";
import { bag, copySchema, isSchema, newSchema, siteOf } from "./schema.js";

/** One call of `model()` or of a model's `discriminator()`. */
export interface Registration {
  name: string | Unknown;
  schema: Value;
  /** The schema as it stood at the call. */
  compiled: Obj | undefined;
  node: ts.Node;
  /** The module that was running, which differs from the node's file when a helper makes the call. */
  home: string;
  /** Mongoose or the connection that it was made on. */
  owner: Obj | undefined;
  /** The name of the collection, where the call gives one. */
  collection?: Value;
  /** For a discriminator. */
  base?: { name: string; value: Value };
}

/** The models of every connection. A registration holds whichever branch it was made in. */
export class Registry {
  readonly registrations: Registration[] = [];
  /** The registered schemas. */
  readonly schemas = new Set<Value>();
  /** Mongoose itself and its connections. */
  readonly connections = new Set<Obj>();
  readonly plugins: { owner: Obj; plugin: Value; options: Value; node: ts.Node; applied: Set<Obj> }[] = [];
  /** `mongoose.models`. */
  readonly byName: Obj;
  private readonly objects = new Map<string, Obj>();
  private readonly names = new Map<Value, string>();
  private readonly named = new Map<string, Registration[]>();

  constructor(private readonly m: Machine) {
    this.byName = m.object();
  }

  nameOf(model: Value): string | undefined {
    return this.names.get(model);
  }

  registrationsOf(name: string): Registration[] {
    return this.named.get(name) ?? [];
  }

  /** The Model of that name. It exists before it is registered, since files are not run in the application's order. */
  model(name: string): Obj {
    const { m } = this;
    let model = this.objects.get(name);
    if (!model) {
      model = m.inWorld(() => makeModel(m, name));
      this.objects.set(name, model);
      this.names.set(model, name);
    }
    return model;
  }

  register(given: Omit<Registration, "compiled" | "name" | "home"> & { name: Value }): Value {
    const { m } = this;
    const { home } = m;
    // If the name is a parameter with a default, the default is used.
    const known = optionsOf(given.name).filter((each) => typeof each === "string");
    const doubt = given.name instanceof Unknown ? given.name : unknown("it is not text", given.node);
    const schemas = optionsOf(given.schema).filter((each) => isSchema(m, each));
    for (const name of known.length > 0 ? known : [doubt]) {
      for (const schema of schemas.length > 0 ? schemas : [given.schema]) {
        const compiled = isSchema(m, schema) ? m.journal.outside(() => copySchema(m, schema)) : undefined;
        const registration = { ...given, name, schema, compiled, home };
        this.registrations.push(registration);
        if (compiled) this.schemas.add(schema);
        if (typeof name !== "string") continue;
        if (isSchema(m, schema)) withdrawBare(m, schema, siteOf(schema));
        this.named.set(name, [...this.registrationsOf(name), registration]);
        const model = this.model(name);
        if (!model.slots.has("schema")) model.slots.set("schema", { value: schema, hidden: true });
        this.byName.slots.set(name, { value: model });
      }
    }
    return known[0] === undefined ? doubt.derive({ type: "function" }) : this.model(known[0]);
  }
}

function makeModel(m: Machine, name: string): Obj {
  const { registry } = libraryOf(m);
  const model = m.class("model", (_, { node }) =>
    unknown("documents are not followed", node, { type: "object" }),
  );
  model.slots.set("modelName", { value: name, hidden: true });
  const discriminator = (_: Machine, details: Call): Value => {
    const { value, schema, node } = readVariant(m, details);
    return registry.register({
      name: className(m, details.args[0], node),
      schema,
      node,
      owner: undefined,
      base: { name, value: className(m, value, node) },
    });
  };
  m.provide(model, { discriminator }, (key) => {
    if (key === "db") return { value: libraryOf(m).connection };
    if (key === "discriminators") return { value: registry.byName };
    const schema = model.slots.get("schema")?.value;
    return isSchema(m, schema) ? bag(m, schema, "statics").slots.get(key) : undefined;
  });
  return withRestUnknown(model, name);
}

/** A model may be named by a class. */
function className(m: Machine, name: Value, node: ts.Node): Value {
  return isKind(name, "function") ? get(m, name, "name", node) : name;
}

/** `mongoose.model(…)` and `connection.model(…)`. */
export function defineModel(
  m: Machine,
  owner: Obj | undefined,
  { args: [name, given, collection], node }: Call,
): Value {
  const { registry } = libraryOf(m);
  if (given === undefined || typeof given === "string" || given === false) {
    if (typeof name !== "string") return name instanceof Unknown ? name.derive() : undefined;
    // Mongoose throws here for a model that is not registered, and code tests for that.
    if (!registry.byName.slots.has(name)) m.risks++;
    return registry.model(name);
  }
  const schema = distribute(m, given, (each) => {
    const isDefinition = isPlainObject(m, each) || isKind(each, "array");
    return isDefinition ? newSchema(m, each, undefined, node) : each;
  });
  if (isKind(name, "function") && isSchema(m, schema)) loadClass(m, schema, name, false, node);
  return registry.register({ name: className(m, name, node), schema, node, owner, collection });
}

/** `x.model`, where `x` is unknown: other libraries have a `model` too, so only a Schema counts. */
export function modelOfUnknown(m: Machine, owner: Unknown): Obj {
  return m.function("model", (_, details) => {
    const [name, schema] = details.args;
    const isLookup = typeof name === "string" && schema === undefined;
    const isMongooses = isLookup || optionsOf(schema).some((each) => isSchema(m, each));
    return isMongooses ? defineModel(m, undefined, details) : owner.derive({ returned: true });
  });
}

/** What code has assigned to the model and its prototype, which counts as statics and methods. */
export function addAssigned(m: Machine, name: string, schema: Obj): void {
  const model = libraryOf(m).registry.model(name);
  const prototype = model.slots.get("prototype")?.value;
  for (const [source, target] of [
    [model, "statics"],
    [prototype, "methods"],
  ] as const) {
    for (const [key, slot] of source instanceof Obj ? source.slots : []) {
      if (!slot.hidden) m.put(bag(m, schema, target), key, slot);
    }
  }
}
