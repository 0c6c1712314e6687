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
  let values = [shape];
  for (const [index, name] of segments.entries()) {
    const steps = values.map((each) => stepInto(each, name, catalog));
    values = steps.flatMap(({ found }) => found);
    if (values.length > 0) continue;
    const nearest = nearestName(
      name,
      steps.flatMap(({ names }) => names),
    );
    return { nearest: nearest && segments.with(index, nearest).join(".") };
  }
  return undefined;
}

/** What a name leads to, and the names that there are. */
function stepInto(shape: Shape, name: string, catalog: Catalog): { found: Shape[]; names: string[] } {
  if (isNever(shape)) return { found: [ANY], names: [] };
  const found: Shape[] = [];
  const names: string[] = [];
  for (const option of catalog.expand(shape)) {
    if (isBlind(option)) found.push(ANY);
    else if (option.kind === "map") found.push(option.of);
    else if (option.kind === "object") {
      if (option.isOpen || option.fields.has(name)) found.push(fieldOf(option, name));
      names.push(...option.fields.keys());
    } else if (option.kind === "array") {
      const inner = /^\d+$/.test(name)
        ? { found: [option.of], names: [] }
        : stepInto(option.of, name, catalog);
      found.push(...inner.found);
      names.push(...inner.names);
    }
  }
  return { found: found.length > 1 ? [union(found)] : found, names };
}
