import { ts } from "@ts-morph/common";
import type { Model, SchemaModel, StatedType } from "../../model/index.js";
import { finalName, nameOf } from "../../project/index.js";
import { inlinedTypes, withLosses } from "../inlinings.js";
import { isJavaScript } from "../../files/index.js";
import { namedBy, type References } from "../../names/index.js";
import { unlessTooDeep } from "../nesting.js";
import { exportedBy, grouped, joined, plainText, spell, type Spelling } from "../spelling.js";
import { TypeNames } from "../written/type-names.js";
import { writeType } from "../written/type-writer.js";
import { hasAnnotations, withAnnotations } from "./annotations.js";
import { isOwnType, referentOf } from "./own-types.js";
import type { StatedTypeFinder, Written } from "./finder.js";

/** A copy of the model with the types that the user states: those of whole models, and those in decorated classes. */
export function withStatedTypes(model: SchemaModel, statedTypes: StatedTypeFinder): SchemaModel {
  const { references } = statedTypes;
  const names = new TypeNames(references, () => true, true);
  const spelled: Spelling[] = [];
  const models = model.models.map((each): Model => {
    if (each.fromClass) return each;
    const written = unlessTooDeep(() => statedTypes.ofModel(each, model.schemas.get(each.schema)!)) ?? [];
    const own = written.filter(({ types }) => types.some((type) => isOwnType(type, references)));
    if (!own[0]) return each;
    const type = each.ambiguous ? undefined : unlessTooDeep(() => modelType(own[0]!, names));
    if (type) spelled.push(type);
    return { ...each, stated: own.map(placeOf), statedModelType: type?.text };
  });
  const schemas = new Map(model.schemas);
  for (const [id, schema] of schemas)
    if (hasAnnotations(schema)) schemas.set(id, withAnnotations(schema, names, spelled));
  return {
    ...model,
    models,
    schemas,
    inlined: new Map([...model.inlined, ...inlinedTypes(spelled, names.inlinings)]),
  };
}

function placeOf({ on, of, types: [node] }: Written): StatedType {
  return { on, of, range: { file: node.getSourceFile().fileName, start: node.getStart(), end: node.end } };
}

/**
 * The type that the user gives a model. Undefined if a part is loose, since it might not be assignable to the user's.
 */
function modelType(stated: Written, names: TypeNames): Spelling | undefined {
  const write = (node: ts.Node): Spelling => writeType(node, { root: node }, names);
  const type = stated.of === "model" ? ofModel(stated, write) : ofSchema(stated, names, write);
  const { losses, open } = withLosses(type ?? spell(), names.inlinings);
  const isWhole = type && losses.length === 0 && !open && !isCircular(stated, type);
  return isWhole ? type : typeOfVariable(stated, names.references);
}

type Write = (node: ts.Node) => Spelling;

function ofModel({ on, types: [first, second] }: Written, write: Write): Spelling | undefined {
  if (on === "return" && ts.isTypeReferenceNode(first) && first.typeName.getText() === "Promise")
    return first.typeArguments?.[0] && write(first.typeArguments[0]);
  if (on !== "model")
    return write(ts.isUnionTypeNode(first) ? (first.types.find(ts.isTypeReferenceNode) ?? first) : first);
  // A helper's type parameters may mean anything.
  if (!/^(model|discriminator)$/.test(finalName((first.parent as ts.CallExpression).expression) ?? ""))
    return undefined;
  return second ? write(second) : mongooseModel([write(first)]);
}

/** The type of `model(name, schema)`, given the type arguments of `Schema`. */
function ofSchema({ on, types }: Written, { references }: TypeNames, write: Write): Spelling | undefined {
  const [first] = types;
  const isSchema =
    on === "schema"
      ? finalName((first.parent as ts.NewExpression).expression) === "Schema"
      : referentOf(first, references)?.kind === "package" && namedBy(first)?.at(-1) === "Schema";
  const given = on === "schema" ? types : ((first as ts.NodeWithTypeArguments).typeArguments ?? []);
  if (!isSchema || given.length === 0) return undefined;
  const [data, , methods, helpers, virtuals, statics] = given.map(write);
  const parameters = [data, helpers, methods, ...(references.settings.mongooseMajor > 6 ? [virtuals] : [])];
  const model = mongooseModel(
    parameters.slice(0, parameters.findLastIndex(Boolean) + 1).map((each) => each ?? spell("{}")),
  );
  return statics ? spell(model, " & ", grouped(statics)) : model;
}

function mongooseModel(parameters: Spelling[]): Spelling {
  return spell(exportedBy("mongoose", ["Model"]), "<", joined(parameters, ", "), ">");
}

/** Whether the type has `typeof X` inside the declaration of `X`, which `models.X` would make circular. */
function isCircular({ types: [node] }: Written, type: Spelling): boolean {
  const text = plainText(type);
  const around = (each: ts.Node): boolean => text.includes(`typeof ${nameOf(each) ?? "\0"}`);
  return ts.findAncestor(node, around) !== undefined;
}

/** `typeof User` for an annotated variable. It cannot be circular, since the compiler ignores the initializer. */
function typeOfVariable({ on, of, types: [node] }: Written, references: References): Spelling | undefined {
  const { parent } = node;
  const local = nameOf(parent);
  const { fileName: file } = node.getSourceFile();
  if (on !== "variable" || of !== "model" || local === undefined || isJavaScript(file)) return undefined;
  const name = references.importableAs(parent, local);
  return name === undefined
    ? undefined
    : spell("typeof ", { kind: "import", from: { file }, name, localName: local });
}
