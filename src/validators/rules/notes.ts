import type { Constraints, Schema } from "../../model/index.js";

/** What the output says where it is stricter or looser than Mongoose, whatever its format. */
export const NOTES = {
  validator: "A custom validator is not carried over.",
  setter:
    "A custom setter runs first. It may take other types too, and the limits on its result are not checked.",
  unknownType: "The type could not be worked out, so anything is accepted.",
  customType: (name: string) => `The SchemaType ${name} is not Mongoose's own, so anything is accepted.`,
  override: "The config overrides its type, so what is inside it is not checked.",
  unionMembers: "The limits on the members of a Union are not checked.",
  enum: "Its enum is not carried over.",
  conditional: "It exists only under a condition that could not be worked out.",
  mayBeFilled: "It is required, unless its default gives it a value.",
  sometimes: "It is required under a condition, which is not checked.",
  filled:
    "A hook or a virtual may set it before validation, so it is optional here, and its limits are not checked.",
  setOnSave: "A hook may set it after validation, so it is optional here, and its limits are not checked.",
  minimized: "It is required, but Mongoose may not store it when it is an empty object.",
  inheritedMap:
    "Mongoose does not validate the values of a Map that a discriminator inherits, and this does.",
  alias: (alias: string) => `It is required unless "${alias}" is given, which is not checked.`,
  virtual: "A virtual: what its setter does with the value is not checked.",
  unique: "It must be unique, which only the database can check.",
  emptyBuffer: "Mongoose refuses an empty Buffer here, which is not checked.",
  innerMap:
    "Mongoose checks only a part of a Map that is in an array or in another Map, and this may differ from it.",
  partOfArray: "Mongoose checks only a part of what is in this array, and this checks all of it.",
  bigint: "JSON.stringify throws on a bigint, so the application must turn it into a number or text.",
  opaqueTransform: "Its toJSON could not be followed, so any object is accepted.",
  mayBeImmutable: "It is immutable under a condition, which only Mongoose checks.",
  unselected:
    "It has select: false, so a query leaves it out. A document that was just made, or that selects it, still sends it.",
  ownId: "It is valid without a value, but save() needs one.",
};

const UNREAD: Record<string, string> = {
  "*": "Some of its options could not be worked out, and are not checked.",
  required: NOTES.sometimes,
  checkRequired: "A custom checkRequired() decides what counts as a value, which is not carried over.",
  cast: "A custom cast is not carried over.",
};

export function constraintNotes({ hasValidator, unread }: Constraints): string[] {
  const reasons = [...new Set(unread)]
    .filter((name) => name !== "immutable")
    .map(
      (name) =>
        UNREAD[name] ?? `Its "${name}" is not a constant that could be worked out, and is not checked.`,
    );
  return [...(hasValidator ? [NOTES.validator] : []), ...reasons];
}

export function schemaNotes({ constraints, incomplete }: Schema, isStored: boolean): string[] {
  const has = (event: string): boolean => !!constraints?.hooks.some((hook) => hook.event === event);
  return [
    incomplete &&
      "Some of its fields or plugins could not be worked out, so other keys are let through unchecked.",
    constraints?.unknownKeys === "unknown" &&
      'Its "strict" option could not be worked out, so other keys are let through.',
    has("validate") && 'A pre("validate") hook may change or refuse a document.',
    isStored &&
      constraints?.validatesOnSave === false &&
      "Mongoose saves it without validating, and this does validate.",
    isStored && has("save") && "A hook may change a document after it is validated.",
  ].filter((note) => typeof note === "string");
}
