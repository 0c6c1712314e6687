export { attempt, choose, distribute, rehearse } from "./branches.js";
export { LIMITS, pastLimit } from "./budget.js";
export { isPlainObject } from "./builtins/deep.js";
export { resolved } from "./builtins/promise.js";
export { call, construct } from "./calls.js";
export { declaredExports } from "./exports.js";
export { EVERYTHING, WORLD, type Cluster, type Home } from "./footprints.js";
export { parametersOf } from "./functions.js";
export { copyInto, entriesOf, itemsOf, putOver, withItem, withSlot } from "./listing.js";
export { stillHolds, type LookUp, type LookUps } from "./look-ups.js";
export { Machine, type Environment } from "./machine.js";
export { Module } from "./module.js";
export { get, has, inherits, read, set } from "./properties.js";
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
} from "./unknown.js";
export { isKind, isPrimitive, Obj, type Call, type Native, type Slot, type Value } from "./values.js";
