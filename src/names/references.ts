import { ts } from "@ts-morph/common";
import type { Settings } from "../config/index.js";
import { exportedName, exportsOf, isInstalled, type Imported, type Project } from "../project/index.js";
import { Globals } from "./globals.js";
import { Modules } from "./modules.js";
import { importOf, isJSDocAlias, lookUp, type Meaning } from "./look-up.js";
import { isJavaScript } from "../files/index.js";
import { segmentsOf, treeOf } from "./trees.js";

/** What a dotted name refers to. */
export type Referent =
  | Declared
  | { kind: "package"; specifier: string; path: string[] }
  | { kind: "generated"; path: string[] }
  | { kind: "global"; path: string[] }
  /** Only the checker can follow it further. */
  | { kind: "opaque" }
  | { kind: "missing"; reason: string; package?: Imported };

export interface Declared {
  kind: "declared";
  declarations: [ts.Node, ...ts.Node[]];
  /** The segments after the one that is declared. */
  rest: string[];
  /** The linked package that it was reached through. */
  through?: Imported;
}

/** Follows names through scopes, imports and re-exports, by syntax alone. */
export class References {
  readonly modules: Modules;
  readonly globals: Globals;

  constructor(
    readonly project: Project,
    readonly settings: Settings,
  ) {
    this.modules = new Modules(project, settings);
    this.globals = new Globals(project, settings);
  }

  resolve(path: string[], at: ts.Node, meaning: Meaning, seen: Set<unknown> = new Set()): Referent {
    const [name = "", ...rest] = path;
    const isQualifier = meaning === "type" && rest.length > 0;
    const [first, ...others] = lookUp(name, at, isQualifier ? "namespace" : meaning);
    const { fileName } = at.getSourceFile();
    if (!first) {
      if (this.globals.has(name, fileName)) return { kind: "global", path };
      return { kind: "missing", reason: `no type named ${path.join(".")} was found` };
    }
    const imported = importOf(first);
    if (imported)
      return this.imported({ ...imported, path: [...imported.path, ...rest] }, fileName, meaning, seen);
    if (!ts.isImportEqualsDeclaration(first))
      return { kind: "declared", declarations: [first, ...others], rest };
    const target = seen.has(first) ? undefined : segmentsOf(first.moduleReference);
    return target ? this.resolve([...target, ...rest], first, meaning, seen.add(first)) : { kind: "opaque" };
  }

  imported(imported: Imported, importer: string, meaning: Meaning, seen: Set<unknown> = new Set()): Referent {
    const { specifier, path } = imported;
    const module = this.modules.resolve(specifier, importer);
    switch (module.kind) {
      case "generated":
        return { kind: "generated", path };
      case "package":
        return { kind: "package", specifier, path };
      case "source": {
        const found = this.exported(module.file, path, meaning, seen);
        if (!found)
          return { kind: "missing", reason: `"${specifier}" exports no type named ${path.join(".")}` };
        return found.kind === "declared" && module.specifier ? { ...found, through: imported } : found;
      }
      case "hidden":
      case "missing":
        // Mongoose passes on the driver's types, so they need no package of their own.
        if (specifier === "mongodb")
          return { kind: "package", specifier: "mongoose", path: ["mongo", ...path] };
        if (module.kind === "hidden") return { kind: "opaque" };
        return { kind: "missing", reason: `the types of "${specifier}" were not found`, package: imported };
    }
  }

  /** The variable that an expression such as `a` or `config.a` names, in its own file or in another. */
  variableOf(node: ts.Node): ts.VariableDeclaration | undefined {
    const path = segmentsOf(node);
    if (!path || lookUp(path[0] ?? "", node, "value").length === 0) return undefined;
    const referent = this.resolve(path, node, "value");
    const declaration =
      referent.kind === "declared" && referent.rest.length === 0 && referent.declarations[0];
    return declaration && ts.isVariableDeclaration(declaration) ? declaration : undefined;
  }

  /** Why an alias is only `any` to the compiler, if it stands for a type of a package that is not installed. */
  missingBehind(declaration: ts.Node, seen: Set<ts.Node> = new Set()): string | undefined {
    if (!ts.isTypeAliasDeclaration(declaration) || seen.has(declaration)) return undefined;
    const path = ts.isTypeReferenceNode(declaration.type) ? segmentsOf(declaration.type.typeName) : undefined;
    const target = path && this.resolve(path, declaration.type, "type");
    if (target?.kind === "declared") return this.missingBehind(target.declarations[0], seen.add(declaration));
    return target?.kind === "missing" && target.package ? target.reason : undefined;
  }

  /** The name under which the output can import a declaration from its file. */
  importableAs(declaration: ts.Node, name: string): string | undefined {
    const tree = declaration.getSourceFile();
    if (isInstalled(tree.fileName) || isJSDocAlias(declaration) || !this.canImport(tree.fileName))
      return undefined;
    const isTopLevel = (["type", "value", "namespace"] as const).some((meaning) =>
      lookUp(name, tree, meaning).includes(declaration),
    );
    return isTopLevel ? exportedName(tree, name) : undefined;
  }

  /** Without `allowJs`, an import of JavaScript is an error or an implicit `any`. */
  canImport(file: string): boolean {
    if (!isJavaScript(file)) return true;
    const options = this.project.tsconfigs.of(this.settings.output)?.options;
    return options?.allowJs ?? options?.checkJs ?? false;
  }

  private exported(file: string, path: string[], meaning: Meaning, seen: Set<unknown>): Referent | undefined {
    const [name, ...rest] = path;
    const tree = treeOf(this.project, file);
    if (!tree || name === undefined) return { kind: "opaque" };
    if (seen.has(`${file}#${name}`)) return undefined;
    seen.add(`${file}#${name}`);

    const { own, forwarded, stars } = exportsOf(tree);
    const local = own.get(name) ?? (lookUp(name, tree, "type").some(isJSDocAlias) ? name : undefined);
    if (local !== undefined) return this.resolve([local, ...rest], tree, meaning, seen);
    const target = forwarded.get(name);
    if (target) return this.imported({ ...target, path: [...target.path, ...rest] }, file, meaning, seen);

    const candidates: Referent[] = [];
    for (const specifier of name === "default" ? [] : stars) {
      const found = this.imported({ specifier, path }, file, meaning, seen);
      const isGuess = found.kind !== "declared" && this.modules.resolve(specifier, file).kind !== "source";
      if (!isGuess && found.kind !== "missing" && found.kind !== "opaque") return found;
      if (found.kind !== "missing") candidates.push(found);
    }
    if (candidates.length === 1) return candidates[0];
    // CommonJS, `export =` and a declaration file's implicit exports are left to the checker.
    const isPlain = own.size + forwarded.size + stars.length > 0 && !tree.isDeclarationFile;
    return isPlain && candidates.length === 0 && name !== "default" ? undefined : { kind: "opaque" };
  }
}
