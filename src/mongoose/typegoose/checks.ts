import type { ts } from "@ts-morph/common";
import {
  entriesOf,
  get,
  isKind,
  isPlainObject,
  read,
  type Machine,
  type Obj,
  type Value,
} from "../../evaluate/index.js";
import { reject } from "../classes/rejections.js";
import { typeHint } from "./hints.js";
import type { Holder } from "./holders.js";

const VIRTUAL_OPTIONS = ["ref", "localField", "foreignField"];

/** Whether the options make a populated virtual. Typegoose throws where they have only a part of one. */
export function isVirtual(m: Machine, { slots, open }: Obj, node: ts.Node): boolean {
  if (!slots.has("localField") && !slots.has("foreignField")) return false;
  const missing = open ? [] : VIRTUAL_OPTIONS.filter((key) => !slots.has(key));
  if (missing.length === 0) return true;
  reject(m, node, {
    reason: "Typegoose needs ref, localField and foreignField together",
    hint: () => `Add ${missing.join(" and ")}.`,
  });
  return false;
}

export function checkRefTarget(m: Machine, target: Value, node: ts.Node): Value {
  if (isKind(target, "array"))
    reject(m, node, {
      reason: "Typegoose does not take an array as a ref",
      hint: () => "Remove the brackets.",
    });
  return target;
}

export function checkRefPath(m: Machine, { slots }: Obj, holder: Holder, node: ts.Node): void {
  if (holder === "MAP" && slots.has("refPath") && !slots.has("ref"))
    reject(m, node, { reason: "Typegoose does not take refPath on a Map", hint: () => "Give it a ref." });
}

/** Typegoose lists the values of an enum object itself, and only for a String or a Number that they all fit. */
export function checkEnum(m: Machine, given: Value, typeName: string, holder: Holder, node: ts.Node): void {
  if (!isPlainObject(m, given)) return;
  const members = [...entriesOf(m, given).slots.values()].map((each) => read(m, each));
  const isMapped = (member: Value): boolean => get(m, given, String(member), node) !== undefined;
  const isMisfit = (member: Value): boolean =>
    typeName === "String" ? typeof member === "number" : typeof member !== "object" && !isMapped(member);
  const hint = (): string => typeHint(m, node, holder);
  if (typeName !== "String" && typeName !== "Number") {
    const reason = `Typegoose takes an enum only for a String or a Number, and this is ${typeName}`;
    reject(m, node, { reason, hint });
  } else if (members.some(isMisfit)) {
    const reason = `Typegoose takes only a ${typeName === "String" ? "string" : "numeric"} enum for a ${typeName}`;
    reject(m, node, { reason, hint });
  }
}
