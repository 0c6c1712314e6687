import { hasMongoose } from "../../model/index.js";
import type { Output } from "../output.js";
import { hasTypeScript } from "../toolchain.js";

const GLOBALS = [
  "Date",
  "Exclude",
  "Extract",
  "Function",
  "Map",
  "NonNullable",
  "Omit",
  "Partial",
  "Pick",
  "Promise",
  "Record",
  "RegExp",
  "Uint8Array",
] as const;

/** How this file spells each global that the machinery uses, since a model may have its name. */
export function globalsOf({ scope }: Output): Record<(typeof GLOBALS)[number], string> {
  return Object.fromEntries(GLOBALS.map((name) => [name, scope.global(name)])) as ReturnType<
    typeof globalsOf
  >;
}

/** A type parameter that keeps literals. Before 5.0 those inside objects are widened, and so count as unknown. */
export function constant(parameter: string, { settings }: Output): string {
  return hasTypeScript(settings, 5, 0) ? `const ${parameter}` : parameter;
}

export function filterOf(raw: string, { settings }: Output): string {
  return `${settings.mongooseMajor >= 9 ? "QueryFilter" : "FilterQuery"}<${raw}>`;
}

/** Mongoose 6 wraps each document in a type that a populated one is not assignable to. */
export function narrowsQueries({ settings }: Output): boolean {
  return settings.populateOverload && settings.mongooseMajor > 6;
}

/** Opens a declaration that adds to Mongoose's Model. It may leave out the later parameters, which have defaults. */
export const MODEL_HEAD =
  "interface Model<TRawDocType, TQueryHelpers, TInstanceMethods, TVirtuals, THydratedDocumentType>";

/** The type parameters of Mongoose's Query after its result. A declaration that adds to it has to use the same names. */
export function queryParameters(output: Output): string[] {
  // It was renamed in a patch release of 8.9.
  const isRenamed =
    output.typeParameters("Query")?.includes("TDocOverrides") ?? hasMongoose(output.settings, 8, 9);
  const overrides = isRenamed ? "TDocOverrides" : "TInstanceMethods";
  const all = ["DocType", "THelpers", "RawDocType", "QueryOp", overrides, "TLeanResultType"];
  return all.slice(0, output.arity("Query") - 1);
}

export function queryHead(output: Output): { head: string; parameters: string[] } {
  const parameters = ["ResultType", ...queryParameters(output)];
  return { head: `interface Query<${parameters.join(", ")}>`, parameters };
}
