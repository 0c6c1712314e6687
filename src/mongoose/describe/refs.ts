import { CODES, nearestName } from "../../diagnostics/index.js";
import { isKind, isNullish, Obj, optionsOf, read, Unknown, type Value } from "../../evaluate/index.js";
import { findPath, hasRef, innermost, optionsOfPath } from "../library/path.js";
import type { Ref } from "../../model/index.js";
import type { Context, Place } from "./context.js";
import { enumMembers } from "./enums.js";
import { describeAutopopulate } from "./populate-options.js";
import { callOnDocument } from "./presence.js";

export function describeRef(context: Context, path: Obj, place: Place): Ref | undefined {
  const models = referredModels(context, optionsOfPath(path), place);
  return models && { models, autopopulate: describeAutopopulate(context, path, place) };
}

/** The known models that `ref` or `refPath` may name. Undefined where the options have neither. */
export function referredModels(context: Context, options: Obj, place: Place): string[] | undefined {
  const { m, modelNames } = context;
  if (!hasRef(options)) return undefined;
  const [ref, refPath] = ["ref", "refPath"].map((key) => read(m, options.slots.get(key) ?? {}));
  if (isNullish(ref) && isNullish(refPath)) return undefined;
  const targets = isNullish(refPath)
    ? resolve(context, ref, place).flatMap((each) => targetsOf(context, each, place))
    : resolve(context, refPath, place).flatMap((each) =>
        typeof each === "string" ? namesAt(context, each, place) : [each],
      );

  for (const target of targets) {
    if (typeof target === "string" && !modelNames.has(target)) {
      const nearest = nearestName(target, modelNames);
      const hint = nearest ? `Did you mean "${nearest}"?` : 'Add the file that registers it to "include".';
      context.warn(place, {
        code: CODES.unknownRef,
        subject: `The ref ${JSON.stringify(target)} names no known model`,
        hint,
      });
    } else if (target instanceof Unknown && target.origin.cause !== "parameter") {
      context.warn(place, {
        code: CODES.unknownRef,
        subject: "The ref's model could not be worked out",
        why: target,
      });
    }
  }
  const names = targets.filter(
    (target): target is string => typeof target === "string" && modelNames.has(target),
  );
  // If any target is unknown, the known ones alone would make the populated type too narrow.
  return names.length === targets.length ? [...new Set(names)] : [];
}

function resolve(context: Context, given: Value, place: Place): Value[] {
  const isComputed = (each: Value): boolean =>
    isKind(each, "function") && context.library.registry.nameOf(each) === undefined;
  return optionsOf(given)
    .flatMap((each) => (isComputed(each) ? optionsOf(callOnDocument(context.m, each, place)) : [each]))
    .filter((each) => !isNullish(each));
}

function targetsOf(context: Context, target: Value, place: Place): Value[] {
  // `ref() { return this.kind; }` is a refPath by another spelling.
  const field =
    target instanceof Unknown &&
    target.origin.cause === "parameter" &&
    !target.facts.returned &&
    target.facts.name;
  return field ? namesAt(context, field, place) : [context.library.registry.nameOf(target) ?? target];
}

/** The enum of the path that a refPath names, from the top of the document or from the subdocument. */
function namesAt(context: Context, name: string, place: Place): Value[] {
  const { m } = context;
  const path = [...place.owners]
    .reverse()
    .map((owner) => findPath(m, owner, name)?.value)
    .find((each) => each instanceof Obj);
  return path ? enumMembers(m, innermost(path), place.node).filter((each) => each !== null) : [];
}
