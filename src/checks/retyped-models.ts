import type { Settings } from "../config/index.js";
import { isAugmented, keepsOwnTypes, type Model, type SchemaModel } from "../model/index.js";

/** The names of the models whose type the output changes with no edit to the project's code. */
export function retypedModels({ models }: SchemaModel, settings: Settings): string[] {
  if (settings.compat || !settings.importMongoose) return [];
  // `models.User || model<IUser>(…)` is a `Model<any>` under Mongoose's own types.
  const changesType = (model: Model): boolean =>
    !keepsOwnTypes(model) || (model.statedModelType !== undefined && !!model.isLookedUp);
  return models.filter((model) => isAugmented(model, settings) && changesType(model)).map(({ name }) => name);
}
