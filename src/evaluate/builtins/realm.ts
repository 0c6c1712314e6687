import type { ts } from "@ts-morph/common";
import { parentOf } from "../../files/index.js";
import type { Machine } from "../machine.js";
import { ownSlot, read } from "../values/properties.js";
import { unknown } from "../values/unknown.js";
import type { Kind, Native, Obj, Slot, Value } from "../values/values.js";
import { ARRAY_METHODS } from "./array.js";
import { MAP_METHODS, SET_METHODS, sizeOf } from "./collections.js";
import { dateMethods } from "./date.js";
import { FUNCTION_METHODS } from "./function.js";
import { makeGlobal } from "./globals.js";
import { OBJECT_METHODS } from "./object.js";
import { PROMISE_METHODS } from "./promise.js";
import { REGEXP_METHODS } from "./regexp.js";
import { PRIMITIVE_METHODS, STRING_METHODS } from "./string.js";

export type PrototypeName = Kind | "string" | "primitive";

/**
 * The methods that mtgen implements for a prototype, and the real prototype. A method that only the real one has is
 * unknown, not undefined.
 */
function described(name: PrototypeName): [methods: Record<string, Native>, host: object] {
  const all: Record<PrototypeName, [Record<string, Native>, object]> = {
    object: [OBJECT_METHODS, Object.prototype],
    array: [ARRAY_METHODS, Array.prototype],
    function: [FUNCTION_METHODS, Function.prototype],
    map: [MAP_METHODS, Map.prototype],
    set: [SET_METHODS, Set.prototype],
    promise: [PROMISE_METHODS, Promise.prototype],
    regexp: [REGEXP_METHODS, RegExp.prototype],
    date: [dateMethods(), Date.prototype],
    string: [STRING_METHODS, String.prototype],
    primitive: [PRIMITIVE_METHODS, Number.prototype],
  };
  return all[name];
}

/** The globals and prototypes of one evaluation, each made when it is first needed. */
export class Realm {
  /** The metadata of each decorated class or prototype. */
  readonly metadata = new Map<Obj, Obj>();
  private readonly prototypes = new Map<PrototypeName, Obj>();
  private readonly globals = new Map<string, Value>();
  private madeGlobalObject: Obj | undefined;

  constructor(private readonly m: Machine) {}

  get globalObject(): Obj {
    this.madeGlobalObject ??= this.m.inWorld(() =>
      Object.assign(this.m.object(), {
        missing: (key: string, node: ts.Node): Slot => ({
          value: this.builtIn(key) ?? unknown(`the global "${key}" is not set here`, node, { name: key }),
        }),
      }),
    );
    return this.madeGlobalObject;
  }

  /** Undefined where JavaScript has no such global and the code has set none. */
  global(name: string, node: ts.Node): Value {
    const { m, globalObject } = this;
    const slot = globalObject.slots.has(name) && ownSlot(m, globalObject, name, node);
    return slot ? read(m, slot) : this.builtIn(name);
  }

  builtIn(name: string): Value {
    if (!this.globals.has(name)) {
      const made = this.m.inWorld(() => makeGlobal(this.m, name));
      this.globals.set(name, made);
    }
    return this.globals.get(name);
  }

  prototype(name: PrototypeName): Obj {
    let found = this.prototypes.get(name);
    if (!found) this.prototypes.set(name, (found = this.m.inWorld(() => this.makePrototype(name))));
    return found;
  }

  private makePrototype(name: PrototypeName): Obj {
    const { m } = this;
    const [methods, host] = described(name);
    const prototype = m.create("object", name === "object" ? null : this.prototype("object"));
    return m.provide(prototype, methods, (key, node) => {
      if (!Object.hasOwn(host, key) || key === "__proto__") return undefined;
      if (key === "constructor") return { value: this.builtIn(host.constructor.name), hidden: true };
      if (key === "size") return { getter: m.function(key, sizeOf), node, hidden: true };
      return { value: unknown(`"${key}" is not followed`, node, { name: key, defined: true }), hidden: true };
    });
  }

  requireFrom(file: string): Obj {
    const require = this.m.function("require", (m, { args, node }) => m.modules.require(args[0], file, node));
    require.missing = (key, node) => ({ value: unknown(`require.${key} is not followed`, node) });
    return require;
  }

  importMeta(file: string): Obj {
    const meta = this.m.object({ url: `file://${file}`, filename: file, dirname: parentOf(file) });
    meta.missing = (key) => (key === "env" ? { value: this.builtIn("process.env") } : undefined);
    return meta;
  }
}
