import type { Machine } from "../machine.js";
import type { Native, Obj } from "../values/values.js";
import { tableOf } from "../builtins/pure.js";
import { applyDecorators, decorate } from "./decorators.js";
import { metadataFunctions } from "./metadata.js";

/** A class with nothing in it. */
export function blankClass(m: Machine, name: string): Obj {
  const made = m.function(name, () => undefined);
  made.slots.set("prototype", { value: m.object(), hidden: true });
  return made;
}

/** What compiled TypeScript applies decorators with. */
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

/** These copy the decorators of validation and documentation to a new class, and no others. */
function mappedTypes(): Record<string, Native> {
  return tableOf("IntersectionType OmitType PartialType PickType", (name) => (m) => blankClass(m, name));
}

/** The parts of Nest's general packages that bear on a decorated class. */
export const NEST_PACKAGES: Record<string, () => Record<string, Native>> = {
  "@nestjs/common": composition,
  "@nestjs/graphql": mappedTypes,
  "@nestjs/mapped-types": mappedTypes,
  "@nestjs/swagger": mappedTypes,
};
