import { CODES } from "../../diagnostics/index.js";
import {
  call,
  get,
  isKind,
  isNullish,
  isPlainObject,
  Obj,
  optionsOf,
  read,
  rehearse,
  truthOf,
  Unknown,
  unknown,
  type Machine,
  type Value,
} from "../../evaluate/index.js";
import { isInstalled } from "../../project/index.js";
import { isGeoIndexed } from "../library/geo-indexes.js";
import { libraryOf } from "../library/library.js";
import { elementOf, instanceOfPath, optionsOfPath, setting, type Setting } from "../library/path.js";
import type { Field } from "../../model/index.js";
import { castDefault } from "./cast-defaults.js";
import type { Context, Place } from "./context.js";

type Presence = Pick<
  Field,
  "required" | "default" | "emptyDefault" | "selected" | "alwaysSelected" | "allowsNull"
>;

export const OPTIONAL: Presence = { required: "never", default: "none", selected: true, allowsNull: true };

const UNSET: readonly Value[] = [undefined];

/** Reports an option that could not be worked out. */
type Doubt = (option: string, why: Unknown) => void;

/** Whether a path has a value. If the path is one of several, the weakest guarantee among them. */
export function describePresence(context: Context, path: Value, place: Place, isQuiet: boolean): Presence {
  const doubt: Doubt = (option, why) => {
    // What differs between environments is rightly optional.
    if (isQuiet || why.origin.cause === "environment") return;
    const subject = `${option} could not be worked out, so the field is taken as optional`;
    context.warn(place, {
      code: CODES.unknownOption,
      subject,
      why,
      hint: "Give it as a literal or as a constant of the project.",
    });
  };
  if (path instanceof Obj) return presenceOf(context.m, path, place, doubt);
  const each = optionsOf(path).map((option) =>
    option instanceof Obj ? presenceOf(context.m, option, place, doubt) : OPTIONAL,
  );
  return {
    required: weakestRule(each.map((presence) => presence.required)),
    default: weakestDefault(each.map((presence) => presence.default)),
    selected: each.every((presence) => presence.selected),
    allowsNull: each.some((presence) => presence.allowsNull),
  };
}

function weakestRule(rules: Field["required"][]): Field["required"] {
  return rules.every((rule) => rule === rules[0]) ? (rules[0] as Field["required"]) : "sometimes";
}

function weakestDefault(defaults: Field["default"][]): Field["default"] {
  if (defaults.every((each) => each === defaults[0])) return defaults[0] as Field["default"];
  return defaults.every((each) => each === "value" || each === "null") ? "null" : "maybe";
}

/** The possible values of a setting, with undefined if it may be absent. */
function given(m: Machine, path: Value, name: Setting): readonly Value[] {
  const slot = path instanceof Obj ? setting(path, name) : undefined;
  if (!slot) return UNSET;
  const options = optionsOf(read(m, slot));
  return slot.maybe ? [...options, undefined] : options;
}

function presenceOf(m: Machine, path: Obj, place: Place, doubt: Doubt): Presence {
  const { open } = optionsOfPath(path);
  const instance = instanceOfPath(path);
  if (open && !(instance instanceof Unknown)) doubt("Some options", open);

  const selects = selectsOf(m, path, instance === "Array");
  for (const value of selects) if (value instanceof Unknown) doubt('"select"', value);
  const defaults = defaultsOf(m, path, instance, place, doubt);
  const rules = given(m, path, "required");
  return {
    emptyDefault: defaults.emptyDefault,
    required: rules === UNSET ? "never" : weakestRule(rules.map((value) => ruleOf(m, value, place, doubt))),
    default: defaults.default,
    alwaysSelected: selects.includes(true) || undefined,
    selected: selects.every(isSelecting),
    allowsNull: libraryOf(m).settings.mongooseMajor < 9 || given(m, path, "allowNull").some(allowsNull),
  };
}

const isSelecting = (value: Value): boolean => value === undefined || value === null || !!truthOf(value);
const allowsNull = (value: Value): boolean => value !== false;

/** An array's elements decide where it has no `select` of its own. */
function selectsOf(m: Machine, path: Obj, isArray: boolean): readonly Value[] {
  const ofElements = isArray && !path.slots.has("schema") ? given(m, elementOf(path), "select") : UNSET;
  const own = given(m, path, "select");
  return isArray && own.some(isNullish) ? [...own, ...ofElements] : own;
}

function defaultsOf(
  m: Machine,
  path: Obj,
  instance: Value,
  place: Place,
  doubt: Doubt,
): Pick<Presence, "default" | "emptyDefault"> {
  const isArray = instance === "Array";
  const slot = setting(path, "default");
  const stated = slot && optionsOf(read(m, slot));
  // Under a geo index Mongoose casts an empty array to nothing, since MongoDB would refuse it.
  const isGeo = isArray && isGeoIndexed(m, path, place.owners.at(-1));
  const isMade = (isArray && !isGeo) || (instance === "ObjectId" && given(m, path, "auto").every(truthOf));
  const absent = isMade ? "value" : "none";
  if (!stated) return { default: absent, emptyDefault: undefined };
  const results = stated.flatMap((value) => resultsOf(m, value, place));
  const defaults = results.map((value) => {
    if (value === undefined) return stated.includes(undefined) ? "none" : "maybe";
    return isGeo && isEmpty(value) ? "none" : defaultOf(value, instance, doubt);
  });
  const keepsEmpty =
    optionsOfPath(path).slots.get("minimize")?.value === false && libraryOf(m).settings.mongooseMajor >= 8;
  return {
    default: weakestDefault(slot.maybe ? [...defaults, absent] : defaults),
    emptyDefault: (!isArray && !keepsEmpty && results.some(isEmpty)) || undefined,
  };
}

function ruleOf(m: Machine, value: Value, place: Place, doubt: Doubt): Field["required"] {
  if (value instanceof Unknown) {
    doubt('"required"', value);
    return "sometimes";
  }
  if (isKind(value, "function")) return "sometimes";
  if (isKind(value, "array") || isPlainObject(m, value)) {
    const rule = get(m, value, value.items ? "0" : "isRequired", place.node);
    const rules = optionsOf(rule).map((each) =>
      (each === undefined && !value.items?.length) || isKind(each, "array")
        ? "always"
        : ruleOf(m, each, place, doubt),
    );
    return weakestRule(rules);
  }
  return value === false || isNullish(value) ? "never" : "always";
}

/** The possible values of a default. A package's function is not run, and is assumed to return a value. */
function resultsOf(m: Machine, value: Value, place: Place): Value[] {
  if (!isKind(value, "function")) return [value];
  const { closure } = value;
  return !closure || isInstalled(closure.scope.file) ? [value] : optionsOf(callOnDocument(m, value, place));
}

function isEmpty(value: Value): boolean {
  return isKind(value, "array")
    ? value.items?.length === 0
    : isKind(value, "object") && value.slots.size === 0 && !value.open;
}

function defaultOf(value: Value, instance: Value, doubt: Doubt): Field["default"] {
  if (value === null) return "null";
  if (!(value instanceof Unknown)) return castDefault(instance, value);
  const { cause, problem } = value.origin;
  if (cause === "parameter" && isNullish(value) !== false) return "maybe";
  // What a package exports or computes, such as an id or a date, is there.
  const isThere =
    isNullish(value) === false ||
    cause === "package" ||
    (cause === "other" && value.facts.returned && !problem);
  if (!isThere) doubt('"default"', value);
  return isThere ? "value" : "maybe";
}

/** The result of a user's function for an unknown document. No package is loaded for it. */
export function callOnDocument(m: Machine, callee: Value, { node }: Pick<Place, "node">): Value {
  const self = new Unknown(
    { cause: "parameter", reason: "it depends on the document", node },
    { type: "object" },
  );
  return rehearse(
    m,
    () => {
      m.skipsPackages = true;
      return call(m, callee, { self, args: [self], node });
    },
    unknown("its function throws", node),
  );
}
