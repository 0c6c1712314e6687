import type { Native } from "../values/values.js";
import { tableOf } from "../builtins/pure.js";
import { applyDecorators } from "./decorators.js";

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
  return tableOf("IntersectionType OmitType PartialType PickType", (name) => (m) => m.class(name));
}

/** Stand-ins for the functions of these packages that affect a decorated class. */
export const NEST_PACKAGES: Record<string, () => Record<string, Native>> = {
  "@nestjs/common": composition,
  "@nestjs/graphql": mappedTypes,
  "@nestjs/mapped-types": mappedTypes,
  "@nestjs/swagger": mappedTypes,
};
