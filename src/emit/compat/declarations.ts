import type { Schema } from "../../model/index.js";
import { declareMembers, membersName } from "../declarations/members.js";
import { ANNOTATED, ANNOTATED_TYPE, pluginOverloads } from "../declarations/plugins.js";
import { MACHINERY, WITH_THIS } from "../declarations/support-types.js";
import { fieldProperty } from "../fields/field-types.js";
import { DOCUMENT, LEAN, type View } from "../fields/views.js";
import { withVirtuals } from "../fields/virtuals.js";
import type { Output } from "../output.js";
import {
  declareType,
  generic,
  intersection,
  objectOf,
  typeOf,
  type Property,
  type Statement,
} from "../../dts/index.js";

/** A schema's types in the arrangement that code written for mongoose-tsgen relies on: the model is generic in its document. */
export function declareCompatTypes(schema: Schema, output: Output): Statement[] {
  const family = output.family(schema);
  const aliases = output.names.aliases.get(schema.id) ?? [];
  const root = output.isRoot(schema);
  const lean = [
    declareType(family.lean, objectOf(propertiesOf(schema, LEAN, output)), schema.doc),
    ...aliases.map((alias) => declareType(alias.lean, family.lean)),
  ];
  if (!output.settings.importMongoose) return lean;
  const fields = propertiesOf(schema, DOCUMENT, output);
  const idField = fields.find(({ name }) => name === "_id");
  const id = idField ? typeOf(idField) : "any";
  const hasMethods = root || schema.methods.length > 0;
  const parts = [
    root
      ? `mongoose.Document<${id}, ${membersName("queries", schema, output)}>`
      : `mongoose.Types.Subdocument<${id}>`,
    ...(hasMethods ? [membersName("methods", schema, output)] : []),
    objectOf(fields),
  ];
  return [
    ...lean,
    declareType(family.document, intersection(parts), schema.doc),
    ...aliases.map((alias) => declareType(alias.document, family.document)),
    ...(hasMethods ? declareMembers("methods", schema, output) : []),
    ...(root ? declareModel(schema, output) : []),
  ];
}

/** The lean type doubles as the result of `toObject()`, and so holds the virtuals that that does. */
function propertiesOf(schema: Schema, view: View, output: Output): Property[] {
  const place = { schema, view, output };
  const fields = schema.fields
    .filter(({ role }) => role !== "version")
    .map((field) => fieldProperty(field, place));
  return view === DOCUMENT || schema.toObject.virtuals
    ? withVirtuals(fields, schema.virtuals, place)
    : fields;
}

function declareModel(schema: Schema, output: Output): Statement[] {
  const { lean, object, document, model, query, schema: name } = output.family(schema);
  const [methods, statics, queries] = (["methods", "statics", "queries"] as const).map((kind) =>
    membersName(kind, schema, output),
  );
  const bound = [`mtgen.WithThis<${methods}, ${document}>`, `mtgen.WithThis<${queries}, ${query}>`];
  return [
    declareType(object, lean),
    ...declareMembers("statics", schema, output),
    ...declareMembers("queries", schema, output),
    declareType(query, `mongoose.Query<any, ${document}, ${queries}> & ${queries}`),
    declareType(model, `mongoose.Model<${document}, ${queries}> & ${statics}`),
    declareType(
      name,
      generic("mongoose.Schema", [document, model, ...bound, ANNOTATED].slice(0, output.arity("Schema"))),
    ),
  ];
}

/**
 * Refs are unions here, so populating a path only has to drop the id from its type. The syntax is that of
 * TypeScript 4, which projects that are switching often still use.
 */
export function declareCompatSupport(output: Output): Statement[] {
  const { scope, settings } = output;
  const types = `${ANNOTATED_TYPE}
${WITH_THIS.join("\n")}

type Head<Paths> = Paths extends \`\${infer First}.\${string}\` ? First : Paths;
type Below<Paths, Key> = Paths extends \`\${Key & string}.\${infer Rest}\` ? Rest : never;

type Populated<Data, Paths> = [Head<Paths> & keyof Data] extends [never]
  ? Data
  : ${scope.global("Omit")}<Data, Head<Paths> & keyof Data> & {
      [Key in Head<Paths> & keyof Data]: Resolved<Data[Key], Below<Paths, Key>>;
    };

type Resolved<Value, Paths> = 0 extends 1 & Value
  ? Value
  : Value extends mongoose.Types.ObjectId
    ? never
    : Value extends mongoose.Types.Array<infer Element>
      ? mongoose.Types.Array<Resolved<Element, Paths>>
      : Value extends (infer Element)[]
        ? Resolved<Element, Paths>[]
        : Value extends object
          ? Populated<Value, Paths>
          : Value;

type PopulatedResult<Result, Doc, Path> = string extends Path
  ? Result
  : Result extends Doc[]
    ? Populated<Result[number], Path>[]
    : Result extends Doc
      ? Populated<Result, Path>
      : Result;`;
  const populate = `interface Query<ResultType, DocType, THelpers = {}> {
  populate<Path extends string>(
    path: Path | (PopulateOptions & { path: Path }),
    select?: any,
    model?: string | Model<any, THelpers>,
    match?: any
  ): Query<mtgen.PopulatedResult<ResultType, DocType, Path>, DocType, THelpers> & THelpers;
}`;
  const overloads = settings.sharedOverloads
    ? [...(settings.populateOverload ? [populate] : []), ...pluginOverloads(output)]
    : [];
  return [
    {
      ...declareType("PopulatedDocument", "mtgen.Populated<Doc, Paths>"),
      parameters: "<Doc, Paths>",
      doc: 'A document with a path populated: `PopulatedDocument<PostDocument, "author">`.',
    },
    { kind: "machinery", home: "mtgen", doc: MACHINERY, body: [types], isUnfolded: true },
    ...(overloads.length > 0
      ? [{ kind: "machinery", home: "mongoose", body: overloads, isUnfolded: true } as const]
      : []),
  ];
}
