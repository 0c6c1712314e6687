import { ts } from "@ts-morph/common";
import { shapesOf, type Written } from "../../evaluate/index.js";
import type { Field, FieldType } from "../../model/index.js";
import { segmentsOf, type References } from "../../names/index.js";
import { nameOf } from "../../project/index.js";
import type { Context } from "../describe/context.js";
import { heldBy } from "./annotations.js";

/**
 * For a class that is compiled without `strictNullChecks`. There an optional property is as unchecked as any other, and
 * its `?` would only keep a document from fitting the class. So a field is optional only where its declaration is.
 */
export function markDeclaredPresent(
  context: Context,
  field: Field,
  declaration: ts.PropertyDeclaration | ts.PropertySignature,
): void {
  if (field.declaredPresent) return;
  if (!declaration.questionToken) field.declaredPresent = true;
  if (declaration.type) markInside(context, field.type, [{ node: declaration.type }]);
}

/** The fields of a `raw({…})` or of an inline subdocument are declared by the property's annotation. */
function markInside(context: Context, type: FieldType, written: Written[]): void {
  const { references } = context.library;
  if (type.kind === "array" || type.kind === "map")
    return markInside(context, type.of, heldBy(references, written, type.kind));
  const embedded = type.kind === "subdocument" ? context.entries.get(type.schema) : undefined;
  const fields = type.kind === "nested" ? type.fields : embedded?.className ? [] : (embedded?.fields ?? []);
  if (fields.length === 0) return;
  const members = shapesOf(references, written).flatMap((shape) =>
    shape.kind === "object" ? ownMembers(shape.node, references) : [],
  );
  for (const field of fields) {
    const member = members.find((each) => nameOf(each) === field.name);
    if (member && !member.questionToken) markDeclaredPresent(context, field, member);
  }
}

function ownMembers(node: ts.Node, references: References): ts.PropertySignature[] {
  if (ts.isTypeReferenceNode(node)) {
    const referent = references.resolve(segmentsOf(node.typeName) ?? [], node, "type");
    return referent.kind === "declared"
      ? referent.declarations.flatMap((each) => ownMembers(each, references))
      : [];
  }
  const hasMembers = ts.isTypeLiteralNode(node) || ts.isInterfaceDeclaration(node);
  return hasMembers ? node.members.filter(ts.isPropertySignature) : [];
}
