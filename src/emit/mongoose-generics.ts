import { ts } from "@ts-morph/common";
import type { Settings, Version } from "../config/index.js";
import { parentOf } from "../files/index.js";
import { hasMongoose } from "../model/index.js";
import type { Project } from "../project/index.js";

/** Where each of Mongoose's generic types is declared, and its number of type parameters from each version on. */
const GENERICS = {
  Model: { file: "models", counts: { "6.0": 5, "7.0": 6, "9.0": 7 } },
  Schema: { file: "index", counts: { "6.0": 4, "6.6": 8, "7.0": 9, "9.0": 11 } },
  Query: { file: "query", counts: { "6.0": 4, "7.2": 5, "8.4": 6, "9.11": 7 } },
  Document: { file: "document", counts: { "6.0": 3, "8.14": 4, "8.17": 5 } },
  Subdocument: { file: "types", counts: { "6.0": 1, "7.7": 3, "8.0": 1, "8.4": 3, "9.3": 5 } },
  ArraySubdocument: { file: "types", counts: { "6.0": 1, "7.7": 3, "8.0": 1, "8.5": 3, "9.3": 5 } },
  DocumentArray: { file: "types", counts: { "6.0": 1, "8.9": 2 } },
};

export type Generic = keyof typeof GENERICS;

/**
 * How many type arguments a generic takes. Minor releases add some, and one too many would turn the type into
 * `any` under `skipLibCheck`, so the installed declarations have the last word.
 */
export function arityOf(name: Generic, settings: Settings, project: Project): number {
  const isReached = ([since]: [string, number]): boolean =>
    hasMongoose(settings, ...(since.split(".").map(Number) as Version));
  return (
    typeParametersOf(name, settings, project)?.length ??
    Object.entries(GENERICS[name].counts).findLast(isReached)![1]
  );
}

/** Their names in the installed Mongoose, where that is of the target major. */
export function typeParametersOf(name: Generic, settings: Settings, project: Project): string[] | undefined {
  const { mongooseMajor, output, root } = settings;
  const installed =
    project.packages.find("mongoose", parentOf(output)) ?? project.packages.find("mongoose", root);
  if (!installed || !String(installed.manifest.version).startsWith(`${mongooseMajor}.`)) return undefined;
  const path = `${installed.directory}/types/${GENERICS[name].file}.d.ts`;
  return project.memo.getSaved(`type parameters ${name} ${path}`, project.files, ({ read }) =>
    typeParametersIn(read(path) ?? "", name),
  );
}

/** Parses only the start of the declaration. Parsing Mongoose's files whole would add half to a small project's run. */
function typeParametersIn(text: string, name: string): string[] | undefined {
  const outsideComments = new RegExp(`^[^*/\\n]*?(?=\\b(?:class|interface) ${name}<)`, "m").exec(text);
  if (!outsideComments) return undefined;
  const start = outsideComments.index + outsideComments[0].length;
  for (let length = 300; ; length *= 3) {
    const header = text.slice(start, start + length);
    const [declaration] = ts.createSourceFile("header.d.ts", header, ts.ScriptTarget.Latest).statements;
    const { typeParameters, members } = declaration as ts.ClassDeclaration | ts.InterfaceDeclaration;
    const reachesBody = header[members.pos - 1] === "{" && members.pos < header.length;
    if (reachesBody || header.length < length) return typeParameters?.map((each) => each.name.text);
  }
}
