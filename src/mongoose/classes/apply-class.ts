import { ts } from "@ts-morph/common";
import { hasStrictNullChecks, type Obj } from "../../evaluate/index.js";
import type { Field, Schema } from "../../model/index.js";
import { docComment, hasModifier, isInstalled } from "../../project/index.js";
import type { Context, Place } from "../describe/context.js";
import { discriminatorKeyOf } from "../library/discriminators.js";
import { bag, option } from "../library/schema.js";
import { annotate, annotationOf } from "./annotations.js";
import { classOf, declarationOf, keyOf, lineageOf } from "./classes.js";
import { markDeclaredPresent } from "./declared-presence.js";
import { reportField, reportUnsaved } from "./disagreements.js";

/** Adds to a described schema what its decorated class says, and warns where the two disagree. */
export function applyClass(context: Context, schema: Obj, entry: Schema, place: Place): void {
  const source = classOf(schema);
  const declaration = source && declarationOf(source);
  if (!source || !declaration) return;
  entry.className = source.name ?? entry.id;
  entry.variable ??= source.name;
  entry.doc = docComment(declaration) ?? entry.doc;

  const properties = propertiesIn(source);
  const nodes = new Map([
    ...bag(context.m, schema, "nested").slots,
    ...bag(context.m, schema, "paths").slots,
  ]);
  const { references, accidents } = context.library;
  const isStrict = hasStrictNullChecks(context.m, declaration.getSourceFile().fileName);
  const visit = (fields: Field[], prefix: string): void => {
    for (const field of fields) {
      const dotted = prefix + field.name;
      const node = nodes.get(dotted)?.node;
      const decorated =
        node && ts.isPropertyDeclaration(node) && keyOf(node) === field.name ? node : undefined;
      // A subclass may narrow a property's type without decorating it again.
      const property = properties.get(dotted) ?? decorated;
      if (property && !isStrict) markDeclaredPresent(context, field, property);
      if (property && !isInstalled(property.getSourceFile().fileName))
        reportField(context, field, { path: `${place.path}.${dotted}`, property, decorated });
      if (property?.type)
        annotate(references, field, property.type, accidents.get(decorated ?? property)?.isId === true);
      if (field.type.kind === "nested") visit(field.type.fields, `${dotted}.`);
    }
  };
  visit(entry.fields, "");

  for (const virtual of entry.virtuals) {
    const { type, questionToken } = properties.get(virtual.name) ?? {};
    const isComputed = !virtual.populate && virtual.aliasOf === undefined && !virtual.type;
    // For an optional property, the getter's own type tells better whether the value may be undefined.
    if (type && isComputed && !(questionToken && virtual.getter))
      virtual.annotation = annotationOf([{ node: type }]);
  }
  // Mongoose adds the key with the first discriminator, and without `strict` it saves what it does not know.
  properties.delete(discriminatorKeyOf(context.m, schema));
  for (const [name, property] of option(context.m, schema, "strict") === false ? [] : properties) {
    if (!isInstalled(property.getSourceFile().fileName))
      reportUnsaved(context, entry, { path: `${place.path}.${name}`, property });
  }
}

/** The public properties of a class's instances, each by its last declaration. */
function propertiesIn(source: Obj): Map<string, ts.PropertyDeclaration> {
  const { StaticKeyword, PrivateKeyword, ProtectedKeyword } = ts.SyntaxKind;
  const properties = new Map<string, ts.PropertyDeclaration>();
  for (const member of lineageOf(source).flatMap((each) => declarationOf(each)?.members ?? [])) {
    const name = keyOf(member);
    const isHidden = [StaticKeyword, PrivateKeyword, ProtectedKeyword].some((kind) =>
      hasModifier(member, kind),
    );
    if (name !== undefined && ts.isPropertyDeclaration(member) && !isHidden) properties.set(name, member);
  }
  return properties;
}
