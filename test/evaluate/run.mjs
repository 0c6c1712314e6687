import { entriesOf, get, Machine, Obj, read, Unknown } from "../../dist/evaluate/index.js";
import { References } from "../../dist/names/index.js";
import { projectInMemory, ROOT } from "../support/memory.mjs";

const NO_LIBRARY = {
  workingDirectory: ROOT,
  describes: () => false,
  module: () => undefined,
  global: () => undefined,
  memberOfUnknown: () => undefined,
  isEntry: () => false,
  isRelevant: () => false,
  isSignificant: () => false,
  escaped: () => undefined,
};

/** Evaluates the first file and gives its `result` export as host data. */
export function evaluated(files) {
  const { project, settings, reads } = projectInMemory(files);
  const m = new Machine(project, { ...NO_LIBRARY, references: new References(project, settings) });
  const module = m.modules.load(`${ROOT}/${Object.keys(files)[0]}`);
  return { result: toHost(m, get(m, module.exports, "result", module.source)), reads };
}

/** What a function body returns. `unknown` is a name that it may use for a value that is not known. */
export function returned(body, extension = "js") {
  return evaluated({ [`main.${extension}`]: `export const result = (function () { ${body} })();` }).result;
}

/** A choice becomes `{ oneOf }`, another unknown `"?"` or `"?limit"`, and a key that may be absent ends in `?`. */
function toHost(m, value) {
  if (value instanceof Unknown) {
    const { options, count } = value.facts;
    const known = options?.map((option) => toHost(m, option));
    if (known) return count ? { maybe: known } : { oneOf: known };
    return `${count === "many" ? "..." : ""}?${value.origin.cause === "limit" ? "limit" : ""}`;
  }
  if (!(value instanceof Obj)) return value;
  if (value.items) return value.items.map((item) => toHost(m, item));
  const { slots, open } = entriesOf(m, value);
  const entries = [...slots].map(([key, slot]) => [slot.maybe ? `${key}?` : key, toHost(m, read(m, slot))]);
  return Object.fromEntries(open ? [...entries, ["...", toHost(m, open.derive())]] : entries);
}
