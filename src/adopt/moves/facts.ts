import { ts } from "@ts-morph/common";
import type { Field, FieldType, ScalarType } from "../../model/index.js";
import { isEditable, type Context } from "./context.js";
import type { Fact } from "./move.js";
import { asConfigured, portableType, type Portable } from "./portable-type.js";

/** A field of the schema, with the property that stands for it in a hand-written type. */
export interface Pair {
  key: string;
  field: Field;
  property: ts.Symbol;
  /** The type that the property is taken from, where it is not written out: `z.infer<typeof user>`. */
  origin: ts.TypeNode | undefined;
}

const { TypeFlags } = ts;

export function factsOf(pair: Pair, context: Context): Fact[] {
  const { key, field, property } = pair;
  const { checker } = context;
  const whole = checker.getTypeOfSymbol(property);
  const type = checker.getNonNullableType(whole);
  const isOptional = (property.flags & ts.SymbolFlags.Optional) !== 0 || has(whole, TypeFlags.Undefined);
  const isNullable = has(whole, TypeFlags.Null);
  const facts: Fact[] = [];
  if (!isOptional && !isNullable && !isAlwaysThere(field)) facts.push({ kind: "present", key });

  const takesNull = isNullable && field.default !== "null" && field.type.kind === "scalar";
  const kind = compare(type, field.type, checker) ?? (takesNull ? "nullable" : undefined);
  const spelled = kind && spell(pair, isOptional, context);
  if (kind && spelled)
    facts.push({ kind, key, type: asConfigured(spelled.text, context), exports: spelled.exports });
  return facts;
}

/** Whether stored data always has the field, and never as `null`. */
export function isAlwaysThere(field: Field): boolean {
  if (field.conditional || !field.selected) return false;
  if (field.type.kind === "nested") return field.type.fields.some(isAlwaysThere);
  return field.required === "always" || field.default === "value" || field.role === "version";
}

function alternativesOf(type: ts.Type): ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

function has(type: ts.Type, flags: ts.TypeFlags): boolean {
  return alternativesOf(type).some((each) => (each.flags & flags) !== 0);
}

/** The type of an array's elements or of a map's values. */
export function elementOf(type: ts.Type, checker: ts.TypeChecker): ts.Type | undefined {
  const indexed = alternativesOf(type).map((each) => each.getNumberIndexType() ?? each.getStringIndexType());
  const getter = type.getProperty("get");
  const found =
    indexed[0] ?? (getter && checker.getTypeOfSymbol(getter).getCallSignatures()[0]?.getReturnType());
  return found && checker.getNonNullableType(found);
}

/** Undefined where the two agree, and where they contradict each other: then the schema is right. */
function compare(
  type: ts.Type,
  stored: FieldType,
  checker: ts.TypeChecker,
): "narrower" | "wider" | undefined {
  const isLoose = has(type, TypeFlags.Any | TypeFlags.Unknown);
  if (stored.kind === "unknown" || (stored.kind === "scalar" && stored.name === "Mixed"))
    return isLoose ? undefined : "narrower";
  if (stored.kind === "configured") return undefined;
  if (isLoose) return "wider";
  if (stored.kind === "scalar") return compareScalar(type, stored);
  const element = stored.kind === "array" && elementOf(type, checker);
  return element ? compare(element, stored.of, checker) : undefined;
}

function compareScalar(type: ts.Type, { name, enum: listed }: ScalarType): "narrower" | "wider" | undefined {
  if (name !== "String" && name !== "Number") return undefined;
  const [plain, like] =
    name === "String" ? [TypeFlags.String, TypeFlags.StringLike] : [TypeFlags.Number, TypeFlags.NumberLike];
  const options = alternativesOf(type);
  const isOfKind = (each: ts.Type): boolean =>
    each.isIntersection() ? each.types.some(isOfKind) : (each.flags & like) !== 0;
  if (!options.every(isOfKind)) return undefined;
  if (has(type, plain)) return listed ? "wider" : undefined;
  if (!listed) return "narrower";
  if (!options.every((each) => each.isLiteral() && listed.values.includes(each.value as string)))
    return undefined;
  const isOtherEnum = has(type, TypeFlags.EnumLike) !== (listed.declared !== undefined);
  return isOtherEnum || options.length < listed.values.filter((value) => value !== null).length
    ? "narrower"
    : undefined;
}

function spell(
  { field, property, origin }: Pair,
  isOptional: boolean,
  context: Context,
): Portable | undefined {
  const { output } = context.settings;
  const [declaration] = property.declarations ?? [];
  const isWritten =
    declaration &&
    ts.isPropertySignature(declaration) &&
    isEditable(declaration.getSourceFile().fileName, context);
  const written = isWritten && declaration.type && portableType(declaration.type, output, context);
  if (written) return { ...written, text: written.text.replace(/ \| undefined$/, "") };
  const base = origin && portableType(origin, output, context);
  if (!base) return undefined;
  const indexed = `${base.text}[${JSON.stringify(field.name)}]`;
  return { ...base, text: isOptional ? `Exclude<${indexed}, undefined>` : indexed };
}

/** Whether a ref's property is typed as a document, or as an id or a document. */
export function isTypedAsPopulated(
  { field, property }: Pick<Pair, "field" | "property">,
  { checker }: Context,
): boolean {
  const stored = field.type.kind === "array" ? field.type.of : field.type;
  if (stored.kind !== "scalar" || !stored.ref) return false;
  const type = checker.getNonNullableType(checker.getTypeOfSymbol(property));
  const value = field.type.kind === "array" ? elementOf(type, checker) : type;
  const isDocument = (each: ts.Type): boolean =>
    (each.flags & (TypeFlags.Object | TypeFlags.Intersection)) !== 0 &&
    !/ObjectI[dD]$/.test(each.getSymbol()?.name ?? "");
  return value !== undefined && alternativesOf(value).some(isDocument);
}
