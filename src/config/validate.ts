import {
  CODES,
  Failure,
  isAlwaysError,
  LEVELS,
  nearestName,
  type Diagnostic,
  type Location,
} from "../diagnostics/index.js";
import { flagCase, OBSOLETE, SHAPES, SPELLINGS, type AllOptions, type Shape } from "./options.js";
import { VALIDATOR_FORMATS } from "./settings.js";

/** Where options come from, for messages about them. */
interface Origin {
  kind: "flag" | "key";
  locate?(keys: string[]): Location | undefined;
}

const PLUGIN_PARTS = ["fields", "methods", "statics", "queries", "virtuals"];

/**
 * Checks options in any spelling, and gives them in one. Every run starts here, cached ones too, and loading a
 * JSON Schema validator would take longer than all the rest of such a run.
 */
export function validateOptions(
  given: Record<string, unknown>,
  origin: Origin,
): { options: AllOptions; notes: Diagnostic[] } {
  const options: Record<string, unknown> = {};
  const notes: Diagnostic[] = [];
  for (const [name, value] of Object.entries(given)) {
    if (name === "$schema" || value === undefined) continue;
    const spelling = SPELLINGS.get(name);
    if (spelling) {
      const checked = check(value, spelling.negated ? "boolean" : SHAPES[spelling.key], [name], origin);
      const meant = spelling.negated ? !checked : checked;
      if (spelling.key in options && JSON.stringify(options[spelling.key]) !== JSON.stringify(meant)) {
        throw failure(origin, [name], `contradicts another spelling of "${spelling.key}"`);
      }
      options[spelling.key] = meant;
    } else if (Object.hasOwn(OBSOLETE, flagCase(name))) {
      const message = `${label(origin, [name])} has no effect: ${OBSOLETE[flagCase(name)]}.`;
      notes.push({
        severity: "note",
        code: CODES.obsoleteOption,
        message,
        location: origin.locate?.([name]),
      });
    } else {
      throw unknownKey(origin, [name], SPELLINGS.keys());
    }
  }
  return { options, notes };
}

function check(value: unknown, shape: Shape, keys: string[], origin: Origin): unknown {
  const wrong = (wanted: string): never => {
    throw failure(origin, keys, `must be ${wanted}, not ${describe(value)}`);
  };
  const entries = (wanted: string): [string, unknown][] =>
    isRecord(value) ? Object.entries(value) : wrong(wanted);
  switch (shape) {
    case "boolean":
      return typeof value === "boolean" ? value : wrong("true or false");
    case "booleanOrNames":
      if (Array.isArray(value)) return check(value, "strings", keys, origin);
      return typeof value === "boolean" ? value : wrong("true, false or a list of model names");
    case "string":
      if (typeof value === "string" && value.includes("\uFFFD")) {
        throw failure(origin, keys, "holds bytes that are not UTF-8", "Save the file as UTF-8.");
      }
      return typeof value === "string" && value.trim() && !value.includes("\0")
        ? value
        : wrong("a non-empty string");
    case "strings":
      if (typeof value === "string") return [check(value, "string", keys, origin)];
      return Array.isArray(value)
        ? value.map((each) => check(each, "string", keys, origin))
        : wrong("a list of strings");
    case "types":
      for (const [name, type] of entries("an object of types"))
        check(type, "string", [...keys, name], origin);
      return value;
    case "plugins":
      for (const [name, plugin] of entries("an object of plugins"))
        checkPlugin(plugin, [...keys, name], origin);
      return value;
    case "validators":
      for (const [format, path] of entries("an object of files by format")) {
        if (!VALIDATOR_FORMATS.some((each) => each === format))
          throw unknownKey(origin, [...keys, format], VALIDATOR_FORMATS);
        check(path, "string", [...keys, format], origin);
      }
      return value;
    case "levels":
      for (const [code, level] of entries("an object of levels by code")) {
        checkCode(code, [...keys, code], origin);
        check(level, LEVELS, [...keys, code], origin);
      }
      return value;
    default: {
      const member = shape.find((each) => each === value || String(each) === value);
      return member ?? wrong(shape.map((each) => JSON.stringify(each)).join(" or "));
    }
  }
}

function checkCode(code: string, keys: string[], origin: Origin): void {
  if (!Object.values<string>(CODES).includes(code)) {
    throw failure(origin, keys, "is not a code of mtgen", "Write it as the message does, such as MT3003.");
  }
  if (isAlwaysError(code))
    throw failure(origin, keys, "is an error, and only a warning or a note has a level to set");
}

function checkPlugin(plugin: unknown, keys: string[], origin: Origin): void {
  if (!isRecord(plugin)) throw failure(origin, keys, `must be an object, not ${describe(plugin)}`);
  for (const [part, types] of Object.entries(plugin)) {
    if (!PLUGIN_PARTS.includes(part)) throw unknownKey(origin, [...keys, part], PLUGIN_PARTS);
    check(types, "types", [...keys, part], origin);
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function describe(value: unknown): string {
  return Array.isArray(value) ? "a list" : isRecord(value) ? "an object" : String(JSON.stringify(value));
}

function label({ kind }: Origin, keys: string[]): string {
  return kind === "flag" ? `--${keys.join(".")}` : `"${keys.join(".")}"`;
}

function unknownKey(origin: Origin, keys: string[], known: Iterable<string>): Failure {
  const nearest = nearestName(keys.at(-1) ?? "", known);
  return failure(origin, keys, "is not an option", nearest && `Did you mean ${label(origin, [nearest])}?`);
}

function failure(origin: Origin, keys: string[], complaint: string, hint?: string): Failure {
  const code = origin.kind === "flag" ? CODES.badFlag : CODES.badConfig;
  return new Failure(code, `${label(origin, keys)} ${complaint}.`, { location: origin.locate?.(keys), hint });
}
