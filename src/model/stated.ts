import type { Settings } from "../config/index.js";
import type { Model } from "./schema-model.js";

/** Whether the model keeps Mongoose's types or the user's. Its generated types are then exported, but not applied. */
export function keepsOwnTypes({ stated, ambiguous, fromClass }: Model): boolean {
  return stated !== undefined || ambiguous === true || fromClass === true;
}

/** Whether the output may type this model by its name. One name cannot stand for two different schemas. */
export function isAugmented({ name, ambiguous }: Model, { augment, untyped }: Settings): boolean {
  return !ambiguous && !untyped.includes(name) && (Array.isArray(augment) ? augment.includes(name) : augment);
}
