import { ts } from "@ts-morph/common";
import { CODES } from "../../diagnostics/index.js";
import {
  declaredExports,
  entriesOf,
  get,
  isKind,
  isPrimitive,
  itemsOf,
  Obj,
  optionsOf,
  read,
  Unknown,
  unknown,
  type Machine,
  type Slot,
  type Value,
} from "../../evaluate/index.js";
import { isInstalled } from "../../project/index.js";
import { earlierEnums, setting } from "../library/path.js";
import { identifiersIn } from "../mentions.js";
import type { Enumeration, Literal } from "../../model/index.js";
import { overrideHint, type Context, type Place } from "./context.js";

/** Only these SchemaTypes have an `enum`. */
export function describeEnum(
  context: Context,
  path: Obj,
  typeName: string,
  place: Place,
): Enumeration | undefined {
  const slot = setting(path, "enum");
  if (!slot || (typeName !== "String" && typeName !== "Number")) return undefined;
  const members = enumMembers(context.m, path, place.node);
  const why = members.find((member) => !isPrimitive(member));
  if (why) {
    const subject = `The enum's values could not be worked out, so any ${typeName.toLowerCase()} is allowed`;
    const reason = why instanceof Unknown ? why : unknown("one of them is an object", place.node);
    context.warn(place, { code: CODES.unknownOption, subject, why: reason, hint: overrideHint(place.path) });
    return undefined;
  }
  // A String casts its values. A Number does not, so the names in a numeric TypeScript enum never match.
  const cast = members.flatMap((member): Literal[] => {
    if (member === null) return [null];
    if (typeName === "String") return member === undefined ? [] : [String(member)];
    return typeof member === "number" ? [member] : [];
  });
  const values = [...new Set(cast)];
  return values.length > 0 ? { values, declared: declaredAs(context.m, slot, values) } : undefined;
}

/** Every value that a path's enum may allow. Empty if the path may be unrestricted. */
export function enumMembers(m: Machine, path: Obj, node: ts.Node): Value[] {
  const slot = setting(path, "enum");
  const listsOf = (given: Value): Value[][] =>
    optionsOf(given).map((option) => listed(m, option, node).flatMap(optionsOf));
  const lists = slot && !slot.maybe ? listsOf(read(m, slot)) : [[]];
  return lists.some((list) => list.length === 0)
    ? []
    : [...earlierEnums(path).flatMap(listsOf), ...lists].flat();
}

function listed(m: Machine, option: Value, node: ts.Node): Value[] {
  const given = isKind(option, "array") ? itemsOf(m, option, node) : [option];
  const [first] = given;
  if (first === undefined || first === false || (first === null && option === null)) return [];
  if (!(first instanceof Obj)) return given;
  if (first.items) return itemsOf(m, first, node);
  const values = first.slots.has("values") ? get(m, first, "values", node) : undefined;
  if (isKind(values, "array") || values instanceof Unknown) return itemsOf(m, values, node);
  const { slots, open } = entriesOf(m, isKind(values, "object") ? values : first);
  return [...[...slots.values()].map((each) => read(m, each)), ...(open ? [open] : [])];
}

/** The exported TypeScript enum that the option was written with, if it has exactly these values. */
function declaredAs(m: Machine, slot: Slot, values: Literal[]): Enumeration["declared"] {
  if (m.enums.size === 0) return undefined;
  const given = read(m, slot);
  const source = given instanceof Obj ? given : undefined;
  const words = new Set([slot.node, source?.variable].flatMap((node) => (node ? identifiersIn(node) : [])));
  const wanted = new Set(values.filter((value) => value !== null));

  const found = new Map<string, string>();
  for (const [node, object] of m.enums) {
    if (source?.enumeration !== node && !words.has(node.name.text)) continue;
    const own = new Set(
      node.members.map(({ name }) => object.slots.get((name as ts.Identifier).text)?.value),
    );
    if (own.size !== wanted.size || ![...wanted].every((value) => own.has(value))) continue;
    const { parent } = node;
    if (!ts.isSourceFile(parent) || isInstalled(parent.fileName)) continue;
    const exported = parent.statements
      .flatMap(declaredExports)
      .find(({ local, from }) => !from && local === node.name.text);
    if (!exported) continue;
    if (source?.enumeration === node) return { file: parent.fileName, name: exported.name };
    if (!found.has(parent.fileName)) found.set(parent.fileName, exported.name);
  }
  // An enum of the same name and values in an unrelated file is another type.
  if (found.size === 0 || (source?.enumeration && words.has(source.enumeration.name.text))) return undefined;
  const files = [slot.node, source?.variable].flatMap((node) => node?.getSourceFile().fileName ?? []);
  for (const file of m.modules.reachedFrom(files)) {
    if (found.has(file)) return { file, name: found.get(file)! };
  }
  return undefined;
}
