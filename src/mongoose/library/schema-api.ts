import type { ts } from "@ts-morph/common";
import {
  call,
  copyInto,
  distribute,
  entriesOf,
  get,
  inherits,
  isKind,
  itemsOf,
  Obj,
  oneOf,
  read,
  set,
  Unknown,
  unknown,
  withItem,
  withSlot,
  type Call,
  type Machine,
  type Native,
  type Value,
} from "../../evaluate/index.js";
import { offerBare, withdrawBare } from "./bare-schemas.js";
import { noteCall, withNoted } from "./calls.js";
import { add, addPath } from "./definition.js";
import { addVariant } from "./discriminators.js";
import { libraryOf } from "./library.js";
import { loadClass } from "./load-class.js";
import { DEFINITION, embeddedSchemaOf, findPath } from "./path.js";
import { applyPlugin } from "./plugins.js";
import { withGetters, withIgnored } from "./prototypes.js";
import {
  bag,
  blankSchema,
  cloneSchema,
  IMPLICIT,
  initializeSchema,
  isSchema,
  newSchema,
  option,
  removePath,
  setOption,
  siteOf,
  type Bag,
} from "./schema.js";
import { addAlias, defineVirtual } from "./virtuals.js";

type Method = (m: Machine, schema: Obj, details: Call) => Value | void;

/** Methods that change nothing in a schema's types. */
const IGNORED = "searchIndex queue on once emit encryptionType";

export function schemaConstructor(m: Machine, prototype: Obj): Obj {
  const make: Native = (_, { self, args, node }) => {
    // `self` is the new object under `new`, and under `Schema.apply(this, arguments)` in a subclass.
    const isNew = self instanceof Obj && inherits(self, prototype) && !self.slots.has(IMPLICIT);
    const target = isNew ? self : blankSchema(m);
    offerBare(m, target, node);
    return initializeSchema(m, target, args[0], args[1], node);
  };
  const made = m.provide(m.function("Schema", make), { create: make });
  made.slots.set("prototype", { value: prototype, hidden: true }).set("reserved", { value: m.object() });
  prototype.slots.set("constructor", { value: made, hidden: true }).set("instanceOfSchema", { value: true });
  return made;
}

/** Runs `use` on each name of a list, or on the one name. One that is unknown leaves the paths open. */
function eachName(m: Machine, schema: Obj, names: Value, node: ts.Node, use: (name: string) => void): void {
  for (const item of typeof names === "string" ? [names] : itemsOf(m, names, node)) {
    withItem(m, item, (value) =>
      distribute(m, value, (name) => {
        if (typeof name === "string") use(name);
        else if (name instanceof Unknown) m.leaveOpen(bag(m, schema, "paths"), name);
      }),
    );
  }
}

function adding(name: Bag): Method {
  return (m, schema, { args: [key, value], node }) => {
    const isTable = key instanceof Obj || value === undefined;
    if (isTable) copyInto(m, bag(m, schema, name), key);
    else set(m, bag(m, schema, name), key, { value, node });
  };
}

const path: Method = (m, schema, { args: [name, definition], node }) => {
  if (definition !== undefined) {
    eachName(m, schema, m.array([name]), node, (each) => addPath(m, schema, each, definition, node));
    return schema;
  }
  return distribute(m, name, (each) => {
    if (typeof each !== "string") return each instanceof Unknown ? each.derive() : undefined;
    const slot = findPath(m, schema, each);
    if (!slot) return bag(m, schema, "paths").open?.derive();
    return slot.maybe
      ? oneOf([slot.value, undefined], unknown(`"${each}" is added only under a condition`, node))
      : slot.value;
  });
};

const pick: Method = (m, schema, { args: [names, options], node }) => {
  const made = newSchema(m, undefined, options ?? bag(m, schema, "options"), node);
  eachName(m, made, names, node, (name) => {
    const { slots } = bag(m, schema, "paths");
    const below = [...slots].filter(([key]) => key.startsWith(`${name}.`));
    const own = findPath(m, schema, name);
    for (const [key, slot] of own ? [[name, own] as const] : below) {
      withSlot(m, key, slot, ({ value, node: site = node }) =>
        addPath(m, made, key, own ? value : get(m, value, DEFINITION, site), site, true),
      );
    }
  });
  withdrawBare(m, schema, siteOf(schema));
  return offerBare(m, made, node);
};

const omit: Method = (m, schema, { args: [names, options], node }) => {
  const made = newSchema(m, schema, options ?? bag(m, schema, "options"), node);
  eachName(m, made, names, node, (name) => removePath(m, made, name));
  return offerBare(m, made, node);
};

function tree(m: Machine, schema: Obj, node: ts.Node): Obj {
  const root = m.object();
  for (const [name, slot] of bag(m, schema, "paths").slots) {
    const segments = name.split(".");
    const parent = segments.slice(0, -1).reduce((outer, key) => {
      if (!isKind(outer.slots.get(key)?.value, "object")) outer.slots.set(key, { value: m.object() });
      return outer.slots.get(key)?.value as Obj;
    }, root);
    m.put(parent, segments.at(-1) as string, { ...slot, value: get(m, slot.value, DEFINITION, node) });
  }
  root.open = bag(m, schema, "paths").open;
  return root;
}

const CHAINABLE_METHODS: Record<string, Method> = {
  add: (m, schema, { args: [definition, prefix], node }) =>
    add(m, schema, definition, typeof prefix === "string" ? prefix : "", node),
  remove: (m, schema, { args, node }) =>
    eachName(m, schema, args[0], node, (name) => removePath(m, schema, name)),
  method: adding("methods"),
  static: adding("statics"),
  queryHelper: adding("query"),
  alias: (m, schema, { args, node }) =>
    eachName(m, schema, args[0], node, (name) => addAlias(m, schema, name, args[1], node)),
  removeVirtual: (m, schema, { args, node }) =>
    eachName(m, schema, args[0], node, (name) => m.remove(bag(m, schema, "virtuals"), name)),
  loadClass: (m, schema, { args, node }) => loadClass(m, schema, args[0], args[1], node),
  plugin: (m, schema, { args, node }) => applyPlugin(m, schema, args[0], args[1], node),
  discriminator: addVariant,
  eachPath: (m, schema, { args: [visit], node }) => {
    for (const [name, slot] of entriesOf(m, bag(m, schema, "paths")).slots) {
      withSlot(m, name, slot, (sure) =>
        call(m, visit, { self: undefined, args: [name, read(m, sure)], node }),
      );
    }
  },
};

const METHODS: Record<string, Method> = {
  path,
  pick,
  omit,
  clone: (m, schema, { node }) => {
    const made = cloneSchema(m, schema);
    made.slots.set(IMPLICIT, { value: false, node, hidden: true });
    return offerBare(m, made, node);
  },
  virtual: (m, schema, { args, node }) => defineVirtual(m, schema, args[0], args[1], node),
  virtualpath: (m, schema, { args }) => bag(m, schema, "virtuals").slots.get(String(args[0]))?.value ?? null,
  get: (m, schema, { args }) => option(m, schema, String(args[0])),
  set: (m, schema, { args, node }) => {
    if (args.length === 1) return option(m, schema, String(args[0]));
    if (typeof args[0] === "string") setOption(m, schema, args[0], { value: args[1], node }, node);
    else if (args[0] instanceof Unknown) m.leaveOpen(bag(m, schema, "options"), args[0]);
    return schema;
  },
  pathType: (m, schema, { args: [name] }) => {
    if (typeof name !== "string") return name;
    if (findPath(m, schema, name)) return "real";
    if (bag(m, schema, "virtuals").slots.has(name)) return "virtual";
    return bag(m, schema, "nested").slots.has(name) ? "nested" : "adhocOrUndefined";
  },
  indexes: (_, __, { node }) => unknown("indexes are not followed", node, { type: "object" }),
  requiredPaths: (m, schema, { node }) =>
    m.array(
      [...bag(m, schema, "paths").slots].flatMap(([name, { value }]) =>
        get(m, value, "isRequired", node) ? [name] : [],
      ),
    ),
};

const GETTERS: Record<string, Method> = {
  tree: (m, schema, { node }) => tree(m, schema, node),
  base: (m) => libraryOf(m).mongoose,
  childSchemas: (m, schema) =>
    m.array(
      [...bag(m, schema, "paths").slots].flatMap(([name, { value }]) => {
        const child = embeddedSchemaOf(m, value);
        return child ? [m.object({ schema: child, path: name })] : [];
      }),
    ),
};

function natives(table: Record<string, Method>, chains: boolean): Record<string, Native> {
  const native =
    (method: Method): Native =>
    (m, details) => {
      const result = isSchema(m, details.self) ? (method(m, details.self, details) as Value) : undefined;
      return chains ? details.self : result;
    };
  return Object.fromEntries(Object.entries(table).map(([name, method]) => [name, native(method)]));
}

function addHook(m: Machine, when: string, details: Call): Value {
  const { self, args, node } = details;
  noteCall(m, when, details);
  if (!isSchema(m, self)) return self;
  const hook = args.at(-1);
  const events = isKind(args[0], "array") ? args[0].items : args;
  if (when === "pre" && events?.includes("validate") && hook instanceof Obj)
    m.put(bag(m, self, "[[validating]]"), String(hook.serial), { value: hook, node });
  return self;
}

export function schemaPrototype(m: Machine): Obj {
  const prototype = m.provide(m.object(), {
    ...natives(CHAINABLE_METHODS, true),
    ...natives(METHODS, false),
  });
  for (const name of ["pre", "post"]) {
    const value = m.stub(name, (_, details) => addHook(m, name, details));
    prototype.slots.set(name, { value, hidden: true });
  }
  withNoted(m, prototype, "index removeIndex clearIndexes");
  return withIgnored(m, withGetters(m, prototype, natives(GETTERS, false)), IGNORED);
}
