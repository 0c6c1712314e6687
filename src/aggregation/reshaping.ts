import type { Catalog } from "./catalog.js";
import {
  ANY,
  arrayOf,
  fieldOf,
  MISSING,
  objectOf,
  withField,
  type ObjectShape,
  type Shape,
} from "./shape.js";
import { isBlind, isNever, mayBeMissing, nonMissing, optionsOf, orMissing, union } from "./unions.js";

type Path = readonly string[];

const EMPTY = objectOf([]);

/**
 * Sets a path, and makes an object of anything else on the way. `$addFields` sets it in each element of an array on
 * the way, where `$lookup` replaces the array.
 */
export function withPath(
  shape: Shape,
  path: Path,
  value: Shape,
  catalog: Catalog,
  arrays: "entered" | "replaced",
): Shape {
  const [name, ...rest] = path;
  if (name === undefined) return value;
  return catalog.map(shape, (option) => {
    if (isBlind(option) || option.kind === "map") return ANY;
    if (option.kind === "array" && arrays === "entered")
      return { ...option, of: withPath(option.of, path, value, catalog, arrays) };
    const object = option.kind === "object" ? option : EMPTY;
    return withField(object, name, withPath(fieldOf(object, name), rest, value, catalog, arrays));
  });
}

export function withoutPath(shape: Shape, path: Path, catalog: Catalog): Shape {
  const [name, ...rest] = path;
  if (name === undefined) return MISSING;
  return catalog.map(shape, (option) => {
    if (option.kind === "opaque") return ANY;
    if (option.kind === "map") return rest.length > 0 ? { kind: "map", of: ANY } : option;
    if (option.kind === "array") return { ...option, of: withoutPath(option.of, path, catalog) };
    if (option.kind !== "object" || !option.fields.has(name)) return option;
    return withField(option, name, withoutPath(fieldOf(option, name), rest, catalog));
  });
}

/** A path that `$project` keeps. Stored data may have a field that no schema declares. */
export interface Kept {
  path: Path;
  isUndeclared?: boolean;
}

/** Keeps these paths alone. Of a value on the way that is no object, nothing is kept. */
export function withOnly(shape: Shape, kept: readonly Kept[], catalog: Catalog): Shape {
  if (kept.some(({ path }) => path.length === 0)) return shape;
  return catalog.map(shape, (option) => {
    if (isBlind(option)) return ANY;
    if (option.kind === "array") {
      const elements = withOnly(option.of, kept, catalog);
      return arrayOf(nonMissing(elements), option.isFilled && !mayBeMissing(elements));
    }
    if (option.kind !== "object" && option.kind !== "map") return MISSING;
    const names = new Set(kept.map(({ path }) => path[0]!));
    return objectOf(
      [...names].map((name) => {
        const inside = kept
          .filter(({ path }) => path[0] === name)
          .map((each) => ({ ...each, path: each.path.slice(1) }));
        const field = option.kind === "map" ? orMissing(option.of) : fieldOf(option, name);
        const isUndeclared = field.kind === "missing" && inside.some((each) => each.isUndeclared);
        return [name, isUndeclared ? ANY : withOnly(field, inside, catalog)];
      }),
    );
  });
}

/** How a stage that drops rows changes a path: its value, and whatever stands on the way to it and is no object. */
export interface Refinement {
  value(shape: Shape): Shape;
  obstacle(option: Shape): Shape;
}

/** An object is dropped when its field is left with no value. */
export function refined(shape: Shape, path: Path, refinement: Refinement, catalog: Catalog): Shape {
  const [name, ...rest] = path;
  if (name === undefined) return refinement.value(shape);
  return catalog.map(shape, (option) => {
    if (option.kind !== "object") return refinement.obstacle(option);
    const field = refined(fieldOf(option, name), rest, refinement, catalog);
    return isNever(field) ? field : withField(option, name, field);
  });
}

/** One object for all the objects among the options, in which a field that only some have is optional. */
export function commonObject(shape: Shape, catalog: Catalog): ObjectShape {
  const objects = catalog.expand(shape).filter((each) => each.kind === "object");
  const names = new Set(objects.flatMap(({ fields }) => [...fields.keys()]));
  const fields = [...names].map((name) => [name, union(objects.map((each) => fieldOf(each, name)))] as const);
  return { ...objectOf(fields), isOpen: objects.some(({ isOpen }) => isOpen) };
}

/** The branches of a condition. Their objects become one, so that code can read a field that only one branch has. */
export function either(shapes: readonly Shape[], catalog: Catalog): Shape {
  const all = union(shapes);
  const others = optionsOf(all).filter(({ kind }) => kind !== "object" && kind !== "document");
  return optionsOf(all).length - others.length < 2 ? all : union([commonObject(all, catalog), ...others]);
}
