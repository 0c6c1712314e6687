import { ts } from "@ts-morph/common";
import { SCALAR_TYPES, schemaTypeRow, type Literal } from "../../model/index.js";
import { type References } from "../../names/index.js";
import { basesOf } from "../../project/index.js";
import { referentOf, unlessTooDeep, enumMembers } from "../../signatures/index.js";

/** One alternative of a written type, as far as it can be compared with a schema. */
export type Stated =
  /** A primitive, or a class such as `Date` or `ObjectId`. */
  | { kind: "scalar"; name: string; value?: Literal }
  | { kind: "array"; of: () => Stated[] }
  | { kind: "map"; of: () => Stated[] }
  | StatedObject
  | { kind: "function" }
  /** It may be anything, so it never gets a warning. */
  | { kind: "opaque" };

export interface StatedObject {
  kind: "object";
  /** That of its interface or alias. */
  name?: string;
  properties: Map<string, { node: ts.Node; type: () => Stated[] }>;
  /** False where it may have more properties than these. */
  isComplete: boolean;
}

const Kind = ts.SyntaxKind;
const OPAQUE: Stated[] = [{ kind: "opaque" }];

const KEYWORDS = [Kind.StringKeyword, Kind.NumberKeyword, Kind.BooleanKeyword, Kind.BigIntKeyword];
const CLASSES = SCALAR_TYPES.flatMap((name) => schemaTypeRow(name)?.spellings ?? []).filter((name) =>
  /^[A-Z]/.test(name),
);
const ARRAYS = ["Array", "ReadonlyArray", "DocumentArray"];
/** These change no key and no type that is compared. */
const TRANSPARENT = [
  "Partial",
  "Required",
  "Readonly",
  "NonNullable",
  "HydratedDocument",
  "HydratedSingleSubdocument",
];
/** These add only what every document has. */
const DOCUMENTS = ["Document", "Subdocument", "ArraySubdocument"];

/** The alternatives of a type, less `null` and `undefined`. Read from syntax, so that no checker is loaded. */
export function statedTypeReader(references: References): Read {
  const known = new Map<ts.Node, Stated[]>();
  const read: Read = (node) => {
    if (!node) return OPAQUE;
    if (!known.has(node)) {
      // Stored first, so that reading a recursive type ends.
      known.set(node, OPAQUE);
      known.set(node, [...new Set(unlessTooDeep(() => alternativesOf(node, read, references)) ?? OPAQUE)]);
    }
    return known.get(node) ?? OPAQUE;
  };
  return read;
}

function alternativesOf(node: ts.Node, read: Read, references: References): Stated[] {
  if (KEYWORDS.includes(node.kind)) return [{ kind: "scalar", name: node.getText() }];
  if (node.kind === Kind.UndefinedKeyword) return [];
  if (ts.isLiteralTypeNode(node)) return literal(node.literal);
  if (ts.isParenthesizedTypeNode(node)) return read(node.type);
  if (ts.isTypeOperatorNode(node)) return node.operator === Kind.ReadonlyKeyword ? read(node.type) : OPAQUE;
  if (ts.isUnionTypeNode(node)) return node.types.flatMap(read);
  if (ts.isIntersectionTypeNode(node)) return combined(node.types.map(read));
  if (ts.isArrayTypeNode(node)) return [{ kind: "array", of: () => read(node.elementType) }];
  if (ts.isTupleTypeNode(node)) return [{ kind: "array", of: () => OPAQUE }];
  if (ts.isFunctionTypeNode(node)) return [{ kind: "function" }];
  if (ts.isTypeLiteralNode(node)) return [members(node.members, read)];

  const referent = referentOf(node, references);
  if (referent?.kind === "declared") {
    const name = ts.getNameOfDeclaration(referent.declarations[0] as ts.Declaration)?.getText();
    const alternatives = declared(referent.declarations, referent.rest, read);
    return alternatives.map((each) =>
      each.kind === "object" && alternatives.length === 1 ? { ...each, name } : each,
    );
  }
  const isKnown =
    referent?.kind === "global" || (referent?.kind === "package" && /^(mongo|bson)/.test(referent.specifier));
  return isKnown
    ? wellKnown(referent.path.at(-1) ?? "", (node as ts.NodeWithTypeArguments).typeArguments ?? [], read)
    : OPAQUE;
}

type Read = (node: ts.Node | undefined) => Stated[];

function literal(node: ts.Node): Stated[] {
  if (node.kind === Kind.NullKeyword) return [];
  if (ts.isStringLiteralLike(node)) return [valued(node.text)];
  const isBoolean = node.kind === Kind.TrueKeyword || node.kind === Kind.FalseKeyword;
  return isBoolean ? [{ kind: "scalar", name: "boolean" }] : [valued(Number(node.getText()))];
}

function valued(value: string | number): Stated {
  return { kind: "scalar", name: typeof value, value };
}

function declared(declarations: ts.Node[], rest: string[], read: Read): Stated[] {
  const [first] = declarations;
  if (first && ts.isEnumDeclaration(first)) {
    const all = [...(enumMembers(first) ?? [])].filter(([name]) => rest.length === 0 || name === rest[0]);
    return all.length > 0 ? all.map(([, value]) => valued(JSON.parse(value) as string | number)) : OPAQUE;
  }
  if (!first || rest.length > 0) return OPAQUE;
  if (ts.isTypeAliasDeclaration(first)) return read(first.type);
  if (!declarations.every(ts.isInterfaceDeclaration)) return OPAQUE;
  const bases = declarations.flatMap(basesOf).map(read);
  if (bases.flat().some(({ kind }) => kind === "array" || kind === "map")) return OPAQUE;
  return combined([...bases, ...declarations.map((each) => [members(each.members, read)])]);
}

function wellKnown(name: string, [first, second]: readonly ts.TypeNode[], read: Read): Stated[] {
  if (CLASSES.includes(name)) return [{ kind: "scalar", name }];
  if (ARRAYS.includes(name)) return [{ kind: "array", of: () => read(first) }];
  if (name === "Map") return [{ kind: "map", of: () => read(second ?? first) }];
  if (TRANSPARENT.includes(name)) return read(first);
  if (DOCUMENTS.includes(name)) return [{ kind: "object", properties: new Map(), isComplete: true }];
  if (name !== "Pick" && name !== "Omit") return OPAQUE;

  const object = onlyObject(read(first));
  const keys = read(second).map((key) => (key.kind === "scalar" ? key.value : undefined));
  if (!object || keys.includes(undefined)) return OPAQUE;
  const properties = [...object.properties].filter(([key]) => keys.includes(key) === (name === "Pick"));
  return [{ ...object, properties: new Map(properties) }];
}

function members(elements: readonly ts.TypeElement[], read: Read): StatedObject {
  const object: StatedObject = { kind: "object", properties: new Map(), isComplete: true };
  for (const node of elements) {
    const { name } = node;
    if (!name || ts.isComputedPropertyName(name)) object.isComplete = false;
    else if (ts.isMethodSignature(node))
      object.properties.set(name.text, { node, type: () => [{ kind: "function" }] });
    else
      object.properties.set(name.text, {
        node,
        type: () => read((node as ts.PropertySignature).type),
      });
  }
  return object;
}

export function onlyObject([first, ...others]: Stated[]): StatedObject | undefined {
  return first?.kind === "object" && others.length === 0 ? first : undefined;
}

/** The intersection of the parts. A later part's property replaces an earlier one's. */
function combined(parts: Stated[][]): Stated[] {
  const objects = parts.flatMap((part) => onlyObject(part) ?? []);
  // A branded `string & { __brand: "Id" }` is not an object, and `T & { _id: Id }` may not be either.
  if (objects.length === 0 || parts.flat().some(({ kind }) => kind !== "object" && kind !== "opaque"))
    return OPAQUE;
  const isComplete = objects.length === parts.length && objects.every((each) => each.isComplete);
  const properties = new Map(objects.flatMap((each) => [...each.properties]));
  return [{ kind: "object", properties, isComplete }];
}
