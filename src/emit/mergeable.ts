import type { Settings } from "../config/index.js";
import { moduleStem, isDeclarationFile, parentOf } from "../files/index.js";
import type { Project } from "../project/index.js";

/** The interfaces that the project adds to the output's module, in a source or in a `.d.ts` beside the output. */
export function mergedInterfaces(
  sources: readonly string[],
  project: Project,
  { output }: Settings,
): string[] {
  const stem = moduleStem(output);
  const beside = project.files
    .list(parentOf(output))
    .map(({ name }) => `${parentOf(output)}/${name}`)
    .filter((path) => isDeclarationFile(path) && path !== output);
  return [...sources.filter((path) => /\.[cm]?tsx?$/.test(path)), ...beside].flatMap((path) => {
    const text = project.text(path) ?? "";
    if (!text.includes(stem)) return [];
    const blocks = [...text.matchAll(/^declare module ["']([^"']+)["'] *\{([^]*?)(?:^\}|(?![^]))/gm)];
    return blocks
      .filter(([, specifier]) => specifier!.includes(stem))
      .flatMap(([, , body]) => [...body!.matchAll(/\binterface ([\w$]+)/g)].map(([, name]) => name!));
  });
}

/** Data types are aliases, and nothing can be merged into an alias. Those that the project adds to become interfaces. */
export function withInterfaces(text: string, names: readonly string[]): string {
  if (names.length === 0) return text;
  return text.replace(/^export type ([\w$]+) = (?=\{|Omit<|[\w$]+ & )/gm, (declared, name: string) =>
    names.includes(name)
      ? `export interface ${name} extends Unmerged${name} {}\nexport type Unmerged${name} = `
      : declared,
  );
}
