import type { Machine } from "../machine.js";
import type { Native, Obj } from "../values/values.js";
import { tableOf } from "../builtins/pure.js";
import { applyDecorators, decorate } from "./decorators.js";
import { metadataFunctions } from "./metadata.js";

/** An empty class. */
export function blankClass(m: Machine, name: string): Obj {
  const made = m.function(name, () => undefined);
  made.slots.set("prototype", { value: m.object(), hidden: true });
  return made;
}

/** tslib's helpers for decorators. */
export function tslibDecorators(): Record<string, Native> {
  return {
    __metadata: metadataFunctions().metadata as Native,
    __decorate: decorate,
  };
}

function composition(): Record<string, Native> {
  return {
    applyDecorators: (m, { args }) =>
      m.function(
        "applyDecorators",
        (_, details) => void applyDecorators(m, args.toReversed(), details.args, details.node),
      ),
  };
}

/** Nest's mapped types copy only validation and Swagger decorators, so for Mongoose their class is empty. */
function mappedTypes(): Record<string, Native> {
  return tableOf("IntersectionType OmitType PartialType PickType", (name) => (m) => blankClass(m, name));
}

/** Stand-ins for the functions of these packages that affect a decorated class. */
export const NEST_PACKAGES: Record<string, () => Record<string, Native>> = {
  "@nestjs/common": composition,
  "@nestjs/graphql": mappedTypes,
  "@nestjs/mapped-types": mappedTypes,
  "@nestjs/swagger": mappedTypes,
};
