import type { Settings } from "../config/index.js";
import { CODES, type Diagnostic } from "../diagnostics/index.js";
import { moduleStem, parentOf, relativePath } from "../files/index.js";
import type { SchemaModel } from "../model/index.js";
import { includes, isInstalled, type Project } from "../project/index.js";

/** The types of an unedited `mongoose.model()` apply only where the compiler sees the output. */
export function checkInclusion(model: SchemaModel, project: Project, settings: Settings): Diagnostic[] {
  if (!settings.augment || !settings.importMongoose) return [];
  // The types of a decorated class are imported by name.
  const augmented = model.models.filter(({ schema }) => !model.schemas.get(schema)?.className);
  const files = augmented.map(({ location }) => location.file).filter((file) => !isInstalled(file));
  const [first] = files.filter((file) => file.startsWith(`${settings.root}/`));
  const configs = first === undefined ? [] : project.tsconfigs.applyingTo(first);
  const compiling = configs.filter((each) => files.some((file) => includes(each, file)));
  const config = compiling[0] ?? configs[0];
  if (!config || (compiling.length > 0 ? compiling : configs).some((each) => includes(each, settings.output)))
    return [];

  const stem = moduleStem(settings.output);
  const mention = new RegExp(`["'][^"'\\n]*/${stem.replace(/\W/g, "\\$&")}(\\.d)?(\\.[cm]?[jt]s)?["']`);
  if (files.some((file) => mention.test(project.text(file) ?? ""))) return [];
  const entry = relativePath(parentOf(config.path), settings.output);
  return [
    {
      severity: "warning",
      code: CODES.outputNotIncluded,
      message: `This config does not include ${entry}, so mongoose.model() will not have the generated types.`,
      location: { file: config.path, line: 1, column: 1 },
      hint: `Add "${entry}" to "include", or choose an output in a folder that is included.`,
    },
  ];
}
