import type { ts } from "@ts-morph/common";
import type { FileLookUps } from "../names/modules.js";
import { unlessTooDeep } from "../nesting.js";
import { TOO_DEEP } from "../reasons.js";
import { loose, spell } from "../spelling.js";
import { printSignature } from "./print-objects.js";
import { check } from "./program.js";
import type { Answer, Answers, Question } from "./question.js";
import type { Remains } from "./remains.js";
import { SymbolNames } from "./symbol-names.js";
import { TypePrinter } from "./type-printer.js";

const TOP = { bound: new Set<ts.Type>(), parents: [], allowsAny: false };

/** Runs the checker. */
export function answer(question: Question, files: FileLookUps, remains: Remains): Answers {
  const checked = unlessTooDeep(() => check(question, files, remains));
  if (!checked) {
    // A tree may be left half bound.
    remains.forgetTrees();
    return { byProbe: {}, inlinings: [] };
  }
  const printer = new TypePrinter(checked.checker, new SymbolNames(question, checked), question.root);
  const byProbe: Answers["byProbe"] = {};
  for (const { id, isQueryHelper } of question.probes) {
    const symbol = checked.links.get(id);
    if (!symbol) continue;
    const found = unlessTooDeep(() =>
      describe(checked.checker.getTypeOfSymbol(symbol), isQueryHelper, printer),
    );
    byProbe[id] = found ?? { kind: "value", type: loose(TOO_DEEP) };
    if (found) continue;
    // What the checker was resolving stays marked as in progress, so a new one takes the rest.
    const later = answer(
      { ...question, probes: question.probes.filter((probe) => !(probe.id in byProbe)) },
      files,
      remains,
    );
    const finished = [...printer.inlinings].filter(([, { body }]) => body.text.length > 0);
    return { byProbe: { ...byProbe, ...later.byProbe }, inlinings: [...finished, ...later.inlinings] };
  }
  return { byProbe, inlinings: [...printer.inlinings] };
}

function describe(type: ts.Type, isQueryHelper: boolean, printer: TypePrinter): Answer {
  const calls = type.getCallSignatures();
  if (calls.length === 0 || type.getConstructSignatures().length > 0) {
    return { kind: "value", type: printer.print(type, TOP) };
  }
  const signatures = calls.map((call) => {
    const printed = printSignature(call, TOP, printer);
    const keepsQuery = isQueryHelper && returnsOwnQuery(call, printer.checker);
    return keepsQuery ? { ...printed, returns: spell({ kind: "owner", role: "query" }) } : printed;
  });
  return { kind: "function", signatures };
}

/** Either `this` itself, or a query that finds whatever `this` did, as `this.populate("x")` is to Mongoose. */
function returnsOwnQuery(call: ts.Signature, checker: ts.TypeChecker): boolean {
  const result = call.getReturnType();
  if (call.thisParameter && checker.getTypeOfSymbol(call.thisParameter) === result) return true;
  const query = (result.isIntersection() ? result.types : [result]).find(
    (each) => each.getSymbol()?.name === "Query",
  );
  return (
    query !== undefined && checker.getTypeArguments(query as ts.TypeReference)[0] === checker.getAnyType()
  );
}
