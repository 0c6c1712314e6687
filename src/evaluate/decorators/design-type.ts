import { ts } from "@ts-morph/common";
import { segmentsOf } from "../../names/index.js";
import type { Machine } from "../machine.js";
import type { Scope } from "../scope.js";
import { get, read } from "../values/properties.js";
import { Unknown, unknown } from "../values/unknown.js";
import { isKind, type Value } from "../values/values.js";
import { declaredShapesOf, isNullishKeyword, isNullishShape, type Shape } from "./shapes.js";

const CONSTRUCTORS: Partial<Record<Shape["kind"], string>> = {
  string: "String",
  number: "Number",
  boolean: "Boolean",
  bigint: "BigInt",
  symbol: "Symbol",
  array: "Array",
  function: "Function",
};

/** tsc emits Object for `keyof`, `typeof`, `T[K]` and `import()` types, though an alias of one may give String. */
function isOpaque(node: ts.TypeNode): boolean {
  const isKeyof = ts.isTypeOperatorNode(node) && node.operator !== ts.SyntaxKind.ReadonlyKeyword;
  return isKeyof || ts.isTypeQueryNode(node) || ts.isIndexedAccessTypeNode(node) || ts.isImportTypeNode(node);
}

/** The `design:type` that tsc emits for an annotation under `emitDecoratorMetadata`. */
export function designTypeOf(m: Machine, node: ts.TypeNode | undefined, scope: Scope): Value {
  if (!node || isOpaque(node)) return m.realm.builtIn("Object");
  if (ts.isParenthesizedTypeNode(node)) return designTypeOf(m, node.type, scope);
  const keepsNull = hasStrictNullChecks(m, scope.file);
  if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) {
    const isElided = (type: ts.TypeNode): boolean =>
      type.kind === ts.SyntaxKind.NeverKeyword || (!keepsNull && isNullishKeyword(type));
    const members = node.types.filter((type) => !isElided(type));
    const types = members.map((type) => designTypeOf(m, type, scope));
    return agreed(m, types);
  }
  const shapes = declaredShapesOf(m.environment.references, node);
  const [first] = shapes;
  const isClassName = first?.node === node && (first.kind === "class" || first.kind === "foreign");
  if (isClassName && ts.isTypeReferenceNode(node)) return classNamed(m, node, first, scope);
  const kept = shapes.filter((shape) => keepsNull || !isNullishShape(shape));
  const types = kept.map((shape) => constructorOf(m, shape, node));
  return agreed(m, types);
}

export function hasStrictNullChecks(m: Machine, file: string): boolean {
  const { project, settings } = m.environment.references;
  const options = project.tsconfigs.of(file)?.options;
  return options?.strictNullChecks ?? options?.strict ?? (settings.typescriptVersion?.[0] ?? 5) >= 6;
}

/** The `design:type` of a union: the constructor that its members share, or Object if any two differ. */
function agreed(m: Machine, types: Value[]): Value {
  const known = new Set(types.filter((type) => !(type instanceof Unknown)));
  const object = m.realm.builtIn("Object");
  if (known.size > 1 || known.has(object)) return object;
  const doubt = types.find((type) => type instanceof Unknown);
  return doubt && known.has(undefined) ? object : (doubt ?? types[0]);
}

/** The `design:type` of a type behind an alias, where tsc emits Object even for a class. */
function constructorOf(m: Machine, shape: Shape, node: ts.Node): Value {
  if (isNullishShape(shape)) return undefined;
  const isUnread = shape.kind === "foreign" && !shape.isGlobal && !isDescribed(m, shape);
  return shape.kind === "unknown" || isUnread
    ? notFollowed(m, node)
    : m.realm.builtIn(CONSTRUCTORS[shape.kind] ?? "Object");
}

function isDescribed(m: Machine, shape: Shape): boolean {
  return (
    shape.kind === "foreign" && shape.specifier !== undefined && m.environment.describes(shape.specifier)
  );
}

/** For a type that syntax does not resolve. tsc ignores a generic alias's arguments, and so emits Object for it. */
function notFollowed(m: Machine, node: ts.Node): Value {
  if (ts.isTypeReferenceNode(node) && node.typeArguments) return m.realm.builtIn("Object");
  return unknown(`it takes the compiler to tell what ${node.getText()} is`, node);
}

function classNamed(m: Machine, node: ts.TypeReferenceNode, shape: Shape, scope: Scope): Value {
  const [name = "", ...rest] = segmentsOf(node.typeName) ?? [];
  const object = m.realm.builtIn("Object");
  if (shape.kind === "foreign" && shape.isGlobal) {
    const global = m.realm.builtIn(name);
    return isKind(global, "function") && rest.length === 0 ? global : object;
  }
  const described = shape.kind === "foreign" && isDescribed(m, shape) ? shape : undefined;
  if (described && !m.environment.isClassType(described.specifier as string, described.path)) return object;
  const isClass = shape.kind === "class" || described !== undefined;
  const slot = scope.find(name);
  // No value has this name, so it comes from `import type`, and tsc emits Function for a class.
  if (!slot) return isClass ? m.realm.builtIn("Function") : notFollowed(m, node);
  const value = rest.reduce((owner, key) => get(m, owner, key, node), read(m, slot));
  return isClass || isKind(value, "function") ? value : notFollowed(m, node);
}
