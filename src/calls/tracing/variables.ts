import { ts } from "@ts-morph/common";
import { parametersOf } from "../../evaluate/index.js";
import { importOf } from "../../names/index.js";
import { hasModifier } from "../../project/index.js";
import { annotated } from "../search/annotations.js";
import { unboundParameter } from "../search/parameters.js";
import { oneOf, optionsOf, orElse, UNDEFINED, UNKNOWN, type Frame, type Value } from "../values.js";
import { assignedValue, changeAt, setsDefault, type Change } from "./changes.js";
import { contains, reachOf } from "./flow.js";
import { enumObject, keyOf } from "./literals.js";
import { memberOf } from "./members.js";
import { importFrom, moduleOf } from "./modules.js";
import type { Tracer } from "./tracer.js";
import { assignmentTo, declarationOf, usesOf, withWrappers } from "./uses.js";

/** What a variable holds at `place`: the use itself, or its file for what is left once that has run. */
export function variableAt(t: Tracer, name: ts.Identifier, frame: Frame, place: ts.Node = name): Value {
  const declaration = declarationOf(name);
  if (!declaration) return globalValue(t, name);
  const isVariable =
    ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration) || ts.isParameter(declaration);
  const own = frameAround(declaration, frame);
  if (!isVariable) return declaredValue(t, declaration, own);

  let value = t.remembering(declaration, own, () => initialValue(t, declaration, own));
  for (const use of usesOf(name)) {
    if (use.parent === declaration) continue;
    const around = frameAround(use, frame);
    const assignment = assignmentAt(t, use, around);
    const change = assignment ?? changeAt(t, use, around);
    const reach = change ? reachOf(change.node, place) : "never";
    if (!change || reach === "never") continue;
    const options = assignment ? [value] : optionsOf(value);
    value = oneOf(options.map((each) => change.apply(each, reach === "sometimes")));
  }
  const { type } = declaration as ts.VariableDeclaration;
  return type ? orElse(value, () => annotated(t, type)) : value;
}

function globalValue(t: Tracer, name: ts.Identifier): Value {
  if (name.text === "undefined") return UNDEFINED;
  const value = (): Value => moduleOf(t, name.getSourceFile());
  if (name.text === "exports") return value();
  if (name.text !== "module") return UNKNOWN;
  const properties = [{ key: "exports", keyNode: name, node: name, value }];
  return { kind: "object", node: name, properties, isOpen: true };
}

/** The innermost call that the node is part of. */
function frameAround(node: ts.Node, frame: Frame): Frame {
  return frame.parent && !contains(frame.function!, node) ? frameAround(node, frame.parent) : frame;
}

/** The value of an import, a function, a class or an enum. */
export function declaredValue(t: Tracer, node: ts.Node, frame: Frame): Value {
  return t.remembering(node, frame, () => {
    if (ts.isFunctionDeclaration(node)) return { kind: "function", node, frame };
    if (ts.isClassDeclaration(node)) return { kind: "class", node, frame };
    if (ts.isEnumDeclaration(node)) return enumObject(t, node);
    const imported = importOf(node);
    return imported ? importFrom(t, imported, node.getSourceFile().fileName) : UNKNOWN;
  });
}

type Variable = ts.VariableDeclaration | ts.BindingElement | ts.ParameterDeclaration;

export function initialValue(t: Tracer, node: Variable, frame: Frame): Value {
  if (ts.isParameter(node)) return argumentFor(t, node, frame);
  if (ts.isBindingElement(node)) return destructured(t, node, frame);
  if (node.initializer) return t.trace(node.initializer, frame);
  // The variable of a loop, a `catch` or a `declare` gets its value from elsewhere.
  const statement = node.parent.parent;
  const isUnset = ts.isVariableStatement(statement) && !hasModifier(statement, ts.SyntaxKind.DeclareKeyword);
  return isUnset ? UNDEFINED : UNKNOWN;
}

function argumentFor(t: Tracer, node: ts.ParameterDeclaration, frame: Frame): Value {
  if (node.dotDotDotToken) return UNKNOWN;
  if (frame.function !== node.parent || !frame.args) return unboundParameter(t, node);
  const given = frame.args[positionOf(node)]?.() ?? UNDEFINED;
  const value = given === UNDEFINED && node.initializer ? t.trace(node.initializer, frame) : given;
  return value.kind === "literal" && value !== UNDEFINED ? { ...value, isArgument: true } : value;
}

export function positionOf(node: ts.ParameterDeclaration): number {
  return parametersOf(node.parent).indexOf(node);
}

function destructured(t: Tracer, node: ts.BindingElement, frame: Frame): Value {
  const pattern = node.parent;
  const { type } = pattern.parent as ts.VariableDeclaration;
  const given = t.remembering(pattern.parent, frame, () => initialValue(t, pattern.parent, frame));
  const whole = type ? orElse(given, () => annotated(t, type)) : given;
  if (ts.isArrayBindingPattern(pattern))
    return node.dotDotDotToken ? UNKNOWN : memberOf(t, whole, String(pattern.elements.indexOf(node)));
  const keyIn = (each: ts.BindingElement): string | undefined =>
    keyOf(t, each.propertyName ?? (each.name as ts.Identifier), frame);
  if (node.dotDotDotToken) {
    const taken = pattern.elements.slice(0, -1).map(keyIn);
    if (whole.kind !== "object" || taken.includes(undefined)) return UNKNOWN;
    return { ...whole, properties: whole.properties.filter(({ key }) => !taken.includes(key)) };
  }
  const key = keyIn(node);
  const value = key === undefined ? UNKNOWN : memberOf(t, whole, key);
  return value === UNDEFINED && node.initializer ? t.trace(node.initializer, frame) : value;
}

/** A use that gives the variable another value. */
function assignmentAt(t: Tracer, use: ts.Identifier, frame: Frame): Change | undefined {
  const replacing = (node: ts.Node, given: () => Value, isDefault = false): Change => ({
    node,
    apply: (value, isConditional) => (isConditional || isDefault ? oneOf([value, given()]) : given()),
  });
  const { parent } = withWrappers(use);
  if (ts.isVariableDeclaration(parent) || ts.isBindingElement(parent))
    return parent.name === use ? replacing(parent, () => initialValue(t, parent, frame)) : undefined;
  const assignment = assignmentTo(use);
  if (!assignment) return isOverwritten(use) ? replacing(parent, () => UNKNOWN) : undefined;
  return replacing(assignment, () => assignedValue(t, assignment, frame), setsDefault(assignment));
}

/** Whether a use is the target of `++`, of a loop, or of destructuring. */
function isOverwritten(use: ts.Expression): boolean {
  const { parent } = use;
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent))
    return (
      parent.operator === ts.SyntaxKind.PlusPlusToken || parent.operator === ts.SyntaxKind.MinusMinusToken
    );
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.initializer === use;
  const pattern = ts.isObjectLiteralElement(parent) ? parent.parent : parent;
  if (!ts.isObjectLiteralExpression(pattern) && !ts.isArrayLiteralExpression(pattern)) return false;
  return assignmentTo(pattern) !== undefined || isOverwritten(pattern);
}
