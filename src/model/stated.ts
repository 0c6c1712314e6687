import type { Model } from "./schema-model.js";

/** Whether Mongoose's own types, or the user's, stand for this model, and the generated ones are only on offer. */
export function keepsOwnTypes({ stated, ambiguous, fromClass }: Model): boolean {
  return stated !== undefined || ambiguous === true || fromClass === true;
}
