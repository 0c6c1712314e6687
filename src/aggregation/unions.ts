import { ANY, arrayOf, MISSING, NULL, type Shape } from "./shape.js";

export function optionsOf(shape: Shape): Shape[] {
  return shape.kind === "union" ? shape.of : [shape];
}

/** Flat and without repeats. Its arrays are joined into one. */
export function union(shapes: readonly Shape[]): Shape {
  const all = shapes.flatMap(optionsOf);
  if (all.some(({ kind }) => kind === "any")) return ANY;
  const arrays = all.filter((each) => each.kind === "array");
  const array = arrays.length > 1 ? joinedArrays(arrays) : arrays[0];
  const hasAnyString = all.some(isAnyString);
  const distinct = new Map<string, Shape>();
  for (const each of all) {
    if (hasAnyString && each.kind === "literal" && typeof each.value === "string") continue;
    const option = each.kind === "array" ? array! : each;
    distinct.set(keyOf(option), option);
  }
  const of = [...distinct.values()];
  return of.length === 1 ? of[0]! : { kind: "union", of };
}

function joinedArrays(arrays: readonly (Shape & { kind: "array" })[]): Shape {
  const isFilled = arrays.every((each) => each.isFilled);
  return arrayOf(union(arrays.map(({ of }) => of)), isFilled);
}

function isAnyString(shape: Shape): boolean {
  if (shape.kind !== "scalar" || shape.name !== "String") return false;
  const type = shape.stored?.type;
  return type?.kind !== "scalar" || !(type.enum || type.annotation || type.ref);
}

const keys = new WeakMap<Shape, string>();

/** The same for two shapes that allow the same values. */
export function keyOf(shape: Shape): string {
  let key = keys.get(shape);
  if (key === undefined) keys.set(shape, (key = JSON.stringify([shape.kind, ...partsOf(shape)])));
  return key;
}

function partsOf(shape: Shape): unknown[] {
  switch (shape.kind) {
    case "any":
    case "missing":
      return [];
    case "literal":
      return [shape.value];
    case "scalar":
    case "opaque":
      return [shape.stored?.type ?? shape];
    case "array":
      return [!!shape.isFilled, shape.of.kind, partsOf(shape.of)];
    case "map":
      return [shape.of.kind, partsOf(shape.of)];
    case "document":
      return [shape.schema];
    case "object":
      return [!!shape.isOpen, [...shape.fields].map(([name, each]) => [name, each.kind, partsOf(each)])];
    case "union":
      return shape.of.map((each) => [each.kind, partsOf(each)]);
  }
}

export function isNever(shape: Shape): boolean {
  return optionsOf(shape).length === 0;
}

/** Null or missing, which most operators treat alike. */
export function isNullish(option: Shape): boolean {
  return option.kind === "missing" || (option.kind === "literal" && option.value === null);
}

export function mayBeNullish(shape: Shape): boolean {
  return shape.kind === "any" || optionsOf(shape).some(isNullish);
}

export function mayBeMissing(shape: Shape): boolean {
  return shape.kind === "any" || optionsOf(shape).some(({ kind }) => kind === "missing");
}

export function mayBe(shape: Shape, scalarName: string): boolean {
  return optionsOf(shape).some((each) => each.kind === "scalar" && each.name === scalarName);
}

export function nonNullish(shape: Shape): Shape {
  return without(shape, isNullish);
}

export function nonMissing(shape: Shape): Shape {
  return without(shape, ({ kind }) => kind === "missing");
}

function without(shape: Shape, isUnwanted: (option: Shape) => boolean): Shape {
  const options = optionsOf(shape);
  return options.some(isUnwanted) ? union(options.filter((each) => !isUnwanted(each))) : shape;
}

export function missingAsNull(shape: Shape): Shape {
  return mayBeMissing(shape) ? union([nonMissing(shape), NULL]) : shape;
}

export function orNull(shape: Shape, isPossible = true): Shape {
  return isPossible ? union([shape, NULL]) : shape;
}

export function orMissing(shape: Shape, isPossible = true): Shape {
  return isPossible ? union([shape, MISSING]) : shape;
}

/** The elements of those options that are arrays. */
export function elementsOf(shape: Shape): Shape {
  return union(
    optionsOf(shape).flatMap((each) => (each.kind === "array" ? each.of : isBlind(each) ? ANY : [])),
  );
}

/** Whether none of the arrays among its options can be empty. */
export function isFilled(shape: Shape): boolean {
  return optionsOf(shape).every((each) => isNullish(each) || (each.kind === "array" && each.isFilled));
}

/** Whether nothing is known of its structure, so that it may be an array, an object or anything else. */
export function isBlind({ kind }: Shape): boolean {
  return kind === "any" || kind === "opaque";
}

/** An array counts as one of its elements, which is missing where the array may be empty. */
export function elementIfArray(option: Shape): Shape {
  return option.kind === "array" ? orMissing(option.of, !option.isFilled) : option;
}
