import type { Settings } from "../../config/index.js";
import { isDeclarationFile, isJavaScript, moduleStem, parentOf } from "../../files/index.js";
import type { Model, Schema, SchemaModel } from "../../model/index.js";
import { isInstalled, type Project } from "../../project/index.js";
import type { Survey } from "../survey.js";
import { usageIn } from "./file-usage.js";

/** Adds what the project's code does with its models, where the types have to allow for it. */
export function withUsage(
  model: SchemaModel,
  { augmenting, inferring }: Pick<Survey, "augmenting" | "inferring">,
  project: Project,
  settings: Settings,
): SchemaModel {
  return {
    ...model,
    models: model.models.map((each) => withModelUsage(each, model.schemas.get(each.schema)!, project)),
    schemas: new Map([...model.schemas].map(([id, schema]) => [id, withCastTypes(schema, project)])),
    infersSchemaTypes: inferring.some((file) => usageIn(project, file).infersSchemaTypes),
    mergedInterfaces: mergedInterfaces(augmenting, project, settings),
  };
}

function withModelUsage(model: Model, schema: Schema, project: Project): Model {
  const { name, location, registrations } = model;
  const { lookedUp, deleted } = usageIn(project, location.file);
  const isCopied = registrations.some(({ call: { file, start, end } }) =>
    usageIn(project, file).schemaReads.some((at) => at >= start && at < end),
  );
  return {
    ...model,
    ...((lookedUp.includes(name) || lookedUp.includes(null)) && { isLookedUp: true }),
    ...(deleted.includes(name) && { isDeleted: true }),
    ...(isCopied && { isCopied }),
    ...(passesInstance(schema.location.file, project) && { passesInstance: true }),
  };
}

function passesInstance(file: string, project: Project): boolean {
  const { passesDocument, imports } = usageIn(project, file);
  if (isJavaScript(file) || !passesDocument) return false;
  const imported = imports.flatMap((specifier) => project.resolve(specifier, file) ?? []);
  // The search of the text only spares the parsing.
  return [file, ...imported].some(
    (each) =>
      !isInstalled(each) &&
      project.text(each)?.includes("InstanceType") &&
      usageIn(project, each).namesInstanceType,
  );
}

function withCastTypes(schema: Schema, project: Project): Schema {
  const members = [...schema.methods, ...schema.statics, ...schema.queries];
  const files = [...new Set(members.map(({ location }) => location.file))].filter(
    (file) => !isInstalled(file),
  );
  const castTypes = [...new Set(files.flatMap((file) => usageIn(project, file).castTypes))];
  return castTypes.length > 0 ? { ...schema, castTypes } : schema;
}

/** The interfaces that the project adds to the output's module, in a source or in a `.d.ts` beside the output. */
function mergedInterfaces(sources: string[], project: Project, { output }: Settings): string[] {
  const stem = moduleStem(output);
  const namesOutput = (specifier: string): boolean =>
    moduleStem(specifier.replace(/js$/, "ts")).replace(/^[#~@]/, "") === stem;
  const beside = project.files
    .list(parentOf(output))
    .map(({ name }) => `${parentOf(output)}/${name}`)
    .filter((path) => isDeclarationFile(path) && path !== output);
  return [...sources.filter((path) => !isJavaScript(path)), ...beside]
    .filter((path) => project.text(path)?.includes(stem))
    .flatMap((path) => usageIn(project, path).augmentations)
    .flatMap(({ specifier, interfaces }) => (namesOutput(specifier) ? interfaces : []));
}
