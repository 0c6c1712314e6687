import type { ts } from "@ts-morph/common";
import {
  attempt,
  awaited,
  call,
  distribute,
  get,
  isKind,
  Obj,
  unknown,
  unlessThrown,
  withoutPackages,
  type Machine,
  type Native,
  type Value,
} from "../../evaluate/index.js";
import { connectionNamed, dynamicModule, eachEntry } from "../classes/nest-modules.js";
import { libraryOf } from "../library/library.js";
import { defineModel, type Registration } from "../library/models.js";
import { argumentsFor, instanceOf } from "../uncalled-functions.js";

/** Calls a factory whose arguments Nest injects, and waits for its result. */
function provided(m: Machine, factory: Value, self: Value, node: ts.Node): Value {
  return distribute(m, factory, (each) => {
    const run = (): Value => {
      const args = isKind(each, "function") && each.closure ? argumentsFor(m, each.closure.node) : [];
      return awaited(call(m, each, { self, args, node }));
    };
    return unlessThrown(run, unknown("its factory throws", node));
  });
}

function listingsOf(m: Machine, name: Value, schema: Value): Registration[] {
  const all = typeof name === "string" ? libraryOf(m).registry.registrationsOf(name) : [];
  return all.filter((each) => each.schema === schema);
}

function addDiscriminator(m: Machine, model: Value, variant: Value, node: ts.Node): void {
  if (!(model instanceof Obj)) return;
  const args = ["name", "schema", "value"].map((key) => get(m, variant, key, node));
  call(m, get(m, model, "discriminator", node), { self: model, args, node });
  const listings = listingsOf(m, args[0], args[1]);
  for (const earlier of listings) earlier.base ??= listings.at(-1)?.base;
}

function feature(schemaOf: (m: Machine, entry: Value, node: ts.Node) => Value): Native {
  return (m, { args, node }) => {
    const owner = connectionNamed(m, args[1]);
    eachEntry(m, args[0], node, (entry) => {
      const [name, collection] = ["name", "collection"].map((key) => get(m, entry, key, node));
      const schema = schemaOf(m, entry, node) ?? unknown("the entry has none", node);
      // A module may list again, to inject it, a model that another makes as a discriminator.
      if (listingsOf(m, name, schema).some(({ base }) => base)) return;
      const model = defineModel(m, owner, { self: owner, args: [name, schema, collection], node });
      if (entry instanceof Obj)
        eachEntry(m, get(m, entry, "discriminators", node), node, (variant) =>
          addDiscriminator(m, model, variant, node),
        );
    });
    return dynamicModule(node);
  };
}

/** Gives the connection to the functions among the options, which may add plugins to it. */
function connect(m: Machine, options: Value, name: Value, node: ts.Node): void {
  const connection = connectionNamed(m, name);
  for (const key of ["onConnectionCreate", "connectionFactory"]) {
    distribute(m, options && get(m, options, key, node), (hook) => {
      if (isKind(hook, "function"))
        attempt(() => void call(m, hook, { self: undefined, args: [connection, name], node }));
    });
  }
}

function asyncOptions(m: Machine, given: Value, node: ts.Node): Value {
  const factory = get(m, given, "useFactory", node);
  if (factory) return provided(m, factory, undefined, node);
  const maker = get(m, given, "useClass", node) ?? get(m, given, "useExisting", node);
  if (!isKind(maker, "function")) return undefined;
  const service = unlessThrown(() => instanceOf(m, maker, new Map()), undefined);
  return service && provided(m, get(m, service, "createMongooseOptions", node), service, node);
}

export function mongooseModule(m: Machine): Obj {
  return m.provide(m.object(), {
    forFeature: feature((_, entry, node) => get(m, entry, "schema", node)),
    forFeatureAsync: feature((_, entry, node) => provided(m, get(m, entry, "useFactory", node), entry, node)),
    forRoot: (_, { args: [, options], node }) => {
      connect(m, options, options && get(m, options, "connectionName", node), node);
      return dynamicModule(node);
    },
    forRootAsync: (_, { args: [given], node }) => {
      // Packages find the address, or start a server for tests, and none of that bears on a schema.
      const options = withoutPackages(m, () => asyncOptions(m, given, node));
      connect(m, options, get(m, given, "connectionName", node), node);
      return dynamicModule(node);
    },
  });
}
