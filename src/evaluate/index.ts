export { attempt, choose, distribute, rehearse, unlessThrown, when } from "./branching/branches.js";
export { LIMITS, pastLimit } from "./budget.js";
export { DATE_ARGUMENTS } from "./builtins/date.js";
export { isPlainObject, mergeDeep } from "./builtins/deep.js";
export { hasStrictNullChecks } from "./decorators/design-type.js";
export { findMetadata, metadataKey, metadataOf, unfollowedOn } from "./decorators/metadata.js";
export {
  isNullishKeyword,
  presentShapesOf,
  shapesOf,
  substituted,
  type Shape,
  type Written,
} from "./decorators/shapes.js";
export { awaited, resolved } from "./builtins/promise.js";
export { call, construct, withoutPackages } from "./syntax/calls.js";
export { declaredExports } from "./modules/exports.js";
export { isEndless } from "./syntax/loops.js";
export { parametersOf } from "./syntax/functions.js";
export { copyInto, copyOf, entriesOf, itemsOf, putOver, withItem, withSlot } from "./values/listing.js";
export { Machine, type Environment } from "./machine.js";
export { Module } from "./modules/module.js";
export { get, has, inherits, read, set } from "./values/properties.js";
export {
  isNullish,
  mapOptions,
  oneOf,
  optionsOf,
  present,
  truthOf,
  typeOf,
  Unknown,
  unknown,
} from "./values/unknown.js";
export { isKind, isPrimitive, Obj, type Call, type Native, type Slot, type Value } from "./values/values.js";
