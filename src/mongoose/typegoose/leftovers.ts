import type { Machine, Module, Value } from "../../evaluate/index.js";

/** The schemas of the exported Typegoose classes that nothing was seen to use, by class name. */
export function leftoverClasses(_m: Machine, _modules: Module[]): [name: string, schema: Value][] {
  return [];
}
