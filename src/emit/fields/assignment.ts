import type { Field, FieldType } from "../../model/index.js";
import { arrayOf, literal, typeOf, union, type Property } from "../../dts/index.js";
import { hasTypeScript } from "../toolchain.js";
import { setterTypes } from "./accessors.js";
import { valueType, type Place } from "./field-types.js";
import { INPUT } from "./views.js";

/** Lets a document's field take what Mongoose casts, where that is more than what the field reads as. */
export function withAssignment(property: Property, field: Field, place: Place): Property {
  const { settings } = place.output;
  if (settings.compat || field.role === "version" || field.role === "discriminatorKey") return property;
  if (!hasTypeScript(settings, 4, 3)) return property;
  const stored = field.type.kind === "nested" ? nestedType(field, place) : castType(field.type, field, place);
  const cast = field.accessors ? union([stored, ...setterTypes(field, "value", place)]) : stored;
  const read = typeOf({ type: property.type });
  if (cast === read || cast === "any" || cast === "unknown") return property;
  const absent =
    field.type.kind === "nested" ? ["null", "undefined"] : property.optional ? ["undefined"] : [];
  const own = field.accessors && field.type.kind !== "nested" ? [read] : [];
  return { ...property, accepts: union([cast, ...own, ...(property.also ?? []), ...absent]) };
}

function castType(type: FieldType, field: Field, place: Place): string {
  const { scope } = place.output;
  const inner = (of: FieldType): string =>
    union([castType(of, field, place), ...setterTypes(field, "element", place)]);
  const input = (): string => valueType(type, field, { ...place, view: INPUT });
  switch (type.kind) {
    case "array":
      return `readonly ${arrayOf(inner(type.of))}`;
    case "map":
      return union(["Record", "Map"].map((name) => `${scope.global(name)}<string, ${inner(type.of)}>`));
    case "union":
      return union(type.of.map(inner));
    case "subdocument":
    case "nested":
      return union([input(), valueType(type, field, place)]);
    default:
      return input();
  }
}

/** Spelled by its path, so that a deep object is not printed again at every level. */
function nestedType({ name }: Field, { schema, output, parents = [] }: Place): string {
  const { input, document } = output.ownFamily(schema);
  const at = (root: string): string =>
    `${parents.reduce((outer, key) => `${output.scope.global("NonNullable")}<${outer}[${literal(key)}]>`, root)}[${literal(name)}]`;
  return union([at(input), at(document)]);
}
