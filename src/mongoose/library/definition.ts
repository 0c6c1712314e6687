import { ts } from "@ts-morph/common";
import {
  distribute,
  entriesOf,
  get,
  isNullish,
  isPlainObject,
  Obj,
  read,
  truthOf,
  Unknown,
  withSlot,
  type Machine,
  type Value,
} from "../../evaluate/index.js";
import { finalName } from "../../project/index.js";
import { libraryOf } from "./library.js";
import { DEFINITION, isPath } from "./path.js";
import { interpret } from "./schema-types.js";
import { bag, isSchema, mergeSchema, removePath, typeKeyOf } from "./schema.js";
import { addAlias } from "./virtuals.js";

/** Mongoose passes over these keys. */
const SPECIAL = new Set(["__proto__", "constructor", "prototype"]);

const ESCAPED = "[[escaped]]";
const ONLY_READS = /^(log|debug|info|warn|error|trace|assert|deepFreeze|freeze|validate|check)/i;

/** A package's function whose result is not used is called for its effects, and may add to a definition that it is given. */
export function noteEscapedObject(m: Machine, value: Obj, callee: Unknown, node: ts.Node): void {
  const isForEffect = ts.isCallExpression(node) && ts.isExpressionStatement(node.parent);
  if (
    isForEffect &&
    callee.origin.cause === "package" &&
    isPlainObject(m, value) &&
    !ONLY_READS.test(finalName(node.expression) ?? "")
  )
    m.put(value, ESCAPED, { value: callee.derive(), hidden: true });
}

/** `schema.add(definition, prefix)`. */
export function add(m: Machine, schema: Obj, definition: Value, prefix: string, node: ts.Node): void {
  const isChoice =
    definition instanceof Unknown && definition.facts.options?.some((each) => isSchema(m, each));
  if (isChoice) return void distribute(m, definition, (each) => add(m, schema, each, prefix, node));
  if (isSchema(m, definition)) return mergeSchema(m, schema, definition, node);

  const { slots, open } = entriesOf(m, definition);
  const doubt = open ?? (definition instanceof Obj ? definition.slots.get(ESCAPED)?.value : undefined);
  if (doubt instanceof Unknown) m.leaveOpen(bag(m, schema, "paths"), doubt);
  for (const [key, entry] of slots) {
    if (SPECIAL.has(key)) continue;
    withSlot(m, key, entry, (slot) =>
      distribute(m, read(m, slot), (value) => {
        const isAlternative = value !== read(m, slot);
        if (key === "_id" && value === false) {
          if (prefix === "") m.put(bag(m, schema, "options"), "_id", { value, node });
        } else if (!(isAlternative && isNullish(value)))
          addEntry(m, schema, prefix + key, value, slot.node ?? node);
      }),
    );
  }
}

function addEntry(m: Machine, schema: Obj, name: string, value: Value, node: ts.Node): void {
  if (value instanceof Obj && value.prototype === libraryOf(m).virtualPrototype) {
    return m.put(bag(m, schema, "virtuals"), name, { value, node });
  }
  if (!isPlainObject(m, value) || !isNested(m, value, typeKeyOf(m, schema), node)) {
    return addPath(m, schema, name, value, node, true);
  }
  libraryOf(m).definitionLimits.deeper(
    node,
    () => {
      m.put(bag(m, schema, "nested"), name, { value: true, node });
      add(m, schema, value, `${name}.`, node);
    },
    (why) => {
      removePath(m, schema, name);
      addPath(m, schema, name, why, node);
    },
  );
}

/** The value under the type key, unless that is itself a field called `type`. */
export function declaredType(m: Machine, definition: Obj, typeKey: string, node: ts.Node): Value {
  const type = get(m, definition, typeKey, node);
  const isField =
    typeKey === "type" &&
    isPlainObject(m, type) &&
    type.slots.has("type") &&
    truthOf(get(m, type, "type", node)) !== false;
  return isField || truthOf(type) === false ? undefined : type;
}

export function hasKeys(m: Machine, value: Obj): boolean {
  for (const slot of value.slots.values()) if (!slot.hidden) return true;
  const { slots, open } = entriesOf(m, value);
  return slots.size > 0 || open !== undefined;
}

function isNested(m: Machine, value: Obj, typeKey: string, node: ts.Node): boolean {
  // `{ type: undefined, required: true }` is a slip, which Mongoose rejects.
  const isSlip = value.slots.has(typeKey) && isNullish(get(m, value, typeKey, node));
  return hasKeys(m, value) && !isSlip && declaredType(m, value, typeKey, node) === undefined;
}

/** `schema.path(name, definition)`. */
export function addPath(
  m: Machine,
  schema: Obj,
  name: string,
  definition: Value,
  node: ts.Node,
  isAdded = false,
): void {
  distribute(m, interpret(m, schema, definition, node, isAdded), (path) => {
    if (!isPath(m, path)) return;
    m.put(path, "path", { value: name });
    if (!path.slots.has(DEFINITION)) m.put(path, DEFINITION, { value: definition, hidden: true });
    m.put(bag(m, schema, "paths"), name, { value: path, node });
    const options = get(m, path, "options", node);
    if (options instanceof Obj && options.slots.has("alias"))
      addAlias(m, schema, name, get(m, options, "alias", node), node);
  });
}
