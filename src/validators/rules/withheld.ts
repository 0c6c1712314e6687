import { fieldAt, leavesOf, type Field, type Schema } from "../../model/index.js";
import type { Form } from "./documents.js";
import type { RuleTarget } from "./members.js";
import type { Definitions, ObjectRule, Rule } from "./rule.js";

/** Whether this is a body from a client, who may not set what the server manages. */
export function isFromClient(form: Form): boolean {
  return form === "create" || form === "patch";
}

/** The rest of each dotted path that goes on from `prefix`. */
export function pathsBelow(paths: readonly string[], prefix: string): string[] {
  return paths.flatMap((path) => (path.startsWith(`${prefix}.`) ? [path.slice(prefix.length + 1)] : []));
}

export function isWithheld(field: Field, place: RuleTarget): boolean {
  const { schema, form, documents, prefix, serverOnly } = place;
  const path = prefix + field.name;
  if (!isFromClient(form)) return false;
  if (serverOnly.includes(path) || field.role === "timestamp" || field.role === "version") return true;
  const isRoot = documents.isRoot(schema);
  // A discriminator's own body takes only its own key, and a new document's key picks its discriminator.
  if (field.role === "discriminatorKey") return form === "patch" && isRoot && !!schema.discriminators;
  if (path === "_id") return isRoot && (form === "patch" || field.default === "value");
  const constraints = schema.constraints?.paths[path];
  const isImmutable = constraints?.isImmutable || (isScalarList(field) && constraints?.of?.isImmutable);
  return !!isImmutable && (form === "patch" || !mustBeSupplied(field));
}

function isScalarList({ type }: Field): boolean {
  return type.kind === "array" && type.of.kind === "scalar";
}

/** An array's implicit `[]` is no value that its author can have meant to require. */
function mustBeSupplied({ required, default: given, type }: Field): boolean {
  return required !== "never" && (given !== "value" || type.kind === "array");
}

/** Whether a virtual's setter leads to an `_id`, a timestamp or another path that Mongoose manages. */
export function setsManagedPath(virtual: string, place: RuleTarget): boolean {
  const { fields, constraints } = place.schema;
  const assigned = constraints?.setters.find(({ name }) => name === virtual)?.assigns ?? [];
  return assigned.some((path) => {
    const field = fieldAt(fields, [path]);
    return field?.role !== undefined && isWithheld(field, { ...place, prefix: "" });
  });
}

/**
 * The keys of a discriminator that its base's patch must not let by as unknown ones: those that it withholds, and
 * those whose inside the base cannot check.
 */
export function guardedInVariant(variant: Schema, withheld: string[]): string[] {
  const isStructured = (field: Field): boolean =>
    field.type.kind === "nested" || leavesOf([field]).some(({ type }) => type.kind === "subdocument");
  return [...withheld, ...variant.fields.filter(isStructured).map(({ name }) => name)];
}

/** The keys through which a dotted key such as `"profile.role"` could reach something that is withheld. */
export function guardedKeys({ withheld, members }: ObjectRule, definitions: Definitions): string[] {
  if (!withheld) return [];
  const reaches = (rule: Rule, seen: Set<string>): boolean => {
    switch (rule.kind) {
      case "object":
        return !!rule.withheld?.keys.length || rule.members.some((each) => reaches(each.rule, seen));
      case "array":
      case "map":
        return reaches(rule.of.rule, seen);
      case "union":
        return rule.of.some((each) => reaches(each, seen));
      case "ref":
        return !seen.has(rule.name) && reaches(definitions.byName.get(rule.name)!.rule, seen.add(rule.name));
      default:
        return false;
    }
  };
  return [
    ...withheld.keys,
    ...members.filter(({ rule }) => reaches(rule, new Set())).map(({ name }) => name),
  ];
}
