// Finds the functions of a script whose bodies can stand in the place of a call.
import { ts } from "@ts-morph/common";

/** In syntax nodes. Larger bodies cost more to load than their calls do to make. */
const MAX_SIZE = 48;

/** What means the same in any function, and can be written as one expression. */
const MOVABLE = new Set(
  [
    ...["Identifier", "NumericLiteral", "StringLiteral", "TrueKeyword", "FalseKeyword", "NullKeyword"],
    ...["PropertyAccessExpression", "ElementAccessExpression", "CallExpression", "ParenthesizedExpression"],
    ...["PrefixUnaryExpression", "PostfixUnaryExpression", "TypeOfExpression", "VoidExpression"],
    ...["BinaryExpression", "ConditionalExpression"],
    ...["Block", "IfStatement", "ReturnStatement", "ExpressionStatement"],
  ].map((name) => ts.SyntaxKind[name]),
);

export const isVariable = (node) =>
  ts.isIdentifier(node) && (node.parent.name !== node || ts.isShorthandPropertyAssignment(node.parent));

export function isCallee(node) {
  const { parent } = node;
  if (ts.isParenthesizedExpression(parent)) return isCallee(parent);
  return ts.isCallExpression(parent) ? parent.expression === node : parent.tag === node;
}

/** What a name would stand for at a node. Undefined for a global. */
export function bindingOf(name, at = name) {
  for (let node = at; node; node = node.parent) {
    const symbol = node.locals?.get(name.escapedText);
    if (symbol) return symbol;
    const isNamedExpression = ts.isFunctionExpression(node) || ts.isClassExpression(node);
    if (isNamedExpression && node.name?.escapedText === name.escapedText) return node.symbol;
  }
  return undefined;
}

function descendantsWhere(root, test, found = []) {
  if (test(root)) found.push(root);
  ts.forEachChild(root, (child) => void descendantsWhere(child, test, found));
  return found;
}

/** What is evaluated before all else. */
function firstOperandOf(node) {
  const inner = node.statements?.[0] ?? node.condition ?? node.left ?? node.operand ?? node.expression;
  return inner ? firstOperandOf(inner) : node;
}

export class FunctionTemplates {
  #file;
  #reassigned;
  #templates = new Map();

  /** The file has been bound. */
  constructor(file) {
    const targets = descendantsWhere(file, (node) => isVariable(node) && ts.isAssignmentTarget(node));
    this.#file = file;
    this.#reassigned = new Set(targets.map((node) => bindingOf(node)));
  }

  isConstant(name) {
    const symbol = bindingOf(name);
    return symbol?.declarations.length === 1 && !this.#reassigned.has(symbol);
  }

  /** Undefined unless the node is a call of such a function. */
  calledBy(node) {
    const name = ts.isCallExpression(node) && node.expression;
    if (!name || !ts.isIdentifier(name) || !this.isConstant(name)) return undefined;
    const [declaration] = bindingOf(name).declarations;
    if (!this.#templates.has(declaration)) {
      // Entered first, for a function that calls itself.
      this.#templates.set(declaration, undefined);
      this.#templates.set(declaration, this.#read(declaration));
    }
    return this.#templates.get(declaration);
  }

  #read(declaration) {
    const { body, parameters, modifiers, asteriskToken } = declaration;
    const isPlain = ({ name, initializer, dotDotDotToken }) =>
      ts.isIdentifier(name) && !initializer && !dotDotDotToken && this.isConstant(name);
    if (!ts.isFunctionDeclaration(declaration) || modifiers || asteriskToken) return undefined;
    if (!parameters.every(isPlain) || body.statements.length > MAX_SIZE) return undefined;

    const isOperator = (node) => ts.isPunctuation(node.kind) || node === node.parent.operatorToken;
    const parts = descendantsWhere(body, (node) => !isOperator(node));
    if (!parts.every(({ kind }) => MOVABLE.has(kind))) return undefined;
    const size = parts.reduce((sum, node) => sum + (this.calledBy(node)?.size ?? 1), 0);
    const variables = parts.filter(isVariable);
    // The script is cut into modules afterwards, and those cannot share a variable that changes.
    const isStuck = (name) =>
      name.text === "arguments" || (this.#file.locals.has(name.escapedText) && !this.isConstant(name));
    if (size > MAX_SIZE || variables.some(isStuck)) return undefined;

    const names = parameters.map(({ name }) => name.text);
    const [use, ...otherUses] = variables.filter(({ text }) => names.includes(text));
    return {
      body,
      names,
      size,
      free: variables.filter(({ text }) => !names.includes(text)),
      /** Its one argument is read once, and before anything else is done. */
      takesAnyArgument:
        names.length === 1 && otherUses.length === 0 && use === firstOperandOf(body) && !isCallee(use),
    };
  }
}
