import { ts } from "@ts-morph/common";
import { CODES, type Diagnostic } from "../../diagnostics/index.js";
import type { Field, FieldType, Schema, SchemaId, SchemaModel } from "../../model/index.js";
import { isInstalled, isTypeDeclaration, locate } from "../../project/index.js";
import { type StatedTypeFinder, unlessTooDeep } from "../../signatures/index.js";
import { dataTypeOf } from "./data-type.js";
import { disagreement } from "./disagreement.js";
import { onlyObject, statedTypeReader, type Stated, type StatedObject } from "./stated-types.js";

/** Few interfaces list these, and nothing is lost by it. */
const AUTOMATIC = ["_id", "id", "__v"];

const UNNAMED = "the stated type";

type Finding = Required<Pick<Diagnostic, "message" | "location" | "path" | "hint">>;

interface Comparison {
  model: SchemaModel;
  /** The name of the innermost named type that is being compared. */
  label: string;
  /** The subdocuments being compared, which a recursive schema would meet again. */
  within: Schema[];
  /** The schemas that state a type of their own, and are compared with that. */
  stating: ReadonlyMap<SchemaId, unknown>;
  /** Of the findings with one location, field and `topic`, the first is kept. The topic is the message by default. */
  report(finding: Finding, topic?: string): void;
}

/** Warns where a schema and the interface stated for it differ, which neither Mongoose nor the compiler notices. */
export function checkDrift(model: SchemaModel, statedTypes: StatedTypeFinder): Diagnostic[] {
  const warnings = new Map<string, Diagnostic>();
  function report({ message, location, path, hint }: Finding, topic = message): void {
    const key = JSON.stringify([location, path.split(".").at(-1), topic]);
    if (!warnings.has(key))
      warnings.set(key, { severity: "warning", code: CODES.statedTypeDrift, message, location, path, hint });
  }
  const stating = statedObjects(model, statedTypes);
  const comparison: Comparison = { model, label: UNNAMED, within: [], stating, report };
  for (const [id, objects] of stating) {
    for (const stated of objects) compareSchema(model.schemas.get(id)!, stated, id, comparison);
  }
  return [...warnings.values()];
}

/** The object types that are stated for each schema. Those written on the schema come before those on its model. */
function statedObjects(
  { models, schemas }: SchemaModel,
  statedTypes: StatedTypeFinder,
): Map<SchemaId, StatedObject[]> {
  const { references } = statedTypes;
  const read = statedTypeReader(references);
  const owners = new Map(models.filter(({ ambiguous }) => !ambiguous).map((each) => [each.schema, each]));
  const stating = new Map<SchemaId, StatedObject[]>();
  for (const schema of schemas.values()) {
    if (isInstalled(schema.location.file) || schema.className) continue;
    const owner = owners.get(schema.id);
    const written =
      unlessTooDeep(() => (owner ? statedTypes.ofModel(owner, schema) : statedTypes.ofSchema(schema))) ?? [];
    const objects = written
      .toReversed()
      .flatMap((each) => onlyObject(read(dataTypeOf(each, references))) ?? []);
    if (objects.length > 0) stating.set(schema.id, objects);
  }
  return stating;
}

/** The interface or alias in which a property is written. */
function holderOf(property: ts.Node): string {
  return ts.findAncestor(property, isTypeDeclaration)?.name.text ?? UNNAMED;
}

function compareSchema(schema: Schema, stated: StatedObject, path: string, comparison: Comparison): void {
  const { schemas } = comparison.model;
  const variants = (schema.discriminators?.variants ?? []).flatMap((each) => schemas.get(each.schema) ?? []);
  const base = [...schemas.values()].find((each) =>
    each.discriminators?.variants.some((variant) => variant.schema === schema.id),
  );
  // A discriminator's interface need not repeat its base's fields.
  const inherited = new Set(base?.fields.map(({ name }) => name));
  const fields = schema.fields.filter(({ name }) => !inherited.has(name) || stated.properties.has(name));
  const others = [...schema.virtuals, ...schema.methods, ...variants.flatMap((variant) => variant.fields)];
  const known = [...AUTOMATIC, ...others.map(({ name }) => name)];
  const inner = { ...comparison, within: [...comparison.within, schema] };
  compareFields(fields, known, stated, path, inner);
}

/** `known` are the dotted names that a document has without their being fields. */
function compareFields(
  fields: Field[],
  known: string[],
  stated: StatedObject,
  path: string,
  comparison: Comparison,
): void {
  const { report } = comparison;
  const label = stated.name ?? comparison.label;
  for (const { name, type, location, role, conditional } of fields) {
    const property = stated.properties.get(name);
    if (property) {
      const alternatives = property.type();
      const actual = disagreement(type, alternatives);
      const written = (property.node as ts.PropertySignature).type?.getText().replace(/\s+/g, " ");
      const below = known.flatMap((each) =>
        each.startsWith(`${name}.`) ? [each.slice(name.length + 1)] : [],
      );
      const holder = holderOf(property.node);
      if (actual === undefined)
        compareInside(type, below, alternatives, `${path}.${name}`, { ...comparison, label: holder });
      else {
        const message = `${name} is ${written} in ${holder}, but ${actual} in the schema.`;
        const hint = "Change one of them to agree with the other.";
        report({ path: `${path}.${name}`, location: locate(property.node), message, hint });
      }
    } else if (stated.isComplete && !role && !conditional && !AUTOMATIC.includes(name)) {
      const message = `${name} is in the schema, but not in ${label}.`;
      const hint = `Add it to ${label}, or remove it from the schema.`;
      // A model often has several interfaces that extend each other, and one warning for each field is enough.
      report({ path: `${path}.${name}`, location, message, hint }, "missing");
    }
  }
  if (comparison.within.at(-1)?.incomplete) return;
  for (const [name, { node, type }] of stated.properties) {
    const isPresent =
      fields.some((field) => field.name === name) || known.some((each) => each.split(".")[0] === name);
    if (isPresent || type().some(({ kind }) => kind === "function")) continue;
    const holder = holderOf(node);
    const message = `${name} is in ${holder}, but not in the schema, so Mongoose does not save it.`;
    const hint = `Add it to the schema, or remove it from ${holder}.`;
    report({ path: `${path}.${name}`, location: locate(node), message, hint });
  }
}

function compareInside(
  type: FieldType,
  known: string[],
  stated: Stated[],
  path: string,
  comparison: Comparison,
): void {
  if (type.kind === "array" || type.kind === "map") {
    const elements = stated.flatMap((each) =>
      each.kind === "array" || each.kind === "map" ? each.of() : [],
    );
    return compareInside(type.of, known, elements, path, comparison);
  }
  const object = onlyObject(stated);
  if (object && type.kind === "nested") return compareFields(type.fields, known, object, path, comparison);
  const schema = type.kind === "subdocument" ? comparison.model.schemas.get(type.schema) : undefined;
  if (object && schema && !comparison.stating.has(schema.id) && !comparison.within.includes(schema)) {
    compareSchema(schema, object, path, comparison);
  }
}
