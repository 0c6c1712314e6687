import { ts } from "@ts-morph/common";
import {
  isNullishKeyword,
  presentShapesOf,
  shapesOf,
  substituted,
  type Shape,
  type Written,
} from "../../evaluate/index.js";
import type { Annotation, Field, FieldType, ScalarType } from "../../model/index.js";
import type { References } from "../../names/index.js";
import { rangeOf } from "../describe/context.js";

/** The SchemaTypes whose values an annotation can narrow. */
const PRIMITIVES: Record<string, Shape["kind"]> = { String: "string", Number: "number", Boolean: "boolean" };

const OBJECT_ID: Annotation = {
  sources: [],
  type: [{ kind: "import", from: { package: "mongoose" }, name: "Types" }, ".ObjectId"],
};

export function annotationOf(types: Written[]): Annotation {
  return { sources: types.map(({ node }) => rangeOf(node)) };
}

/** Keeps what a property's annotation says beyond its path. `isId` says that a Mixed path was meant for ids. */
export function annotate(references: References, field: Field, node: ts.TypeNode, isId: boolean): void {
  const members = membersOf(references, [{ node }]);
  // The field's presence says whether it may be null or missing.
  const present = members.filter((member) => !isNullishKeyword(member.node));
  const mayBeNull = shapesOf(references, [{ node }]).some(({ kind }) => kind === "null");
  if (mayBeNull) field.declaredNull = true;
  // A getter's result is what the annotation describes, and not what is stored.
  const getter = field.accessors?.find(({ kind }) => kind === "get");
  if (!getter) field.type = annotated(references, field.type, present, isId);
  else if (getter.of === "value") getter.annotation = annotationOf(present);
}

function membersOf(references: References, types: Written[]): Written[] {
  return types.flatMap((each) => {
    const { node, given } = substituted(references, each);
    const inner = (type: ts.TypeNode): Written[] => membersOf(references, [{ node: type, given }]);
    if (ts.isUnionTypeNode(node)) return node.types.flatMap(inner);
    return ts.isParenthesizedTypeNode(node) ? inner(node.type) : [{ node, given }];
  });
}

/** The types of what an array or a Map holds. */
export function heldBy(references: References, types: Written[], holder: "array" | "map"): Written[] {
  const held = shapesOf(references, types).flatMap((shape) => {
    if (shape.kind === "array") return holder === "array" ? shape.elements : [];
    const isHolder =
      shape.kind === "foreign" && (holder === "array" ? /Array$/ : /(Map|Record)$/).test(shape.path.join());
    if (!isHolder) return [];
    return holder === "array" ? shape.args.slice(0, 1) : shape.args.slice(-1);
  });
  return [...new Map(membersOf(references, held).map((each) => [each.node.getText(), each])).values()];
}

function annotated(references: References, type: FieldType, members: Written[], isId: boolean): FieldType {
  if (members.length === 0) return type;
  if (type.kind === "array" || type.kind === "map")
    return { ...type, of: annotated(references, type.of, heldBy(references, members, type.kind), isId) };
  const scalar: FieldType = type.kind === "unknown" ? { kind: "scalar", name: "Mixed" } : type;
  const annotation = scalar.kind === "scalar" && keptOf(references, scalar, members, isId);
  return annotation ? { ...scalar, annotation } : type;
}

function keptOf(
  references: References,
  { name, ref, enum: values }: ScalarType,
  members: Written[],
  isId: boolean,
): Annotation | undefined {
  if (name === "Mixed") {
    // Until it is populated, a ref holds an id.
    const kept =
      ref || isId ? members.filter((member) => !shapesOf(references, [member]).some(isDocument)) : members;
    return kept.length > 0 ? annotationOf(kept) : OBJECT_ID;
  }
  if (values || !Object.hasOwn(PRIMITIVES, name)) return undefined;
  const shapes = presentShapesOf(references, members);
  const narrows = (shape: Shape): boolean =>
    "isNarrow" in shape ? shape.isNarrow && shape.kind === PRIMITIVES[name] : !ref && isUnread(shape);
  return shapes.length > 0 && shapes.every(narrows) ? annotationOf(members) : undefined;
}

export function isDocument({ kind }: Shape): boolean {
  return kind === "class" || kind === "object";
}

/** A type that only the compiler can resolve, such as `z.infer<typeof role>`. It is assumed to fit the path. */
function isUnread(shape: Shape): boolean {
  if (shape.kind !== "foreign") return shape.kind === "unknown";
  return shape.specifier !== undefined && !/mongo|bson|typegoose/.test(shape.specifier);
}
