import { ts } from "@ts-morph/common";
import { presentShapesOf, type Shape, type Written } from "../../evaluate/index.js";
import { SCALAR_TYPES } from "../../model/index.js";
import { lookUp, segmentsOf, type References } from "../../names/index.js";
import { heldBy, isDocument } from "./annotations.js";

/** The path that a property's annotation describes. */
export type IntendedType =
  { kind: "array" | "map"; of: IntendedType } | { kind: "scalar"; name: string } | IntendedClass;

export interface IntendedClass {
  kind: "class";
  name: string;
  declaration: ts.ClassLikeDeclaration;
  /** It is imported with `type`, and so does not exist at run time. */
  isTypeOnly: boolean;
}

const MIXED: IntendedType = { kind: "scalar", name: "Mixed" };

/** An alias may hold itself. */
const MAX_DEPTH = 5;

const PRIMITIVES: Partial<Record<Shape["kind"], string>> = {
  string: "String",
  number: "Number",
  boolean: "Boolean",
  bigint: "BigInt",
};

/** The SchemaType that holds a value of this shape. */
export function schemaTypeOf(shape: Shape): string | undefined {
  if (shape.kind !== "foreign") return PRIMITIVES[shape.kind];
  return SCALAR_TYPES.find((name) => name === shape.path.at(-1));
}

/** With `hasRef`, a document stands for its id. */
export function intendedTypeOf(references: References, property: ts.Node, hasRef: boolean): IntendedType {
  function ofTypes(written: Written[], depth: number): IntendedType {
    const shapes = presentShapesOf(references, written);
    const [first] = shapes;
    if (!first || depth > MAX_DEPTH) return MIXED;
    for (const kind of ["array", "map"] as const) {
      if (shapes.every((shape) => collectionOf(shape) === kind))
        return { kind, of: ofTypes(heldBy(references, written, kind), depth + 1) };
    }
    const isRef = hasRef || shapes.some((shape) => schemaTypeOf(shape) === "ObjectId");
    const ids = isRef ? shapes.filter((shape) => !isDocument(shape)) : shapes;
    const names = new Set(ids.map(schemaTypeOf));
    const [name] = names;
    if (name && names.size === 1) return { kind: "scalar", name };
    if (isRef) return { kind: "scalar", name: "ObjectId" };
    return (shapes.length === 1 && classNamedBy(references, first)) || MIXED;
  }
  const node = ts.isPropertyDeclaration(property) ? property.type : undefined;
  return ofTypes(node ? [{ node }] : [], 0);
}

function collectionOf(shape: Shape): "array" | "map" | undefined {
  if (shape.kind !== "foreign") return shape.kind === "array" ? "array" : undefined;
  const name = shape.path.at(-1);
  return name === "Map" ? "map" : name === "Array" || name === "DocumentArray" ? "array" : undefined;
}

function classNamedBy(references: References, { kind, node }: Shape): IntendedClass | undefined {
  const path = kind === "class" && ts.isTypeReferenceNode(node) ? segmentsOf(node.typeName) : undefined;
  const referent = path && references.resolve(path, node, "type");
  const declaration = referent?.kind === "declared" ? referent.declarations.find(ts.isClassLike) : undefined;
  if (!path || !declaration) return undefined;
  const isTypeOnly = lookUp(path[0]!, node, "type").some(ts.isTypeOnlyImportDeclaration);
  return { kind: "class", name: path.join("."), declaration, isTypeOnly };
}

export function innermostOf(type: IntendedType): Exclude<IntendedType, { of: unknown }> {
  return "of" in type ? innermostOf(type.of) : type;
}

/** A SchemaType as a decorator's options name it. Neither library takes the classes of `mongoose.Types` reliably. */
export function spelled(schemaType: string): string {
  const isGlobal = ["String", "Number", "Boolean", "Date", "Buffer"].includes(schemaType);
  return isGlobal ? schemaType : `mongoose.Schema.Types.${schemaType}`;
}

/** What has to change before a property's decorator can embed a class. */
export function stepsToEmbed({ name, declaration, isTypeOnly }: IntendedClass, property: ts.Node): string[] {
  const isLater = declaration.getSourceFile() === property.getSourceFile() && declaration.pos > property.pos;
  return [
    ...(isTypeOnly ? [`Import ${name} without "type".`] : []),
    ...(isLater ? [`Move ${name} above this class.`] : []),
  ];
}
