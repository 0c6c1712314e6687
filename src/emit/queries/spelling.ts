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
