import { ts } from "@ts-morph/common";
import type { Schema } from "../../model/index.js";
import { walk } from "../../project/index.js";
import { isEditable, isFromMongoose, isReference, referredBy, type Context } from "./context.js";
import type { Role, TypeDeclaration } from "./move.js";

/** The parts that a type is put together from. The types of its properties are not among them. */
interface Makeup {
  declarations: TypeDeclaration[];
  /** The parts that are not written out by hand, such as `z.infer<typeof user>`, and the inline object types. */
  others: ts.TypeNode[];
}

export function makeupOf(nodes: readonly ts.Node[], context: Context): Makeup {
  const makeup: Makeup = { declarations: [], others: [] };
  function visit(node: ts.Node): void {
    if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) {
      if (makeup.declarations.includes(node)) return;
      makeup.declarations.push(node);
      return partsOf(node).forEach(visit);
    }
    if (ts.isParenthesizedTypeNode(node)) return visit(node.type);
    if (ts.isIntersectionTypeNode(node)) return node.types.forEach(visit);
    const symbol = isReference(node) ? referredBy(node, context) : undefined;
    const declaration = handWritten(symbol, context);
    if (declaration) return visit(declaration);
    if (isFromMongoose(symbol)) return (node as ts.NodeWithTypeArguments).typeArguments?.forEach(visit);
    makeup.others.push(node as ts.TypeNode);
  }
  nodes.forEach(visit);
  return makeup;
}

function partsOf(declaration: TypeDeclaration): readonly ts.Node[] {
  return ts.isTypeAliasDeclaration(declaration)
    ? [declaration.type]
    : (declaration.heritageClauses?.[0]?.types ?? []);
}

/** The declaration of a type that could give way to an alias: the only one of its name, and not generic. */
export function handWritten(symbol: ts.Symbol | undefined, context: Context): TypeDeclaration | undefined {
  const types = (symbol?.declarations ?? []).filter(
    (each) =>
      ts.isInterfaceDeclaration(each) || ts.isTypeAliasDeclaration(each) || ts.isClassDeclaration(each),
  );
  const [only] = types;
  if (!only || types.length > 1 || ts.isClassDeclaration(only) || only.typeParameters) return undefined;
  if (!isEditable(only.getSourceFile().fileName, context)) return undefined;
  return ts.isInterfaceDeclaration(only) || isWrittenOut(only.type, context) ? only : undefined;
}

/** An alias that is derived from something else, such as a validator, is no second copy of the schema. */
function isWrittenOut(node: ts.TypeNode, context: Context): boolean {
  if (ts.isParenthesizedTypeNode(node)) return isWrittenOut(node.type, context);
  if (ts.isIntersectionTypeNode(node))
    return !mentionsOutput(node, context) && node.types.some((each) => isWrittenOut(each, context));
  if (!ts.isTypeReferenceNode(node)) return ts.isTypeLiteralNode(node);
  const symbol = referredBy(node, context);
  return (
    isFromMongoose(symbol) &&
    /Document|Subdocument|Model|^Schema$/.test(symbol?.name ?? "") &&
    !/^Infer|Schema./.test(symbol?.name ?? "")
  );
}

function mentionsOutput(root: ts.Node, context: Context): boolean {
  let found = false;
  walk(root, (node) => {
    const declarations = isReference(node) ? referredBy(node, context)?.declarations : undefined;
    found ||= declarations?.[0]?.getSourceFile().fileName === context.settings.output;
    return !ts.isTypeLiteralNode(node);
  });
  return found;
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

function describesFields(type: ts.Type, { fields }: Schema): boolean {
  const declared = fields.filter(({ role }) => !role);
  const known = declared.filter(({ name }) => type.getProperty(name));
  return known.length > 0 && known.length * 2 >= declared.length;
}
