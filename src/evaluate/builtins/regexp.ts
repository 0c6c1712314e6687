import type { ts } from "@ts-morph/common";
import type { Machine } from "../machine.js";
import { Unknown, unknown } from "../values/unknown.js";
import { isKind, type Native, type Obj, type Value } from "../values/values.js";
import { applyPure } from "./pure.js";

const MAX_WORK = 1e7;

export function regExp(m: Machine, source: Value, flags: Value): Obj {
  const made = m.create("regexp");
  made.slots.set("source", { value: source, hidden: true });
  made.slots.set("flags", { value: flags ?? "", hidden: true });
  return made;
}

/** A real RegExp for the pattern, or an `Unknown` if matching `subject` could backtrack for too long. */
export function safePattern(m: Machine, pattern: Obj, subject: string, node: ts.Node): RegExp | Unknown {
  const [source, flags] = ["source", "flags"].map((key) => pattern.slots.get(key)?.value);
  if (source instanceof Unknown) return source;
  const work = typeof source === "string" ? worstCase(source, subject.length + 1) : Infinity;
  if (work > MAX_WORK || m.budget.exhausted)
    return unknown("this regular expression could take too long", node);
  m.budget.spend(work >> 8);
  try {
    return new RegExp(String(source), String(flags));
  } catch {
    return unknown("this regular expression is not valid", node);
  }
}

/** An upper bound on the steps of a match. It is infinite for a repeated group, as in `(a+)+`. */
function worstCase(source: string, length: number): number {
  const structure = source.replace(/\\[^]|\[(?:\\[^]|[^\\\]])*\]|(?<=\()\?/g, "x");
  if (/\)[*+{]/.test(structure)) return Infinity;
  const count = (marks: RegExp): number => structure.match(marks)?.length ?? 0;
  return source.length * length ** (1 + count(/[*+{]/g)) * 2 ** count(/[?|]/g);
}

function matching(method: "test" | "exec"): Native {
  return (m, { self, args: [subject], node }) => {
    const type = method === "test" ? "boolean" : undefined;
    if (subject instanceof Unknown) return subject.derive({ type });
    if (!isKind(self, "regexp")) return unknown("this is not a regular expression", node);
    const pattern = safePattern(m, self, typeof subject === "string" ? subject : "", node);
    if (pattern instanceof Unknown) return pattern.derive({ type });
    if (pattern.global || pattern.sticky)
      return unknown("its result depends on earlier matches", node, { type });
    return applyPure(m, (text: string) => pattern[method](text), [subject], node, type);
  };
}

export const REGEXP_METHODS: Record<string, Native> = { test: matching("test"), exec: matching("exec") };
