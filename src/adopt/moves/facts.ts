import { ts } from "@ts-morph/common";
import type { Field, FieldType, ScalarType, Schema, Virtual } from "../../model/index.js";
import { isEditable, presentTypeOf, type Context } from "./context.js";
import type { Fact, RefTyping } from "./move.js";
import { asConfigured, portableType, type Portable } from "./portable-type.js";

/** A path of the schema, with the property that stands for it in a hand-written type. */
interface StatedPath {
  key: string;
  property: ts.Symbol;
  /** The type that the property is taken from, where it is not written out: `z.infer<typeof user>`. */
  origin?: ts.TypeNode;
}

const { TypeFlags } = ts;

export function fieldFacts(stated: StatedPath, field: Field, context: Context): Fact[] {
  const { key, property } = stated;
  const { checker } = context;
  const whole = checker.getTypeOfSymbol(property);
  const type = checker.getNonNullableType(whole);
  const mayBeLeftOut = isOptional(property) || has(whole, TypeFlags.Undefined);
  const isNullable = has(whole, TypeFlags.Null);
  const takesNull = isNullable && field.default !== "null" && field.type.kind === "scalar";
  const kind = compare(type, field.type, checker) ?? (takesNull ? "nullable" : undefined);
  // Even a required ref is null once populated, if its target is gone.
  const mayBeAbsent =
    !isAlwaysThere(field) || (field.type.kind === "scalar" && refTyping(field, property, context) !== "id");
  // `assumePresent` takes `null` away too, unless a decorated class declares it.
  const losesNull = isNullable && !field.declaredNull;
  const present: Fact[] = mayBeAbsent && !mayBeLeftOut && !losesNull ? [{ kind: "present", key }] : [];
  return [...present, ...(kind ? typeFact(kind, stated, context) : [])];
}

export function virtualFacts(stated: StatedPath, virtual: Virtual, context: Context): Fact[] {
  if (virtual.populate || virtual.aliasOf) return [];
  const isAny = has(context.checker.getTypeOfSymbol(stated.property), TypeFlags.Any);
  return typeFact(virtual.type || isAny ? "wider" : "narrower", stated, context);
}

/** Up to Mongoose 8, a document's `id` is `any`, and code passes it for an ObjectId. */
export function idFacts({ id, hasIdVirtual }: Schema, { settings }: Context): Fact[] {
  return hasIdVirtual && settings.mongooseMajor < 9
    ? [{ kind: "wider", key: `${id}.id`, type: "any", exports: [] }]
    : [];
}

function typeFact(kind: Exclude<Fact["kind"], "present">, stated: StatedPath, context: Context): Fact[] {
  const spelled = spell(stated, context);
  return spelled
    ? [{ kind, key: stated.key, type: asConfigured(spelled.text, context), exports: spelled.exports }]
    : [];
}

/** Whether stored data always has the field, and never as `null`. */
export function isAlwaysThere(field: Field): boolean {
  if (field.conditional || !field.selected) return false;
  if (field.type.kind === "nested") return field.type.fields.some(isAlwaysThere);
  return field.required === "always" || field.default === "value" || field.role === "version";
}

export function isOptional(property: ts.Symbol | undefined): boolean {
  return ((property?.flags ?? 0) & ts.SymbolFlags.Optional) !== 0;
}

function alternativesOf(type: ts.Type): ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

function has(type: ts.Type, flags: ts.TypeFlags): boolean {
  return alternativesOf(type).some((each) => (each.flags & flags) !== 0);
}

/** The type of an array's elements or of a map's values. */
export function elementOf(type: ts.Type, checker: ts.TypeChecker): ts.Type | undefined {
  if (has(type, TypeFlags.StringLike)) return undefined;
  const indexed = alternativesOf(type).map((each) => each.getNumberIndexType() ?? each.getStringIndexType());
  const getter = type.getProperty("get");
  const found =
    indexed[0] ?? (getter && checker.getTypeOfSymbol(getter).getCallSignatures()[0]?.getReturnType());
  return found && checker.getNonNullableType(found);
}

/** How a stated type differs from the schema's. Undefined where they agree, or contradict each other, in which case the schema wins. */
function compare(
  type: ts.Type,
  stored: FieldType,
  checker: ts.TypeChecker,
): "narrower" | "wider" | undefined {
  const isLoose = has(type, TypeFlags.Any | TypeFlags.Unknown);
  if (stored.kind === "unknown" || (stored.kind === "scalar" && stored.name === "Mixed"))
    return isLoose ? undefined : "narrower";
  if (stored.kind === "configured") return undefined;
  if (isLoose) return has(type, TypeFlags.Any) ? "wider" : undefined;
  if (stored.kind === "scalar") return compareScalar(type, stored);
  // Some of a Mongoose Map's methods are missing from its declared type.
  if (stored.kind === "map") return type.getProperty("toJSON") ? "wider" : undefined;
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

/** The property's type, as the output can write it. */
function spell({ property, origin }: StatedPath, context: Context): Portable | undefined {
  const type = context.checker.getTypeOfSymbol(property);
  if (has(type, TypeFlags.Any)) return { text: "any", exports: [] };
  const { output } = context.settings;
  const [declaration] = property.declarations ?? [];
  const isWritten =
    declaration &&
    (ts.isPropertySignature(declaration) || ts.isPropertyDeclaration(declaration)) &&
    isEditable(declaration.getSourceFile().fileName, context);
  const written = isWritten && declaration.type && portableType(declaration.type, output, context);
  if (written) return { ...written, text: written.text.replace(/ \| undefined$/, "") };
  const base = origin && portableType(origin, output, context);
  if (!base) return undefined;
  const indexed = `${base.text}[${JSON.stringify(property.name)}]`;
  return { ...base, text: has(type, TypeFlags.Undefined) ? `Exclude<${indexed}, undefined>` : indexed };
}

/** Whether an interface types a ref as its id, as the document, or as either. Any other field counts as "id". */
export function refTyping(field: Field, property: ts.Symbol, context: Context): RefTyping {
  const stored = field.type.kind === "array" ? field.type.of : field.type;
  if (stored.kind !== "scalar" || !stored.ref) return "id";
  const values = alternativesOf(presentTypeOf(property, context)).flatMap((each) => {
    const value = field.type.kind === "array" ? elementOf(each, context.checker) : each;
    return value ? alternativesOf(value) : [];
  });
  const documents = values.filter(
    (each) =>
      each.flags & (TypeFlags.Object | TypeFlags.Intersection) &&
      !/ObjectI[dD]$/.test(each.getSymbol()?.name ?? ""),
  );
  if (documents.length === 0) return "id";
  return documents.length === values.length ? "document" : "union";
}
