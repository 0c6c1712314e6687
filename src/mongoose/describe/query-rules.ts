import { entriesOf, truthOf, Unknown, type Machine, type Obj, type Value } from "../../evaluate/index.js";
import type { QueryRules, Strictness } from "../../model/index.js";
import { locate } from "../../project/index.js";
import { callsOn } from "../library/calls.js";
import { libraryOf } from "../library/library.js";
import { bag, globalOption, option, siteOf } from "../library/schema.js";

export function describeQueryRules(m: Machine, schema: Obj): QueryRules {
  const own = (name: string): Value => option(m, schema, name);
  const global = (name: string): Value => globalOption(m, name, siteOf(schema));
  // In Mongoose 6, `strictQuery` follows `strict` wherever it is not set itself.
  const strictQuery =
    libraryOf(m).settings.mongooseMajor === 6
      ? (own("strictQuery") ?? own("strict") ?? global("strictQuery") ?? global("strict") ?? true)
      : (own("strictQuery") ?? global("strictQuery") ?? false);
  return {
    unknownKeys: strictnessOf(m, schema, strictQuery),
    strictPopulate: truthOf(own("strictPopulate") ?? global("strictPopulate") ?? true) === true,
    translateAliases: truthOf(own("translateAliases") ?? global("translateAliases")) !== false,
    indexed: callsOn(m, schema)
      .filter(({ name }) => name === "index")
      .flatMap(({ args: [keys], node }) =>
        [...entriesOf(m, keys).slots].map(([path, slot]) => ({ path, location: locate(slot.node ?? node) })),
      ),
  };
}

/** The meaning of a value of `strict` or `strictQuery`. */
export function strictnessOf(m: Machine, schema: Obj, given: Value): Strictness {
  if (given instanceof Unknown || bag(m, schema, "options").open) return "unknown";
  return given === "throw" ? "refused" : given ? "dropped" : "kept";
}
