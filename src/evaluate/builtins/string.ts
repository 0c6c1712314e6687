import { LIMITS, pastLimit } from "../budget.js";
import { call } from "../syntax/calls.js";
import { concatenate, textOf } from "../values/operators.js";
import { Unknown, unknown, type Facts } from "../values/unknown.js";
import { isKind, isPrimitive, type Native, type Value } from "../values/values.js";
import { applyPure, tableOf } from "./pure.js";
import { safePattern } from "./regexp.js";

type HostMethods = Record<string, (...args: unknown[]) => unknown>;

function method(type: Facts["type"]): (name: string) => Native {
  return (name) =>
    (m, { self, args, node }) =>
      applyPure(m, (owner: HostMethods, ...rest) => owner[name]?.(...rest), [self, ...args], node, type);
}

/** A method whose first argument sets the result's length, which is checked before any memory is taken. */
function growing(name: string): Native {
  return (m, details) => {
    const { self, args, node } = details;
    const count = isPrimitive(args[0]) ? Number(args[0]) : 0;
    const length = name === "repeat" && typeof self === "string" ? count * self.length : count;
    if (length > LIMITS.stringLength) return pastLimit("stringLength", node).derive({ type: "string" });
    return method("string")(name)(m, details);
  };
}

function searching(name: "split" | "match" | "search"): Native {
  return (m, { self, args: [given, limit], node }) => {
    const source = name === "split" || isKind(given, "regexp") ? given : unknown("its pattern is text", node);
    const pattern =
      isKind(source, "regexp") && typeof self === "string" && safePattern(m, source, self, node);
    if (pattern instanceof Unknown) return pattern.derive();
    const compute = (text: HostMethods, by: unknown, most: unknown): unknown =>
      text[name]?.(pattern || by, most);
    return applyPure(m, compute, [self, pattern ? null : source, limit], node, undefined);
  };
}

function replacing(name: "replace" | "replaceAll"): Native {
  return (m, { self, args: [given, replacement], node }) => {
    if (typeof self !== "string") return unknown("this is not text", node, { type: "string" });
    const pattern = isKind(given, "regexp") ? safePattern(m, given, self, node) : textOf(given, node);
    if (pattern instanceof Unknown) return pattern.derive({ type: "string" });
    const by = pattern as string | RegExp;
    if (!isKind(replacement, "function")) {
      const longest = typeof replacement === "string" ? replacement.length : 0;
      const copies = /\$[`']/.test(String(replacement)) ? self.length : 1;
      const repeats = name === "replaceAll" || (by instanceof RegExp && by.global) ? self.length : 1;
      if (longest * copies * repeats > LIMITS.stringLength * 10) return pastLimit("stringLength", node);
      return applyPure(m, (text: string) => self[name](by, text), [replacement], node, "string");
    }
    const parts: Value[] = [];
    let end = 0;
    const collect = (...match: unknown[]): string => {
      const offset = match.find((each) => typeof each === "number") as number;
      const args = match.filter((each) => typeof each !== "object") as Value[];
      parts.push(self.slice(end, offset), call(m, replacement, { self: undefined, args, node }));
      end = offset + String(match[0]).length;
      return "";
    };
    if (name === "replaceAll" && by instanceof RegExp && !by.global) return unknown("it throws", node);
    self[name](by, collect);
    return concatenate(m, [...parts, self.slice(end)], node);
  };
}

export const STRING_METHODS: Record<string, Native> = {
  ...tableOf(
    "at charAt concat normalize slice substr substring toLowerCase toString toUpperCase trim trimEnd trimStart valueOf",
    method("string"),
  ),
  ...tableOf("charCodeAt codePointAt indexOf lastIndexOf", method("number")),
  ...tableOf("endsWith includes startsWith", method("boolean")),
  ...tableOf("padEnd padStart repeat", growing),
  // The output must not depend on the machine's locale.
  toLocaleLowerCase: method("string")("toLowerCase"),
  toLocaleUpperCase: method("string")("toUpperCase"),
  split: searching("split"),
  match: searching("match"),
  search: searching("search"),
  replace: replacing("replace"),
  replaceAll: replacing("replaceAll"),
};

export const PRIMITIVE_METHODS: Record<string, Native> = {
  ...tableOf("toFixed toString valueOf", method("string")),
};
