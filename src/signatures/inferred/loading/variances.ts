import type { ts } from "@ts-morph/common";
import { linksOf } from "./internals.js";
import type { LazyProgram } from "./lazy-files.js";

// Before it first compares two documents, the checker measures how `Document` varies with each type parameter, and for
// that `Query`, `Model` and `Schema`. An edit to a model does not change the result. Caching it saves over a third of
// the benchmark's run of cryptodeal/nba-api-ts after an edit.

/** By the name of one of Mongoose's generic types, the checker's flags for each of its type parameters. */
export type Variances = Map<string, number[]>;

/** The variances that the checker has measured or was given. */
export function variancesIn(program: LazyProgram): Variances {
  const variances: Variances = new Map();
  exportsOfMongoose(program)?.forEach((symbol, name) => {
    const measured = linksOf(symbol)?.variances;
    // The list is empty while it is being measured.
    if (measured?.length) variances.set(name as string, measured);
  });
  return variances;
}

export function assumeVariances(program: LazyProgram, variances: Variances): void {
  const exports = variances.size > 0 ? exportsOfMongoose(program) : undefined;
  for (const [name, measured] of variances) {
    const symbol = exports?.get(name as ts.__String);
    const links = symbol && linksOf(symbol);
    if (links) links.variances ??= measured;
  }
}

function exportsOfMongoose(program: LazyProgram): ts.SymbolTable | undefined {
  return program.ambientModule("mongoose")?.exports;
}
