import type { Settings } from "../config/index.js";
import { Machine, Module, optionsOf, type Home, type Obj, type Value } from "../evaluate/index.js";
import type { Project } from "../project/index.js";
import { Context } from "./describe/context.js";
import type { Findings } from "./describe/findings.js";
import { describeAll } from "./describe/models.js";
import { enterUncalled } from "./uncalled-functions.js";
import { Library } from "./library/library.js";
import { isSchema } from "./library/schema.js";
import type { Survey } from "./survey.js";
import { reportUnreached } from "./unreached.js";

export interface Surveyed {
  project: Project;
  survey: Survey;
  settings: Settings;
}

export interface Evaluation {
  m: Machine;
  findings: Map<Home, Findings>;
}

/** Evaluates some of the entries in a world of their own. `otherNames` are the models that the rest register. */
export function evaluateEntries(
  { project, survey, settings }: Surveyed,
  entries: string[],
  otherNames: string[],
): Evaluation {
  const library = new Library(survey, settings, (environment) => new Machine(project, environment));
  const { m } = library;

  const modules = entries
    .map((file) => m.task(file, () => m.modules.load(file)))
    .filter((each) => each instanceof Module);
  for (const module of modules) m.task(module.source.fileName, () => module.run());
  const returned = enterUncalled(m, survey);

  const offered = new Map<Obj, string>();
  const offer = (value: Value, name: string): void => {
    for (const option of optionsOf(value)) {
      if (!isSchema(m, option)) continue;
      m.dependencies.use(option.home);
      if (!offered.has(option)) offered.set(option, name);
    }
  };
  for (const module of modules) {
    m.task(module.source.fileName, () =>
      module.loadedExports().forEach(([name, value]) => offer(value, name)),
    );
  }
  for (const value of [...returned, ...library.bareSchemas]) offer(value, "default");

  const context = new Context(library);
  describeAll(context, offered, otherNames);
  reportUnreached(context, survey);
  return { m, findings: context.findings };
}
