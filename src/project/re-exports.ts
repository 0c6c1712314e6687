import { ts } from "@ts-morph/common";
import { exportsOf, type Imported } from "./exports.js";
import { isInstalled } from "./packages.js";
import type { Project } from "./project.js";

/** A name that a source file exports. */
export interface Exported {
  file: string;
  name: string;
}

/** A way in which a module passes on the names of another. */
type ReExport =
  | { from: string; name: string; as: string }
  /** An `export *`, which passes on none of the names that the module gives itself. */
  | { from: string; except: Set<string> };

/** Follows names through barrel files. A workspace's entry may lead to hundreds, and is searched for every name. */
export class ReExports {
  private readonly resolved = new Map<string, ReExport[]>();

  constructor(private readonly project: Project) {}

  /** The name under which `file` passes on the wanted one. */
  nameIn(file: string, wanted: Exported, known = new Map<string, string | undefined>()): string | undefined {
    if (file === wanted.file) return wanted.name;
    if (known.has(file)) return known.get(file);
    known.set(file, undefined);
    for (const each of this.of(file)) {
      const inner = this.nameIn(each.from, wanted, known);
      const outer = inner && renamed(inner, each);
      if (!outer) continue;
      known.set(file, outer);
      return outer;
    }
    return undefined;
  }

  private of(file: string): ReExport[] {
    const { project, resolved } = this;
    let found = resolved.get(file);
    if (!found) {
      found = (isInstalled(file) ? [] : writtenIn(project, file)).flatMap((each) => {
        const from = project.resolve(each.from, file);
        return from ? { ...each, from } : [];
      });
      resolved.set(file, found);
    }
    return found;
  }
}

/** The name that a re-export gives to one of its source's exports. Undefined where it does not pass that export on. */
function renamed(name: string, reExport: ReExport): string | undefined {
  if ("as" in reExport) return name === reExport.name ? reExport.as : undefined;
  return reExport.except.has(name) ? undefined : name;
}

function writtenIn(project: Project, file: string): ReExport[] {
  return project.memo.getSaved(`re-exports ${file}`, project.files, (files) => {
    const { source } = project.over(files).parse(file);
    if (!source) return [];
    const { own, forwarded, stars } = exportsOf(source);
    const imports = namedImportsOf(source);
    const except = new Set([...forwarded.keys(), ...own.keys(), "default"]);
    const named = [...except].flatMap((as): ReExport[] => {
      const { specifier: from, path: [name] = [] } =
        forwarded.get(as) ?? imports.get(own.get(as) ?? "") ?? {};
      return from && name ? [{ from, name, as }] : [];
    });
    return [...stars.map((from) => ({ from, except })), ...named];
  });
}

/** By their local names. */
function namedImportsOf({ statements }: ts.SourceFile): Map<string, Imported> {
  const imports = new Map<string, Imported>();
  for (const { importClause, moduleSpecifier } of statements.filter(ts.isImportDeclaration)) {
    const list = importClause?.namedBindings;
    if (!list || !ts.isNamedImports(list) || !ts.isStringLiteral(moduleSpecifier)) continue;
    for (const { name, propertyName = name } of list.elements)
      imports.set(name.text, { specifier: moduleSpecifier.text, path: [propertyName.text] });
  }
  return imports;
}
