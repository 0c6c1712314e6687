import { ts } from "@ts-morph/common";
import { CODES, type Diagnostic, type Location } from "../../diagnostics/index.js";
import type { Field, FieldType, Schema, SchemaModel } from "../../model/index.js";
import { isInstalled, locate } from "../../project/index.js";
import { type References, nodeAt } from "../../signatures/index.js";
import { disagreement } from "./disagreement.js";
import { statedTypeReader, type Stated, type StatedObject } from "./stated-types.js";

/** Few interfaces list these, and nothing is lost by it. */
const AUTOMATIC = ["_id", "id", "__v"];

interface Comparison {
  model: SchemaModel;
  /** The stated type's name. */
  label: string;
  /** The subdocuments being compared, which a recursive schema would meet again. */
  within: Schema[];
  report(path: string, location: Location, message: string, hint: string): void;
}

/** Warns where `new Schema<IUser>(…)` and `IUser` differ, which neither Mongoose nor the compiler notices. */
export function checkDrift(model: SchemaModel, references: References): Diagnostic[] {
  const warnings = new Map<string, Diagnostic>();
  const read = statedTypeReader(references);
  for (const schema of model.schemas.values()) {
    const range = schema.statedType;
    const found = range && !isInstalled(range.file) ? nodeAt(references.project, range) : undefined;
    const node = ts.findAncestor(found, ts.isTypeNode);
    const stated = node && onlyObject(read(node));
    if (!node || !stated) continue;
    const report: Comparison["report"] = (path, location, message, hint) => {
      const key = JSON.stringify([location, message]);
      if (warnings.has(key)) return;
      warnings.set(key, { severity: "warning", code: CODES.statedTypeDrift, message, location, path, hint });
    };
    compareSchema(schema, stated, schema.id, { model, label: labelOf(node), within: [], report });
  }
  return [...warnings.values()];
}

function labelOf(node: ts.Node): string {
  return /^[\w$.]+$/.test(node.getText()) ? node.getText() : "the stated type";
}

function onlyObject([first, ...others]: Stated[]): StatedObject | undefined {
  return first?.kind === "object" && others.length === 0 ? first : undefined;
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
  const { label, report } = comparison;
  for (const { name, type, location, role, conditional } of fields) {
    const property = stated.properties.get(name);
    if (property) {
      const alternatives = property.type();
      const actual = disagreement(type, alternatives);
      const written = (property.node as ts.PropertySignature).type?.getText().replace(/\s+/g, " ");
      const below = known.flatMap((each) =>
        each.startsWith(`${name}.`) ? [each.slice(name.length + 1)] : [],
      );
      if (actual === undefined) compareInside(type, below, alternatives, `${path}.${name}`, comparison);
      else {
        const message = `${name} is ${written} in ${label}, but ${actual} in the schema.`;
        report(
          `${path}.${name}`,
          locate(property.node),
          message,
          "Change one of them to agree with the other.",
        );
      }
    } else if (stated.isComplete && !role && !conditional && !AUTOMATIC.includes(name)) {
      const message = `${name} is in the schema, but not in ${label}.`;
      report(`${path}.${name}`, location, message, `Add it to ${label}, or remove it from the schema.`);
    }
  }
  if (comparison.within.at(-1)?.incomplete) return;
  for (const [name, { node, type }] of stated.properties) {
    const isPresent =
      fields.some((field) => field.name === name) || known.some((each) => each.split(".")[0] === name);
    if (isPresent || type().some(({ kind }) => kind === "function")) continue;
    const message = `${name} is in ${label}, but not in the schema, so Mongoose does not save it.`;
    report(`${path}.${name}`, locate(node), message, `Add it to the schema, or remove it from ${label}.`);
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
  // A schema that states its own type is compared with that.
  if (object && schema && !schema.statedType && !comparison.within.includes(schema)) {
    compareSchema(schema, object, path, comparison);
  }
}
