import { ts } from "@ts-morph/common";
import { boundNames, hasModifier, isTypeDeclaration } from "../../project/index.js";
import { DEFAULT_EXPORT } from "../syntax/statements.js";

export interface Export {
  name: string;
  /** The local variable. In a re-export, the name that `from` exports, where `*` means its whole namespace. */
  local: string;
  from?: string;
  node: ts.Node;
}

/** The values that a statement exports by name. */
export function declaredExports(node: ts.Statement): Export[] {
  if (ts.isExportAssignment(node)) {
    return node.isExportEquals ? [] : [{ name: "default", local: DEFAULT_EXPORT, node }];
  }
  if (ts.isExportDeclaration(node)) {
    const { exportClause: clause, moduleSpecifier, isTypeOnly } = node;
    const from = moduleSpecifier && ts.isStringLiteral(moduleSpecifier) ? moduleSpecifier.text : undefined;
    if (!clause || isTypeOnly) return [];
    if (ts.isNamespaceExport(clause)) return [{ name: clause.name.text, local: "*", from, node }];
    return clause.elements
      .filter((each) => !each.isTypeOnly)
      .map((each) => ({
        name: each.name.text,
        local: (each.propertyName ?? each.name).text,
        from,
        node: each,
      }));
  }
  if (!hasModifier(node, ts.SyntaxKind.ExportKeyword)) return [];
  if (ts.isVariableStatement(node)) {
    return node.declarationList.declarations.flatMap((each) =>
      boundNames(each.name).map((name) => ({ name, local: name, node: each })),
    );
  }
  if (isTypeDeclaration(node)) return [];
  const local = (node as ts.DeclarationStatement).name?.text ?? DEFAULT_EXPORT;
  return [{ name: hasModifier(node, ts.SyntaxKind.DefaultKeyword) ? "default" : local, local, node }];
}

/** The modules of a file's `export * from` statements. */
export function starExports(source: ts.SourceFile): ts.StringLiteral[] {
  return source.statements
    .filter(ts.isExportDeclaration)
    .flatMap(({ exportClause, isTypeOnly, moduleSpecifier }) =>
      !exportClause && !isTypeOnly && moduleSpecifier && ts.isStringLiteral(moduleSpecifier)
        ? [moduleSpecifier]
        : [],
    );
}
