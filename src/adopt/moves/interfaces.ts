import { ts } from "@ts-morph/common";
import { parentOf } from "../../files/index.js";
import type { Schema } from "../../model/index.js";
import { basesOf, contains, isTypeDeclaration, type TypeDeclaration } from "../../project/index.js";
import { isEditable, isFromMongoose, isTypegooseGeneric, referredBy, type Context } from "./context.js";
import type { Role } from "./move.js";

/** The types that a type extends, intersects or wraps in one of Mongoose's generics, at any depth. */
interface Constituents {
  declarations: TypeDeclaration[];
  /** The constituents that cannot become aliases: classes, inline object types, `z.infer<typeof user>`. */
  others: ts.TypeNode[];
}

export function constituentsOf(nodes: readonly ts.Node[], context: Context): Constituents {
  const found: Constituents = { declarations: [], others: [] };
  function visit(node: ts.Node): void {
    if (isTypeDeclaration(node)) {
      if (found.declarations.includes(node)) return;
      found.declarations.push(node);
      return basesOf(node).forEach(visit);
    }
    if (ts.isParenthesizedTypeNode(node)) return visit(node.type);
    if (ts.isIntersectionTypeNode(node)) return node.types.forEach(visit);
    const symbol = referredBy(node, context);
    const declaration = handWritten(symbol, context);
    if (declaration) return visit(declaration);
    if (isFromMongoose(symbol) || isTypegooseGeneric(symbol))
      return (node as ts.NodeWithTypeArguments).typeArguments?.forEach(visit);
    found.others.push(node as ts.TypeNode);
  }
  nodes.forEach(visit);
  return found;
}

/** A type's declaration, if an alias can replace it: it is editable, not generic, and not merged with another. */
export function handWritten(symbol: ts.Symbol | undefined, context: Context): TypeDeclaration | undefined {
  const types = (symbol?.declarations ?? []).filter(
    (each) => isTypeDeclaration(each) || ts.isClassDeclaration(each),
  );
  const [only] = types;
  if (!only || types.length > 1 || ts.isClassDeclaration(only) || only.typeParameters) return undefined;
  if (!isEditable(only.getSourceFile().fileName, context)) return undefined;
  return ts.isInterfaceDeclaration(only) || isWrittenOut(only.type, context) ? only : undefined;
}

/** Whether an alias spells out fields or wraps them in a document or model. `z.infer<typeof user>` does neither. */
function isWrittenOut(node: ts.TypeNode, context: Context): boolean {
  if (ts.isParenthesizedTypeNode(node)) return isWrittenOut(node.type, context);
  if (ts.isIntersectionTypeNode(node))
    return !mentionsOutput(node, context) && node.types.some((each) => isWrittenOut(each, context));
  if (!ts.isTypeReferenceNode(node)) return ts.isTypeLiteralNode(node);
  const symbol = referredBy(node, context);
  return (
    isTypegooseGeneric(symbol) ||
    (isFromMongoose(symbol) &&
      /Document|Subdocument|Model|^Schema$/.test(symbol?.name ?? "") &&
      !/^Infer|Schema./.test(symbol?.name ?? ""))
  );
}

function mentionsOutput(root: ts.Node, context: Context): boolean {
  const isGenerated = (node: ts.Node): boolean =>
    referredBy(node, context)?.declarations?.[0]?.getSourceFile().fileName === context.settings.output;
  return contains(root, isGenerated, ts.isTypeLiteralNode);
}

/** For a reference to a hand-written interface that `handWritten` turns down, the declaration and the reason. */
export function irreplaceable(node: ts.TypeNode, context: Context): [TypeDeclaration, string] | undefined {
  const [first, second] = referredBy(node, context)?.declarations?.filter(isTypeDeclaration) ?? [];
  if (!first || ownMembers(first).length === 0) return undefined;
  const { settings, program, project } = context;
  const tree = first.getSourceFile();
  if (tree.fileName === settings.output || program.isSourceFileDefaultLibrary(tree)) return undefined;
  if (isEditable(tree.fileName, context))
    return [first, second ? "it has several declarations" : "it is generic"];
  const owner = project.packages.enclosing(parentOf(tree.fileName))?.manifest.name;
  if (typeof owner !== "string") return [first, "it is outside this package"];
  return [first, `it belongs to another package, ${owner}`];
}

/** The members that a declaration spells out itself. */
export function ownMembers(declaration: TypeDeclaration): ts.TypeElement[] {
  const inType = (node: ts.TypeNode): ts.TypeElement[] => {
    if (ts.isParenthesizedTypeNode(node)) return inType(node.type);
    if (ts.isIntersectionTypeNode(node)) return node.types.flatMap(inType);
    return ts.isTypeLiteralNode(node) ? [...node.members] : [];
  };
  return ts.isInterfaceDeclaration(declaration) ? [...declaration.members] : inType(declaration.type);
}

export function memberName({ name }: ts.TypeElement): string {
  return name && !ts.isComputedPropertyName(name) ? name.text : "";
}

/** Which of a schema's generated types this one stands for. Undefined where it is only a part, such as timestamps. */
export function roleOf(type: ts.Type, schema: Schema): Role | undefined {
  if (type.getProperty("modelName") && type.getProperty("findOne")) return "model";
  if (type.getProperty("statics") && type.getProperty("paths")) return "schema";
  if (type.getProperty("isModified") && type.getProperty("toObject")) {
    return describesFields(type, schema) ? "document" : undefined;
  }
  if (describesFields(type, schema)) return "lean";
  const names = type.getProperties().map(({ name }) => name);
  return (["methods", "statics", "queries", "virtuals"] as const).find(
    (kind) => schema[kind].filter(({ name }) => names.includes(name)).length * 2 > names.length,
  );
}

/** Whether a type has at least half of the fields that the schema's author declared. */
function describesFields(type: ts.Type, { fields }: Schema): boolean {
  const declared = fields.filter(({ role }) => !role);
  const known = declared.filter(({ name }) => type.getProperty(name));
  return known.length > 0 && known.length * 2 >= declared.length;
}
