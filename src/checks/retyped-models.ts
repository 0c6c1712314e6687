import { ts } from "@ts-morph/common";
import type { Settings } from "../config/index.js";
import { isAugmented, keepsOwnTypes, type Model, type SchemaModel } from "../model/index.js";
import { finalName, walk, type Project } from "../project/index.js";

/** The names of the models whose type the output changes with no edit to the project's code. */
export function retypedModels({ models }: SchemaModel, project: Project, settings: Settings): string[] {
  if (settings.compat || !settings.importMongoose) return [];
  const changesType = (model: Model): boolean =>
    !keepsOwnTypes(model) || (model.statedModelType !== undefined && isReadFromModels(model, project));
  return models.filter((model) => isAugmented(model, settings) && changesType(model)).map(({ name }) => name);
}

/** `models.User || model<IUser>(…)` is a `Model<any>` under Mongoose's own types. */
function isReadFromModels({ name, location }: Model, project: Project): boolean {
  const { source } = project.parse(location.file);
  let found = false;
  if (source) walk(source, (node) => void (found ||= nameReadFromModels(node) === name));
  return found;
}

/** The `User` of `models.User` or `mongoose.models["User"]`. */
export function nameReadFromModels(node: ts.Node): string | undefined {
  const isAccess = ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
  return isAccess && finalName(node.expression) === "models" ? finalName(node) : undefined;
}
