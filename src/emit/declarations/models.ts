import { hasMongoose, leavesOf, type Schema } from "../../model/index.js";
import { hiddenMembers } from "../fields/hidden-members.js";
import { holdsRef, schemasInside } from "../fields/reach.js";
import type { Output } from "../output.js";
import {
  declareType,
  generic,
  intersection,
  literal,
  objectOf,
  type Statement,
  type Type,
} from "../../dts/index.js";
import { declareMembers, membersName } from "./members.js";
import { ANNOTATED } from "./plugins.js";
import { withStrictCreation } from "./strict-create.js";

/** The types that only a top-level schema has: its model, its queries, and the schema itself. */
export function declareModelTypes(schema: Schema, output: Output): Statement[] {
  const family = output.family(schema);
  const { raw } = family;
  return [
    declareType(family.model, modelType(schema, raw, output)),
    ...declareMembers("statics", schema, output),
    ...declareMembers("queries", schema, output),
    declareType(
      family.query,
      generic("mongoose.QueryWithHelpers", [
        "any",
        family.document,
        membersName("queries", schema, output),
        raw,
      ]),
    ),
    declareType(family.schema, schemaType(schema, raw, output)),
  ];
}

function modelType(schema: Schema, raw: string, output: Output): Type {
  const { mongooseMajor } = output.settings;
  const family = output.family(schema);
  const helpers = schema.queries.length > 0 ? membersName("queries", schema, output) : "{}";
  // Mongoose 9 builds a projected document from this argument alone.
  const members = [
    ...(schema.methods.length > 0 ? [membersName("methods", schema, output)] : []),
    ...(mongooseMajor >= 9 && schema.virtuals.length > 0 ? [family.virtuals] : []),
  ];
  const virtuals = schema.virtuals.length > 0 ? family.virtuals : "{}";
  const parameters =
    mongooseMajor === 6
      ? [family.document, helpers]
      : [raw, helpers, members.join(" & ") || "{}", virtuals, family.document];
  const model = generic("mongoose.Model", parameters);
  return intersection([
    ...(schema.statics.length > 0 ? [membersName("statics", schema, output)] : []),
    ...(schema.discriminators ? [discriminatorOverloads(schema, output)] : []),
    withStrictCreation(model, family.input, family.document, output),
  ]);
}

function discriminatorOverloads({ discriminators }: Schema, output: Output): Type {
  const variants = (discriminators?.variants ?? []).map(({ name, schema }) => ({
    name,
    schema: output.schema(schema),
  }));
  return objectOf(
    variants
      .filter(({ name, schema }) => output.isRoot(schema) && !output.settings.untyped.includes(name))
      .map(({ name, schema }) => ({
        name: "discriminator",
        signature: `(name: ${literal(name)}, schema: unknown, value?: unknown): ${output.family(schema).model}`,
      })),
  );
}

function schemaType(schema: Schema, raw: string, output: Output): Type {
  const { mongooseMajor } = output.settings;
  const family = output.family(schema);
  const bound = (kind: "methods" | "queries" | "statics", self: string): string =>
    schema[kind].length > 0 ? `mtgen.WithThis<${membersName(kind, schema, output)}, ${self}>` : "{}";
  // Until Mongoose 8.17, `this` in a virtual is made from the eighth argument, which has to extend the first.
  const data = !hasMongoose(output.settings, 8, 17) && extendsRaw(schema, output) ? family.document : raw;
  return generic(
    "mongoose.Schema",
    [
      mongooseMajor === 6 ? family.document : raw,
      family.model,
      bound("methods", family.document),
      bound("queries", family.query),
      `${family.virtuals} & ${ANNOTATED}<${family.model}>`,
      bound("statics", family.model),
      ...(mongooseMajor === 6 ? [] : ["any", data, family.document]),
    ].slice(0, output.arity("Schema")),
  );
}

/** False where a document may read otherwise than its raw type: through a getter, a hidden member or a discriminator. */
function extendsRaw(root: Schema, output: Output): boolean {
  const schemas = [root, ...schemasInside(root, output)];
  const readsOtherwise = (schema: Schema): boolean =>
    !!schema.discriminators ||
    hiddenMembers(schema, output).length > 0 ||
    leavesOf(schema.fields).some(({ field }) => field.accessors?.some(({ kind }) => kind === "get"));
  return !schemas.some(readsOtherwise) && !holdsRef(schemas, ({ autopopulate }) => !!autopopulate);
}
