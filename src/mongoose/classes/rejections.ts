import { ts } from "@ts-morph/common";
import { CODES } from "../../diagnostics/index.js";
import { isKind, unknown, type Machine, type Obj, type Unknown, type Value } from "../../evaluate/index.js";
import type { Context, Place } from "../describe/context.js";
import { libraryOf } from "../library/library.js";
import { hasSchemaDecorator } from "../nestjs/definitions.js";
import { addSchemaStep } from "../nestjs/hints.js";
import { hasProps } from "../typegoose/props.js";
import { declarationOf, lineageOf } from "./classes.js";

/** Why NestJS, Typegoose or Mongoose throws on a decorated property. */
export interface Rejection {
  reason: string;
  hint(): string;
}

/** Records that a definition throws at run time, and gives the unknown value that replaces its type. */
export function reject(m: Machine, node: ts.Node, rejection: Rejection): Unknown {
  libraryOf(m).rejections.set(node, rejection);
  return unknown(rejection.reason, node);
}

export function reportRejection(context: Context, place: Place): void {
  const rejection = context.library.rejections.get(place.node);
  if (!rejection) return;
  const subject = `This throws when the schema is built: ${rejection.reason}`;
  context.warn(place, { code: CODES.unknownType, subject, hint: rejection.hint() });
}

/** Rejects a class or an arrow function that reaches Mongoose as a type, where a library was expected to replace it. */
export function rejectUnreplaced(m: Machine, type: Value, node: ts.Node): Unknown | undefined {
  if (!isKind(type, "function") || !type.closure) return undefined;
  const isInDecorator = ts.findAncestor(
    node,
    (each) => ts.isDecorator(each) || ts.isPropertyDeclaration(each),
  );
  if (ts.isArrowFunction(type.closure.node)) {
    if (!isInDecorator) return undefined;
    return reject(m, node, {
      reason: "a function in this position is not called, and Mongoose does not take it for a type",
      hint: () => "Give the type itself, or for a class its schema, without the function.",
    });
  }
  const isTypegoose = hasProps(m, type);
  const isNest = hasSchemaDecorator(m, type);
  if (!isTypegoose && !isNest && !(isInDecorator && hasNoForeignBase(lineageOf(type)))) return undefined;
  const { name = "the class" } = type;
  const maker = isTypegoose ? "buildSchema" : "SchemaFactory.createForClass";
  const steps = isTypegoose || isNest ? [] : [addSchemaStep(name)];
  return reject(m, node, {
    reason: `a class in this position is not made into a schema, and Mongoose does not take ${name} for a type`,
    hint: () => [...steps, `In place of ${name}, write: ${maker}(${name})`].join(" "),
  });
}

/** A custom SchemaType extends a class of Mongoose's. */
function hasNoForeignBase([base]: Obj[]): boolean {
  const declaration = base && declarationOf(base);
  return (
    !!declaration && !declaration.heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)
  );
}
