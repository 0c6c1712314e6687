import { ts } from "@ts-morph/common";
import { isInstalled } from "./packages.js";
import type { Project } from "./project.js";

/** A name that a source file exports. */
export interface Exported {
  file: string;
  name: string;
}

/** A way in which a module passes on the names of another. */
interface ReExport {
  from: string;
  /** Each name there, with its name here. Undefined for `export *`. */
  names: Map<string, string> | undefined;
}

/** Follows names through barrel files. A workspace's entry may lead to hundreds, and is searched for every name. */
export class ReExports {
  private readonly resolved = new Map<string, ReExport[]>();

  constructor(private readonly project: Project) {}

  /** The name under which `file` passes on the wanted one. */
  nameIn(file: string, wanted: Exported, known = new Map<string, string | undefined>()): string | undefined {
    if (file === wanted.file) return wanted.name;
    if (known.has(file)) return known.get(file);
    known.set(file, undefined);
    for (const { from, names } of this.of(file)) {
      const inner = this.nameIn(from, wanted, known);
      const outer = inner && (names ? names.get(inner) : inner !== "default" && inner);
      if (outer) return known.set(file, outer).get(file);
    }
    return undefined;
  }

  private of(file: string): ReExport[] {
    const { project, resolved } = this;
    let found = resolved.get(file);
    if (!found) {
      found = (isInstalled(file) ? [] : writtenIn(project, file)).flatMap(({ from, names }) => {
        const target = project.resolve(from, file);
        return target ? { from: target, names } : [];
      });
      resolved.set(file, found);
    }
    return found;
  }
}

function writtenIn(project: Project, file: string): ReExport[] {
  return project.memo.getSaved(`re-exports ${file}`, project.files, (files) => {
    const statements: readonly ts.Statement[] = project.over(files).parse(file).source?.statements ?? [];
    return statements.filter(ts.isExportDeclaration).flatMap(({ moduleSpecifier, exportClause }) => {
      const names = exportClause && renamesIn(exportClause);
      if (moduleSpecifier)
        return ts.isStringLiteral(moduleSpecifier) ? { from: moduleSpecifier.text, names } : [];
      return statements.filter(ts.isImportDeclaration).flatMap((each) => passedOn(each, names));
    });
  });
}

/** What an `export { … }` passes on of an import. */
function passedOn(
  { importClause, moduleSpecifier }: ts.ImportDeclaration,
  exported: ReExport["names"],
): ReExport[] {
  const names = new Map<string, string>();
  for (const [name, local] of renamesIn(importClause?.namedBindings))
    if (exported?.has(local)) names.set(name, exported.get(local)!);
  return names.size > 0 && ts.isStringLiteral(moduleSpecifier) ? [{ from: moduleSpecifier.text, names }] : [];
}

/** Of two new names for one, the first counts. */
function renamesIn(list: ts.Node | undefined): Map<string, string> {
  const elements = list && (ts.isNamedImports(list) || ts.isNamedExports(list)) ? [...list.elements] : [];
  return new Map(elements.reverse().map((each) => [(each.propertyName ?? each.name).text, each.name.text]));
}
