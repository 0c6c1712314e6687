import type { Output } from "../output.js";
import { literal } from "../text/syntax.js";

export function documentOverloads(output: Output): string {
  const { settings, scope } = output;
  const Promise = scope.global("Promise");
  const populate = `
  populate<const Argument extends PopulateArgument, Self>(
    this: Self,
    path: Argument,
    select?: unknown,
    _?: null
  ): ${Promise}<Populated<Self, PathsOf<Argument>, "document">>;`;
  const views = [
    "document",
    "lean",
    "object",
    "json",
    ...(output.hasLeanVirtuals ? ["leanWithVirtuals"] : []),
  ];
  return `type View = ${views.map(literal).join(" | ")};

/** A schema's type in each view, and its populatable paths. */
type Shape = { [Key in View | "refs"]: unknown };

interface DocumentOverloads<in out S extends Shape> {
  /** For the compiler only: there is no such property at run time. */
  readonly "~shape": S;
  toObject<Paths>(this: HasPopulated<Paths>): PopulatedShape<S, Paths, "object">;
  toObject(): S["object"];
  toJSON<Paths>(this: HasPopulated<Paths>): PopulatedShape<S, Paths, "json">;
  toJSON(): S["json"];
  depopulate(): S["document"];
  depopulate<const Path extends string, Paths>(
    this: HasPopulated<Paths>,
    path: Path | readonly Path[]
  ): PopulatedShape<S, ${scope.global("Exclude")}<Paths, Words<Path> | \`\${Words<Path>}.\${string}\`>, "document">;${settings.populateOverload ? populate : ""}
}`;
}
