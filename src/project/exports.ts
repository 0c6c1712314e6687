import { ts } from "@ts-morph/common";
import { boundNames, hasModifier, nameOf } from "./syntax.js";

/** What an import binds: the module itself when `path` is empty. */
export interface Imported {
  specifier: string;
  path: string[];
}

/** What an ES module exports. */
interface Exports {
  /** Local names, by exported name. */
  own: Map<string, string>;
  forwarded: Map<string, Imported>;
  /** The specifiers of `export * from`. */
  stars: string[];
}

const tables = new WeakMap<ts.SourceFile, Exports>();

export function exportsOf(tree: ts.SourceFile): Exports {
  let table = tables.get(tree);
  if (!table) {
    table = { own: new Map(), forwarded: new Map(), stars: [] };
    for (const statement of tree.statements) addExports(statement, table);
    tables.set(tree, table);
  }
  return table;
}

/** The name under which a file exports one of its top-level declarations: its own, if it can. */
export function exportedName(tree: ts.SourceFile, local: string): string | undefined {
  const { own } = exportsOf(tree);
  return own.get(local) === local ? local : [...own].find(([, name]) => name === local)?.[0];
}

function addExports(statement: ts.Statement, table: Exports): void {
  if (ts.isExportDeclaration(statement)) {
    addExportList(statement, table);
  } else if (ts.isExportAssignment(statement)) {
    if (!statement.isExportEquals && ts.isIdentifier(statement.expression)) {
      table.own.set("default", statement.expression.text);
    }
  } else if (hasModifier(statement, ts.SyntaxKind.ExportKeyword)) {
    const isDefault = hasModifier(statement, ts.SyntaxKind.DefaultKeyword);
    const names = ts.isVariableStatement(statement)
      ? statement.declarationList.declarations.flatMap(({ name }) => boundNames(name))
      : [nameOf(statement)];
    for (const name of names) if (name !== undefined) table.own.set(isDefault ? "default" : name, name);
  }
}

function addExportList({ moduleSpecifier, exportClause }: ts.ExportDeclaration, table: Exports): void {
  const specifier = moduleSpecifier && ts.isStringLiteral(moduleSpecifier) ? moduleSpecifier.text : undefined;
  if (exportClause && ts.isNamedExports(exportClause)) {
    for (const { name, propertyName = name } of exportClause.elements) {
      if (specifier === undefined) table.own.set(name.text, propertyName.text);
      else table.forwarded.set(name.text, { specifier, path: [propertyName.text] });
    }
  } else if (specifier !== undefined) {
    if (exportClause) table.forwarded.set(exportClause.name.text, { specifier, path: [] });
    else table.stars.push(specifier);
  }
}
