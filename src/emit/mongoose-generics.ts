import type { Settings } from "../config/index.js";
import { parentOf } from "../files/index.js";
import type { Project } from "../project/index.js";

/** Where each of Mongoose's generic types is declared, and its number of type parameters in the last 6, 7, 8 and 9. */
const GENERICS = {
  Model: { file: "models", counts: [5, 6, 6, 7] },
  Schema: { file: "index", counts: [8, 9, 9, 11] },
  Query: { file: "query", counts: [4, 5, 6, 7] },
  Document: { file: "document", counts: [3, 3, 5, 5] },
  Subdocument: { file: "types", counts: [1, 3, 3, 5] },
  DocumentArray: { file: "types", counts: [1, 1, 2, 2] },
};

export type Generic = keyof typeof GENERICS;

/**
 * How many type arguments a generic takes. Minor releases add some, and one too many would turn the type into
 * `any` under `skipLibCheck`, so the installed declarations have the last word.
 */
export function arityOf(name: Generic, { mongooseMajor, output, root }: Settings, project: Project): number {
  const { file, counts } = GENERICS[name];
  const installed =
    project.packages.find("mongoose", parentOf(output)) ?? project.packages.find("mongoose", root);
  const isTarget = installed && String(installed.manifest.version).startsWith(`${mongooseMajor}.`);
  const text = isTarget ? project.text(`${installed.directory}/types/${file}.d.ts`) : undefined;
  return (text && countParameters(text, name)) || counts[mongooseMajor - 6]!;
}

function countParameters(declarations: string, name: string): number | undefined {
  const start = new RegExp(`(?:class|interface) ${name}(?=<)`).exec(declarations);
  if (!start) return undefined;
  let depth = 0;
  let count = 1;
  for (const [token] of declarations.slice(start.index).matchAll(/\/\/.*|=>|,(?!\s*>)|[<>{}()[\]]/g)) {
    if ("<{([".includes(token)) depth++;
    else if (">})]".includes(token) && --depth === 0) return count;
    else if (token === "," && depth === 1) count++;
  }
  return undefined;
}
