import type { Draft } from "../options.js";

/** A document's name, and the type that it inherits fields from: under `Omit`, with the names left out, or whole. */
const HEADING =
  /^export interface ([\w$]+) extends mtgen\.Hydrated<\s*[\w$]+,\s+.*?>,\s+(?:Omit<([\w$]+), ([^<>]*)>|([\w$]+))(?= &|\s*> \{)/gm;

type Names = NonNullable<ReturnType<Draft["names"]["get"]>>;

/**
 * Gives a test of whether a document has these fields from its lean type, unchanged. A function that reads no others
 * can then be given only those as its `this`, which spares the checker the hundred members of a document.
 */
export function leanFieldTest(draft: string): (names: Names, fields: string[]) => boolean {
  const headings = new Map([...draft.matchAll(HEADING)].map((match) => [match[1], match]));
  return ({ document, lean }, fields) => {
    const [, , abridged, omitted = "", whole] = headings.get(document) ?? [];
    return (abridged ?? whole) === lean && !fields.some((name) => omitted.includes(`"${name}"`));
  };
}
