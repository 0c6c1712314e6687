import { ts } from "@ts-morph/common";
import { CODES } from "../../diagnostics/index.js";
import { presentShapesOf, shapesOf, type Shape, type Written } from "../../evaluate/index.js";
import type { Field, FieldType, ScalarType, Schema } from "../../model/index.js";
import { hasModifier } from "../../project/index.js";
import type { References } from "../../names/index.js";
import type { Context, Warning } from "../describe/context.js";
import { heldBy, isDocument } from "./annotations.js";
import { decoratorNames, keyOf } from "./classes.js";
import { schemaTypeOf } from "./intended-type.js";

interface ClassProperty {
  path: string;
  /** The declaration whose annotation counts. */
  property: ts.PropertyDeclaration;
  /** The declaration that makes the path. Absent where Mongoose or a plugin does. */
  decorated?: ts.PropertyDeclaration;
}

const VALUES: Record<string, string> = {
  String: "string",
  Number: "number",
  Boolean: "boolean",
  Date: "Date",
  ObjectId: "Types.ObjectId",
};

/** Warns where a property and its path disagree. */
export function reportField(
  context: Context,
  field: Field,
  { path, property, decorated }: ClassProperty,
): void {
  const { references, accidents, rejections } = context.library;
  const written = property.type ? [{ node: property.type }] : [];
  const { type, shapes } = innermost(references, field.type, written);
  const warn = (at: ts.PropertyDeclaration, warning: Warning): void =>
    context.warn({ path, node: at.name }, warning);

  const accident = decorated && !rejections.has(decorated) && accidents.get(decorated);
  const isMixed = type.kind === "scalar" && type.name === "Mixed";
  if (decorated && accident && isMixed && !(accident.isImplied && shapes.every(isLoose))) {
    const subject = `${accident.reason}, so this is Mixed: it is neither cast nor validated`;
    warn(decorated, { code: CODES.accidentalMixed, subject, hint: accident.hint() });
  }
  const isConverted = field.accessors?.some(({ kind }) => kind === "get");
  const mismatch = isConverted ? undefined : mismatchOf(type, shapes);
  if (mismatch) warn(property, { code: CODES.mistypedProperty, ...mismatch });

  const all = shapesOf(references, written);
  const isPromised =
    !property.questionToken &&
    !field.declaredPresent &&
    all.length > 0 &&
    !all.some(({ kind }) => kind === "undefined" || kind === "any");
  const mayBeAbsent = field.required !== "always" && (field.default === "none" || field.default === "maybe");
  if (decorated && isPromised && mayBeAbsent && !field.role && field.type.kind !== "nested") {
    warn(property, {
      code: CODES.optionalProperty,
      severity: "note",
      subject: "This is declared as always there, but is neither required nor defaulted",
      hint: property.initializer
        ? 'Mongoose never runs the initializer: give the value as "default".'
        : 'Give it "required: true" or a "default", or mark it with "?".',
    });
  }
}

/** Warns of a property that the schema has nothing for. */
export function reportUnsaved(context: Context, entry: Schema, { path, property }: ClassProperty): void {
  const name = keyOf(property);
  const known = [...entry.fields, ...entry.virtuals, ...entry.methods].map((each) => each.name.split(".")[0]);
  // The unreadable part of an incomplete schema may add the property.
  if (entry.incomplete || name === "id" || name === "__v" || known.includes(name)) return;
  const { type, initializer, parent } = property;
  const shapes = type && shapesOf(context.library.references, [{ node: type }]);
  const isData = shapes
    ? shapes.some(({ kind }) => kind !== "function")
    : !(initializer && ts.isFunctionLike(initializer));
  if (!isData || hasModifier(property, ts.SyntaxKind.AbstractKeyword)) return;
  context.warn(
    { path, node: property.name },
    {
      code: CODES.unsavedProperty,
      subject: "This property is not in the schema, so it is never saved",
      hint: unsavedHint(property, parent),
    },
  );
}

function unsavedHint(property: ts.PropertyDeclaration, owner: ts.ClassLikeDeclaration): string {
  const name = keyOf(property);
  if (name === "createdAt" || name === "updatedAt")
    return "Give the schema the option timestamps: true. NestJS does not inherit it.";
  if (name === "_id") return "Remove it, or the option _id: false.";
  const isProp = decoratorNames(property).some((each) => each.endsWith("Prop"));
  if (isProp && !decoratorNames(owner).some((each) => each.endsWith("Schema")))
    return `Add @Schema() to ${owner.name?.text ?? "its class"}.`;
  return "Decorate it with @Prop() or @prop(), or remove it.";
}

/** A path's values and the annotation's, inside as many arrays and Maps as both have. */
function innermost(
  references: References,
  type: FieldType,
  written: Written[],
): { type: FieldType; shapes: Shape[] } {
  const shapes = presentShapesOf(references, written);
  if (type.kind !== "array" && type.kind !== "map") return { type, shapes };
  const held = heldBy(references, written, type.kind);
  const isSingle = shapes.length > 0 && shapes.every((shape) => shape.kind === "class" || plainTypeOf(shape));
  return isSingle && type.kind === "array" ? { type, shapes } : innermost(references, type.of, held);
}

function isLoose(shape: Shape): boolean {
  const isRecord = shape.kind === "foreign" && /^(Record|Object|.*Mixed)$/.test(shape.path.join());
  return isRecord || shape.kind === "any" || shape.node.kind === ts.SyntaxKind.ObjectKeyword;
}

/** The SchemaType of a shape, if it is one whose values are compared with annotations. */
function plainTypeOf(shape: Shape): string | undefined {
  const name = schemaTypeOf(shape);
  return name !== undefined && Object.hasOwn(VALUES, name) ? name : undefined;
}

function mismatchOf(type: FieldType, shapes: Shape[]): Pick<Warning, "subject" | "hint"> | undefined {
  if (shapes.length === 0) return undefined;
  const isList = shapes.every(({ kind }) => kind === "array");
  if (type.kind === "array")
    return {
      subject: "This is declared as one value, but holds an array",
      hint: "Make the annotation and the type agree.",
    };
  if (isList && (type.kind === "subdocument" || (type.kind === "scalar" && Object.hasOwn(VALUES, type.name))))
    return {
      subject: "This is declared as an array, but holds one value",
      hint: "Put the type in brackets.",
    };
  return type.kind === "scalar" ? scalarMismatchOf(type, shapes) : undefined;
}

function scalarMismatchOf(
  { name, ref }: ScalarType,
  shapes: Shape[],
): Pick<Warning, "subject" | "hint"> | undefined {
  const held = Object.hasOwn(VALUES, name) ? VALUES[name] : undefined;
  const isId = name === "ObjectId" || ref !== undefined;
  if (isId && !ref?.autopopulate && shapes.every(isDocument) && !shapes.some(isLoose)) {
    return {
      subject: `This is declared as a document, but holds an id${ref ? " until it is populated" : ""}`,
      hint: `Declare it as ${held ?? VALUES.ObjectId}${ref ? ": populate() on the generated model gives the document" : ""}.`,
    };
  }
  const declared = shapes.map(plainTypeOf);
  if (!held || declared.some((each) => each === undefined || each === name)) return undefined;
  const first = declared[0] as string;
  return {
    subject: `This is declared as ${VALUES[first]}, but holds ${held}`,
    hint: `Declare it as ${held}, or make it a path of the type ${first}.`,
  };
}
