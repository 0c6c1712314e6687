import { ts } from "@ts-morph/common";
import { declaredIn, lookUp } from "../../names/index.js";
import { finalName, isAssignment, nameOf, unwrap, walk } from "../../project/index.js";

/** What one walk of a file shows. */
interface FileIndex {
  /** Every identifier outside types, in source order. */
  identifiers: Map<string, ts.Identifier[]>;
  /** By scope, the variables that `lookUp` does not see there: a hoisted `var`, and those of `catch` and `case`. */
  hidden: Map<ts.Node, Map<string, ts.Node>>;
  /** By name and then by declaration. `usesOf` fills it on demand. */
  uses: Map<string, Map<ts.Node | undefined, ts.Identifier[]>>;
}

const indexes = new WeakMap<ts.SourceFile, FileIndex>();

function indexOf(source: ts.SourceFile): FileIndex {
  let index = indexes.get(source);
  if (!index) indexes.set(source, (index = readFile(source)));
  return index;
}

function readFile(source: ts.SourceFile): FileIndex {
  const index: FileIndex = { identifiers: new Map(), hidden: new Map(), uses: new Map() };
  walk(source, (node) => {
    if (!ts.isIdentifier(node)) return !ts.isTypeNode(node) || ts.isExpressionWithTypeArguments(node);
    const named = index.identifiers.get(node.text);
    if (named) named.push(node);
    else index.identifiers.set(node.text, [node]);
    const scope = hiddenScopeOf(node);
    if (!scope) return false;
    const variables = index.hidden.get(scope) ?? new Map<string, ts.Node>();
    if (!variables.has(node.text)) index.hidden.set(scope, variables.set(node.text, node.parent));
    return false;
  });
  return index;
}

function hiddenScopeOf(name: ts.Identifier): ts.Node | undefined {
  const { parent } = name;
  if (!(ts.isVariableDeclaration(parent) || ts.isBindingElement(parent)) || parent.name !== name)
    return undefined;
  const list = (ts.isBindingElement(parent) ? ts.walkUpBindingElementsAndPatterns(parent) : parent).parent;
  if (ts.isCatchClause(list)) return list;
  if (!ts.isVariableDeclarationList(list)) return undefined;
  if (!(list.flags & ts.NodeFlags.BlockScoped)) return containerOf(list);
  return ts.isCaseOrDefaultClause(list.parent.parent) ? list.parent.parent.parent : undefined;
}

export function identifiersNamed(source: ts.SourceFile, name: string): ts.Identifier[] {
  return indexOf(source).identifiers.get(name) ?? [];
}

/** Of a `var` that is declared more than once, the first declaration. */
export function declarationOf(name: ts.Identifier): ts.Node | undefined {
  const { hidden } = indexOf(name.getSourceFile());
  for (let scope: ts.Node | undefined = name; scope; scope = scope.parent) {
    const variable = hidden.get(scope)?.get(name.text);
    if (variable) return variable;
    if (!declaredIn(scope).has(name.text)) continue;
    // Overloads come before the function that has the body.
    const found = lookUp(name.text, scope, "value").at(-1);
    if (!found || isBlockScoped(found)) return found;
    return hidden.get(containerOf(found))?.get(name.text) ?? found;
  }
  return undefined;
}

function isBlockScoped(declaration: ts.Node): boolean {
  return (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.BlockScoped) !== 0;
}

/** Every mention of the variable that this identifier names, in source order. */
export function usesOf(name: ts.Identifier): ts.Identifier[] {
  const source = name.getSourceFile();
  const { uses } = indexOf(source);
  let byDeclaration = uses.get(name.text);
  if (!byDeclaration) {
    uses.set(name.text, (byDeclaration = new Map()));
    for (const each of identifiersNamed(source, name.text).filter(isVariableName)) {
      const declaration = declarationOf(each);
      if (!byDeclaration.get(declaration)?.push(each)) byDeclaration.set(declaration, [each]);
    }
  }
  return byDeclaration.get(declarationOf(name)) ?? [];
}

function isVariableName(name: ts.Identifier): boolean {
  const { parent } = name;
  if (ts.isBindingElement(parent)) return parent.propertyName !== name;
  const isMember =
    ts.isPropertyAccessExpression(parent) || ts.isClassElement(parent) || ts.isPropertyAssignment(parent);
  return !isMember || parent.name !== name;
}

/** The function that a node is in, or else its file. */
export function containerOf(node: ts.Node): ts.Node {
  return ts.findAncestor(node.parent, ts.isFunctionLike) ?? node.getSourceFile();
}

/** The expression with the parentheses and casts around it. */
export function withWrappers(node: ts.Expression): ts.Expression {
  let outer = node;
  while (ts.isExpression(outer.parent) && unwrap(outer.parent) === unwrap(node)) outer = outer.parent;
  return outer;
}

/** The assignment that has this expression on its left. */
export function assignmentTo(target: ts.Expression): ts.BinaryExpression | undefined {
  const outer = withWrappers(target);
  const { parent } = outer;
  return isAssignment(parent) && parent.left === outer ? parent : undefined;
}

export type Call = ts.CallExpression | ts.NewExpression;

/** The call that has this expression as its callee. */
export function callOf(callee: ts.Expression): Call | undefined {
  const outer = withWrappers(callee);
  return ts.isCallOrNewExpression(outer.parent) && outer.parent.expression === outer
    ? outer.parent
    : undefined;
}

export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

export function isAccess(node: ts.Node): node is Access {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

/** The `owner.key` or `owner[key]` that reads from this expression. */
export function accessOn(owner: ts.Expression): Access | undefined {
  const outer = withWrappers(owner);
  return isAccess(outer.parent) && outer.parent.expression === outer ? outer.parent : undefined;
}

/** The name of a declaration, or of the variable or property that an expression is given to. */
export function boundNameOf(node: ts.Node | undefined): string | undefined {
  if (!node) return undefined;
  const { parent } = ts.isExpression(node) ? withWrappers(node) : node;
  if (ts.isBinaryExpression(parent))
    return assignmentTo(parent.left) ? finalName(parent.left) : boundNameOf(parent);
  const isBound =
    ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent);
  return nameOf(isBound ? parent : node);
}
