import { ts } from "@ts-morph/common";
import { parametersOf } from "../../evaluate/index.js";
import { finalName } from "../../project/index.js";
import { BUILDER_METHODS, startsQuery } from "../methods.js";
import { lazily, oneOf, optionsOf, UNKNOWN, type ArrayValue, type Frame, type Value } from "../values.js";
import { anyItems, itemsOf, withProperties, withSpread } from "./literals.js";
import type { Tracer } from "./tracer.js";
import { accessOn, assignmentTo, callOf, usesOf, withWrappers, type Access, type Call } from "./uses.js";

/** What one use of a variable does to the object or array in it. */
export interface Change {
  node: ts.Node;
  apply(value: Value, isConditional: boolean): Value;
}

type Apply = Change["apply"];

const REARRANGING = new Set(["splice", "pop", "shift", "sort", "reverse", "fill", "copyWithin"]);
/** Functions that leave their arguments as they are, beside Mongoose's own. */
const READING = new Set(
  "log info debug warn error stringify keys values entries isArray concat assign".split(" "),
);

/** Undefined where the use only reads. */
export function changeAt(t: Tracer, use: ts.Expression, frame: Frame): Change | undefined {
  const access = accessOn(use);
  if (!access) return changeByCall(t, withWrappers(use), frame);
  const assignment = assignmentTo(access);
  if (assignment) return { node: assignment, apply: assigning(t, access, assignment, frame) };
  const { parent } = withWrappers(access);
  if (ts.isDeleteExpression(parent)) return { node: parent, apply: deleting(t, access, frame) };
  const call = callOf(access);
  if (call) return changeByMethod(t, finalName(access) ?? "", call, frame);

  const inner = changeAt(t, access, frame);
  return inner && { node: inner.node, apply: inside(t, access, inner.apply, frame) };
}

function assigning(t: Tracer, target: Access, assignment: ts.BinaryExpression, frame: Frame): Apply {
  return (value, isConditional) => {
    if (value.kind === "array") return { ...value, items: [anyItems(target)] };
    const key = t.keyRead(target, frame);
    // An object from elsewhere has at least the keys that are given to it here.
    const blank: Value = { kind: "object", node: target, properties: [], isOpen: true };
    const object = value.kind === "unknown" && key ? blank : value;
    if (object.kind !== "object") return value;
    if (key === undefined) return { ...object, isOpen: true };
    const isPlain = assignment.operatorToken.kind === ts.SyntaxKind.EqualsToken;
    const keyNode = ts.isPropertyAccessExpression(target) ? target.name : target.argumentExpression;
    const given = (): Value => assignedValue(t, assignment, frame);
    return withProperties(object, [
      { key, keyNode, node: assignment.right, value: given, isConditional: isConditional || !isPlain },
    ]);
  };
}

/** `||=` or `??=`, which may leave the value as it is. */
export function setsDefault({ operatorToken: { kind } }: ts.BinaryExpression): boolean {
  return kind === ts.SyntaxKind.BarBarEqualsToken || kind === ts.SyntaxKind.QuestionQuestionEqualsToken;
}

/** What an assignment stores. The result of `+=` and its like is not worked out. */
export function assignedValue(t: Tracer, assignment: ts.BinaryExpression, frame: Frame): Value {
  const isPlain = assignment.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  return isPlain || setsDefault(assignment) ? t.trace(assignment.right, frame) : UNKNOWN;
}

/** A key that may have been deleted is not worth a finding. */
function deleting(t: Tracer, target: Access, frame: Frame): Apply {
  return (value, isConditional) => {
    if (value.kind !== "object") return value;
    const key = t.keyRead(target, frame);
    if (key === undefined) return UNKNOWN;
    const properties = value.properties.filter((each) => each.key !== key);
    return { ...value, properties, isOpen: value.isOpen || isConditional };
  };
}

/** A change to `owner.key`, as a change to `owner`. */
function inside(t: Tracer, access: Access, apply: Apply, frame: Frame): Apply {
  return (value, isConditional) => {
    if (value.kind === "array") return { ...value, items: [anyItems(access)] };
    if (value.kind !== "object") return value;
    const key = t.keyRead(access, frame);
    const properties = value.properties.map((each) => {
      if (key !== undefined && each.key !== key) return each;
      const changed = (): Value =>
        oneOf(optionsOf(each.value()).map((option) => apply(option, isConditional || key === undefined)));
      return { ...each, value: lazily(changed) };
    });
    return { ...value, properties };
  };
}

function changeByMethod(t: Tracer, name: string, call: Call, frame: Frame): Change | undefined {
  if (name !== "push" && name !== "unshift" && !REARRANGING.has(name)) return undefined;
  const changed = ({ items }: ArrayValue, isConditional: boolean): ArrayValue["items"] => {
    if (REARRANGING.has(name)) return [anyItems(call)];
    const added = itemsOf(t, call.arguments ?? [], frame).map((item) => ({
      ...item,
      isConditional: item.isConditional || isConditional,
    }));
    return name === "push" ? [...items, ...added] : [...added, ...items];
  };
  return {
    node: call,
    apply: (value, isConditional) =>
      value.kind === "array" ? { ...value, items: changed(value, isConditional) } : value,
  };
}

/** `Object.assign(use, …)`, or a call that is handed the value and may change it. */
function changeByCall(t: Tracer, use: ts.Expression, frame: Frame): Change | undefined {
  const call = use.parent;
  if (!ts.isCallOrNewExpression(call) || !call.arguments?.includes(use)) return undefined;
  const name = finalName(call.expression) ?? "";
  const position = call.arguments.indexOf(use);
  if (name === "assign" && position === 0) {
    const sources = call.arguments.slice(1);
    const assign: Apply = (value, isConditional) =>
      value.kind !== "object"
        ? value
        : sources.reduce((object, each) => withSpread(object, t.trace(each, frame), isConditional), value);
    return { node: call, apply: assign };
  }
  if (READING.has(name) || startsQuery(name) || BUILDER_METHODS.has(name)) return undefined;
  const apply: Apply = (value) => {
    if (value.kind === "array") return { ...value, items: [anyItems(call), ...value.items, anyItems(call)] };
    if (value.kind !== "object") return value;
    const mayRemoveKeys =
      name === "translateAliases" || deletesFrom(t.trace(call.expression, frame), position);
    return mayRemoveKeys ? UNKNOWN : { ...value, isOpen: true };
  };
  return { node: call, apply };
}

function deletesFrom(callee: Value, position: number): boolean {
  const name = callee.kind === "function" ? parametersOf(callee.node)[position]?.name : undefined;
  if (!name || !ts.isIdentifier(name)) return false;
  return usesOf(name).some((use) => {
    let access = accessOn(use);
    while (access && accessOn(access)) access = accessOn(access);
    return access !== undefined && ts.isDeleteExpression(withWrappers(access).parent);
  });
}
