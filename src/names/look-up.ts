import { ts } from "@ts-morph/common";
import { isTypeDeclaration, nameOf, requiredSpecifier, unwrap, type Imported } from "../project/index.js";
import { isJavaScript } from "../files/index.js";
import { tagsAbove } from "./trees.js";

/** What a name is looked up as. A `namespace` is the `A` of the type `A.B`. */
export type Meaning = "type" | "value" | "namespace";

type Table = Map<string, ts.Node[]>;
const tables = new WeakMap<ts.Node, Table>();

/** The declarations that a name refers to at a node: several where they merge or overload. */
export function lookUp(name: string, at: ts.Node, meaning: Meaning): ts.Node[] {
  for (let scope: ts.Node | undefined = at; scope; scope = scope.parent) {
    const found = declaredIn(scope)
      .get(name)
      ?.filter((declaration) => hasMeaning(declaration, meaning));
    if (found?.length) return found;
  }
  return [];
}

export function declaredIn(scope: ts.Node): Table {
  let table = tables.get(scope);
  if (!table) {
    table = new Map();
    for (const declaration of declarationsOf(scope)) {
      const name = nameOf(declaration);
      if (name !== undefined) table.set(name, [...(table.get(name) ?? []), declaration]);
    }
    tables.set(scope, table);
  }
  return table;
}

function declarationsOf(scope: ts.Node): readonly ts.Node[] {
  if (ts.isSourceFile(scope)) return [...scope.statements, scope.endOfFileToken].flatMap(declaredBy);
  if (ts.isBlock(scope) || ts.isModuleBlock(scope)) return scope.statements.flatMap(declaredBy);
  if (ts.isJSDoc(scope))
    return (scope.tags ?? []).flatMap((tag) => (ts.isJSDocTemplateTag(tag) ? tag.typeParameters : []));
  if (ts.isMappedTypeNode(scope)) return [scope.typeParameter];
  if (ts.isConditionalTypeNode(scope)) return inferredIn(scope.extendsType);
  if (ts.isForOfStatement(scope) || ts.isForInStatement(scope) || ts.isForStatement(scope)) {
    const { initializer } = scope;
    return initializer && ts.isVariableDeclarationList(initializer)
      ? initializer.declarations.flatMap(bound)
      : [];
  }
  if (ts.isFunctionLike(scope) && !ts.isJSDocSignature(scope)) {
    // The parameters of JSDoc's `function(string): void` have no names.
    const parameters = scope.parameters.filter((each) => each.name);
    return [...ts.getEffectiveTypeParameterDeclarations(scope), ...parameters.flatMap(bound)];
  }
  const isGeneric = ts.isClassLike(scope) || isTypeDeclaration(scope);
  return isGeneric || isJSDocAlias(scope) ? ts.getEffectiveTypeParameterDeclarations(scope) : [];
}

export function isJSDocAlias(node: ts.Node): node is ts.JSDocTypedefTag | ts.JSDocCallbackTag {
  return ts.isJSDocTypedefTag(node) || ts.isJSDocCallbackTag(node);
}

function declaredBy(statement: ts.Node): ts.Node[] {
  const inComments = tagsAbove(statement).flatMap((tag): ts.Node[] => {
    if (ts.isJSDocImportTag(tag)) return importedBy(tag.importClause);
    return isJSDocAlias(tag) ? [tag] : [];
  });
  if (ts.isImportDeclaration(statement)) return [...inComments, ...importedBy(statement.importClause)];
  if (!ts.isVariableStatement(statement)) return [...inComments, statement];
  return [...inComments, ...statement.declarationList.declarations.flatMap(bound)];
}

function importedBy(clause: ts.ImportClause | undefined): ts.Node[] {
  const bindings = clause?.namedBindings;
  if (!clause || !bindings) return clause ? [clause] : [];
  return [clause, ...(ts.isNamedImports(bindings) ? bindings.elements : [bindings])];
}

function bound(declaration: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement): ts.Node[] {
  if (ts.isIdentifier(declaration.name)) return [declaration];
  return declaration.name.elements.flatMap((element) => (ts.isBindingElement(element) ? bound(element) : []));
}

function inferredIn(node: ts.Node): ts.Node[] {
  const found: ts.Node[] = ts.isInferTypeNode(node) ? [node.typeParameter] : [];
  ts.forEachChild(node, (child) => void found.push(...inferredIn(child)));
  return found;
}

function hasMeaning(declaration: ts.Node, meaning: Meaning): boolean {
  if (importOf(declaration) || ts.isImportEqualsDeclaration(declaration)) return true;
  if (ts.isEnumDeclaration(declaration)) return true;
  if (ts.isModuleDeclaration(declaration)) return meaning !== "type";
  if (ts.isClassDeclaration(declaration)) return meaning !== "namespace";
  const isType =
    ts.isInterfaceDeclaration(declaration) ||
    ts.isTypeAliasDeclaration(declaration) ||
    ts.isTypeParameterDeclaration(declaration) ||
    isJSDocAlias(declaration);
  return meaning === (isType ? "type" : "value");
}

/** What a declaration imports, if it is an import or, in JavaScript, a `require`. */
export function importOf(declaration: ts.Node): Imported | undefined {
  const from = (clause: ts.ImportClause, ...path: string[]): Imported | undefined => {
    const { moduleSpecifier } = clause.parent;
    return ts.isStringLiteral(moduleSpecifier) ? { specifier: moduleSpecifier.text, path } : undefined;
  };
  if (ts.isImportClause(declaration)) return from(declaration, "default");
  if (ts.isNamespaceImport(declaration)) return from(declaration.parent);
  if (ts.isImportSpecifier(declaration)) {
    return from(declaration.parent.parent, (declaration.propertyName ?? declaration.name).text);
  }
  if (ts.isImportEqualsDeclaration(declaration)) {
    const reference = declaration.moduleReference;
    const isExternal = ts.isExternalModuleReference(reference) && ts.isStringLiteral(reference.expression);
    return isExternal ? { specifier: reference.expression.text, path: [] } : undefined;
  }
  const isVariable = ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration);
  return isVariable && isJavaScript(declaration.getSourceFile().fileName) ? required(declaration) : undefined;
}

function required(node: ts.Node): Imported | undefined {
  const into = (outer: ts.Node, key: ts.Node): Imported | undefined => {
    const module = ts.isIdentifier(key) ? required(outer) : undefined;
    return module && { ...module, path: [...module.path, key.getText()] };
  };
  if (ts.isVariableDeclaration(node)) return node.initializer && required(unwrap(node.initializer));
  if (ts.isPropertyAccessExpression(node)) return into(node.expression, node.name);
  if (ts.isBindingElement(node)) return into(node.parent.parent, node.propertyName ?? node.name);
  const specifier = requiredSpecifier(node);
  return specifier === undefined ? undefined : { specifier, path: [] };
}
