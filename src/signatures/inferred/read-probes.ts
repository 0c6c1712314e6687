import type { ts } from "@ts-morph/common";
import { unlessTooDeep } from "../nesting.js";
import { TOO_DEEP } from "../reasons.js";
import { loose, spell } from "../spelling.js";
import type { MemberTyping } from "../schema-members.js";
import { printSignature } from "./print-objects.js";
import type { LoadedProgram } from "./loading/program.js";
import type { ProbeResult, CheckerInput } from "./checker-input.js";
import { SymbolNames } from "./symbol-names.js";
import { TypePrinter } from "./type-printer.js";

const TOP = { bound: new Set<ts.Type>(), parents: [], allowsAny: false };

/**
 * Prints each probe's type. It stops at a stack overflow, which leaves the checker's types marked as still resolving.
 */
export function readProbes(
  probes: CheckerInput["probes"],
  input: CheckerInput,
  loaded: LoadedProgram,
): { results: Map<string, ProbeResult>; hasOverflowed: boolean } {
  const { checker, links } = loaded;
  const names = new SymbolNames(input, loaded);
  const results = new Map<string, ProbeResult>();
  for (const { id, isQueryHelper } of probes) {
    const symbol = links.get(id);
    const printer = new TypePrinter(checker, names, input.root);
    const typing =
      symbol && unlessTooDeep(() => describe(checker.getTypeOfSymbol(symbol), isQueryHelper, printer));
    if (symbol && !typing) {
      results.set(id, { typing: { kind: "value", type: loose(TOO_DEEP) }, inlinings: [] });
      return { results, hasOverflowed: true };
    }
    results.set(id, { typing, inlinings: [...printer.inlinings] });
  }
  return { results, hasOverflowed: false };
}

function describe(type: ts.Type, isQueryHelper: boolean, printer: TypePrinter): MemberTyping {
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

/** Whether a query helper returns `this`, or a query with the same result type, as `this.populate("x")` does. */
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
