import { ts } from "@ts-morph/common";
import type { Model } from "../../model/index.js";
import { lookUp, namedBy, nodeAt, type Referent } from "../../names/index.js";
import { nameOf, walk } from "../../project/index.js";
import { only } from "../model-index.js";
import { returned } from "../tracing/functions.js";
import { memberOf } from "../tracing/members.js";
import type { Tracer } from "../tracing/tracer.js";
import { withWrappers } from "../tracing/uses.js";
import { variableAt } from "../tracing/variables.js";
import {
  isVague,
  lazily,
  oneOf,
  searched,
  tieOf,
  UNDEFINED,
  UNKNOWN,
  type Lazy,
  type TypeBindings,
  type Typed,
  type Value,
} from "../values.js";

const NO_BINDINGS: TypeBindings = new Map();
/** Generic types that stand for their first argument, as far as reading from it goes. */
const TRANSPARENT = new Set([
  "Promise",
  "Awaited",
  "Readonly",
  "Partial",
  "Required",
  "NonNullable",
  "Pick",
  "Omit",
]);
const MODEL_TYPES = /^(Model|ModelType|ReturnModelType|\w*PaginateModel|SoftDeleteModel)$/;

/** What an annotation says of a value: which class it is an instance of, or which object or model it is. */
export function annotated(t: Tracer, type: ts.TypeNode, bindings: TypeBindings = NO_BINDINGS): Value {
  const compute = (): Value => searched(readType(t, type, bindings));
  return bindings.size === 0 ? t.remembering(type, t.outermost, compute) : t.nested(compute);
}

function readType(t: Tracer, type: ts.TypeNode, bindings: TypeBindings): Value {
  const inner = (each: ts.TypeNode): Value => annotated(t, each, bindings);
  if (ts.isParenthesizedTypeNode(type)) return inner(type.type);
  if (ts.isUnionTypeNode(type)) return oneOf(type.types.map(inner));
  if (ts.isTypeLiteralNode(type) || ts.isIntersectionTypeNode(type)) {
    const parts = ts.isIntersectionTypeNode(type) ? type.types.map(inner) : [];
    return parts.find(({ kind }) => kind === "model") ?? { kind: "typed", declarations: [type], bindings };
  }
  if (ts.isTypeQueryNode(type)) return valueNamed(t, type.exprName);
  if (ts.isIndexedAccessTypeNode(type)) {
    const key = ts.isLiteralTypeNode(type.indexType) && type.indexType.literal;
    return key && ts.isStringLiteral(key) ? memberOf(t, inner(type.objectType), key.text) : UNKNOWN;
  }
  if (ts.isTypeReferenceNode(type) || ts.isExpressionWithTypeArguments(type))
    return readReference(t, type, bindings);
  const isAbsent =
    type.kind === ts.SyntaxKind.UndefinedKeyword ||
    (ts.isLiteralTypeNode(type) && type.literal.kind === ts.SyntaxKind.NullKeyword);
  return isAbsent ? UNDEFINED : UNKNOWN;
}

function valueNamed(t: Tracer, name: ts.EntityName): Value {
  if (ts.isQualifiedName(name)) return memberOf(t, valueNamed(t, name.left), name.right.text);
  return variableAt(t, name, t.outermost, name.getSourceFile());
}

type Reference = ts.TypeReferenceNode | ts.ExpressionWithTypeArguments;

function readReference(t: Tracer, type: Reference, bindings: TypeBindings): Value {
  const path = namedBy(type) ?? [];
  const name = path.at(-1) ?? "";
  const args = (type.typeArguments ?? ([] as readonly ts.TypeNode[])).map((each) =>
    lazily(() => annotated(t, each, bindings)),
  );
  const isGlobal = lookUp(path[0] ?? "", type, "type").length === 0;
  if (isGlobal && args[0]) {
    const callee = name === "ReturnType" ? args[0]() : undefined;
    if (callee?.kind === "function") return returned(t, callee);
    return TRANSPARENT.has(name) ? args[0]() : UNKNOWN;
  }
  const referent = isGlobal && path.length === 1 ? undefined : t.references.resolve(path, type, "type");
  if (referent?.kind !== "declared") return readPackageType(t, name, referent, args[0]);
  const [declaration] = referent.declarations;
  if (ts.isTypeParameterDeclaration(declaration)) return bindings.get(declaration)?.() ?? UNKNOWN;
  const declaredClass = referent.declarations.find(ts.isClassDeclaration);
  if (declaredClass)
    return { kind: "instance", of: { kind: "class", node: declaredClass, frame: t.outermost } };
  const { typeParameters = [] } = declaration as { typeParameters?: readonly ts.Node[] };
  const given: TypeBindings = new Map(
    typeParameters.slice(0, args.length).map((each, index) => [each, args[index]!]),
  );
  if (ts.isTypeAliasDeclaration(declaration)) return annotated(t, declaration.type, given);
  const typed: Typed = { kind: "typed", declarations: referent.declarations, bindings: given };
  return basesOf(t, typed).find(({ kind }) => kind === "model") ?? typed;
}

/** A type of Mongoose's, of a library on top of it, or of the native driver, whether or not that is installed. */
function readPackageType(t: Tracer, name: string, referent?: Referent, typeArgument?: Lazy): Value {
  const installed = referent?.kind === "package" ? referent : undefined;
  const specifier = referent?.kind === "missing" ? referent.package?.specifier : installed?.specifier;
  if (specifier === "mongodb" || installed?.path[0] === "mongo" || name === "Collection")
    return { kind: "package", specifier: "mongodb" };
  if (!specifier?.includes("goose")) return UNKNOWN;
  if (name === "Connection" || name === "Mongoose") return { kind: "connection" };
  return MODEL_TYPES.test(name) && typeArgument ? modelOfDocument(t, typeArgument()) : UNKNOWN;
}

/** `Model<Cat>` is the one model that is made from that class, or registered with that type. */
function modelOfDocument(t: Tracer, document: Value): Value {
  const model = modelDeclaredBy(t, document.kind === "instance" ? document.of : document);
  return model && !model.ambiguous ? { kind: "model", model, mayBeVariant: true } : UNKNOWN;
}

function modelDeclaredBy(t: Tracer, declared: Value): Model | undefined {
  if (declared.kind === "class") return t.models.ofClass(declared.node);
  if (declared.kind !== "typed") return undefined;
  const registered = registeredTypes(t).filter(({ type }) => type === declared.declarations[0]);
  return only(registered.map(({ model }) => model));
}

/** The declaration of each `T` in `model<T>(…)`. */
function registeredTypes(t: Tracer): { type: ts.Node | undefined; model: Model }[] {
  return t.once(registeredTypes, () =>
    t.models.schemaModel.models.flatMap((model) =>
      model.registrations.flatMap(({ call }) => {
        const stated = (nodeAt(t.project, call) as ts.CallExpression | undefined)?.typeArguments?.[0];
        const type = stated && annotated(t, stated);
        return type?.kind === "typed" ? [{ type: type.declarations[0], model }] : [];
      }),
    ),
  );
}

function basesOf(t: Tracer, { declarations, bindings }: Typed): Value[] {
  const bases = declarations.flatMap((each): readonly ts.TypeNode[] => {
    if (ts.isIntersectionTypeNode(each)) return each.types;
    return ts.isInterfaceDeclaration(each)
      ? (each.heritageClauses ?? []).flatMap(({ types }) => [...types])
      : [];
  });
  return bases.map((each) => annotated(t, each, bindings));
}

/** A member of the object that the project makes as this type, or else what the member's own annotation says. */
export function typedMember(t: Tracer, typed: Typed, key: string): Value {
  const made = madeObjects(t).filter(({ type }) => type === typed.declarations[0]);
  const tie = tieOf(oneOf(made.map(({ object }) => memberOf(t, object, key))));
  if (tie) return tie;
  const member = typed.declarations
    .flatMap((each) =>
      ts.isInterfaceDeclaration(each) || ts.isTypeLiteralNode(each) ? [...each.members] : [],
    )
    .find((each) => nameOf(each) === key);
  if (member)
    return ts.isPropertySignature(member) && member.type
      ? { ...annotated(t, member.type, typed.bindings) }
      : UNKNOWN;
  const inherited = basesOf(t, typed).map((base) => searched(memberOf(t, base, key)));
  return inherited.find((each) => !isVague(each)) ?? { ...UNKNOWN, key };
}

/** A member that an interface of the same name adds to a class. */
export function mergedMember(t: Tracer, node: ts.ClassLikeDeclaration, key: string): Value {
  const declarations = lookUp(nameOf(node) ?? "", node, "type").filter(ts.isInterfaceDeclaration);
  return declarations.length > 0
    ? typedMember(t, { kind: "typed", declarations, bindings: NO_BINDINGS }, key)
    : UNKNOWN;
}

/** The object literals that are given a type where models are registered, as in `const models = {} as Models`. */
function madeObjects(t: Tracer): { type: ts.Node | undefined; object: Value }[] {
  return t.once(madeObjects, () => {
    const made: { type: ts.Node | undefined; object: Value }[] = [];
    for (const file of t.models.files) {
      const { source } = t.project.parse(file);
      if (!source) continue;
      walk(source, (node) => {
        const stated = ts.isObjectLiteralExpression(node) ? statedTypeOf(node) : undefined;
        const type = stated && annotated(t, stated);
        if (type?.kind === "typed")
          made.push({ type: type.declarations[0], object: finished(t, node as ts.Expression) });
      });
    }
    return made;
  });
}

function statedTypeOf(literal: ts.Expression): ts.TypeNode | undefined {
  const outer = withWrappers(literal);
  if (ts.isAssertionExpression(outer) || ts.isSatisfiesExpression(outer)) return outer.type;
  const { parent } = outer;
  if (ts.isReturnStatement(parent)) return ts.findAncestor(parent, ts.isFunctionLike)?.type;
  return ts.isVariableDeclaration(parent) || ts.isArrowFunction(parent) ? parent.type : undefined;
}

/** The literal with all that is later assigned to the variable that holds it. */
function finished(t: Tracer, literal: ts.Expression): Value {
  const { parent } = withWrappers(literal);
  const name = ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) ? parent.name : undefined;
  return name ? variableAt(t, name, t.outermost, name.getSourceFile()) : t.trace(literal);
}
