import { nearestName } from "../diagnostics/index.js";
import type { Catalog } from "./catalog.js";
import { ANY, arrayOf, fieldOf, MISSING, type Shape } from "./shape.js";
import { isBlind, isNever, mayBeMissing, nonMissing, orMissing, union } from "./unions.js";

/** What `"$a.b"` gives. A path through an array gives an array, of the elements that have the rest of the path. */
export function valueAt(shape: Shape, path: readonly string[], catalog: Catalog): Shape {
  const [name, ...rest] = path;
  if (name === undefined) return shape;
  return catalog.map(shape, (option) => {
    if (isBlind(option)) return ANY;
    if (option.kind === "object") return valueAt(fieldOf(option, name), rest, catalog);
    if (option.kind === "map") return valueAt(orMissing(option.of), rest, catalog);
    if (option.kind !== "array") return MISSING;
    const found = valueAt(option.of, path, catalog);
    return arrayOf(nonMissing(found), option.isFilled && !mayBeMissing(found));
  });
}

/** Undefined where some row may have the path, or where that cannot be known. A number may be an array's index. */
export function missingPath(shape: Shape, path: string, catalog: Catalog): { nearest?: string } | undefined {
  const segments = path.split(".");
  let value = shape;
  for (const [index, name] of segments.entries()) {
    const holders = holdersOf(value, name, catalog);
    const found = holders.flatMap((holder) => childOf(holder, name));
    if (found.length === 0) {
      const names = holders.flatMap((holder) => (holder.kind === "object" ? [...holder.fields.keys()] : []));
      const nearest = nearestName(name, names);
      return { nearest: nearest && segments.with(index, nearest).join(".") };
    }
    value = union(found);
  }
  return undefined;
}

/** The values that a name is looked up in. A name that is no index is looked up in an array's elements. */
function holdersOf(shape: Shape, name: string, catalog: Catalog): Shape[] {
  if (isNever(shape)) return [ANY];
  const isIndex = /^\d+$/.test(name);
  const options = catalog.expand(shape);
  return options.flatMap((each) =>
    each.kind === "array" && !isIndex ? holdersOf(each.of, name, catalog) : each,
  );
}

function childOf(holder: Shape, name: string): Shape[] {
  if (isBlind(holder)) return [ANY];
  if (holder.kind === "map" || holder.kind === "array") return [holder.of];
  return holder.kind === "object" && (holder.isOpen || holder.fields.has(name))
    ? [fieldOf(holder, name)]
    : [];
}
