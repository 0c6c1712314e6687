import type { Settings } from "../config/index.js";
import type { Model } from "./schema-model.js";

/** Whether Mongoose's own types, or the user's, stand for this model, and the generated ones are only on offer. */
export function keepsOwnTypes({ stated, ambiguous, fromClass }: Model): boolean {
  return stated !== undefined || ambiguous === true || fromClass === true;
}

/** Whether the output may type this model by its name. One name cannot stand for two different schemas. */
export function isAugmented({ name, ambiguous }: Model, { augment, untyped }: Settings): boolean {
  return !ambiguous && !untyped.includes(name) && (Array.isArray(augment) ? augment.includes(name) : augment);
}
