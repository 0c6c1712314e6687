import type { Settings } from "../config/index.js";
import { Machine, Module, optionsOf, type Obj, type Value } from "../evaluate/index.js";
import type { Project } from "../project/index.js";
import { Context } from "./describe/context.js";
import type { Findings } from "./describe/findings.js";
import { describeAll } from "./describe/models.js";
import { enterUncalled } from "./uncalled-functions.js";
import { Library } from "./library/library.js";
import { isSchema } from "./library/schema.js";
import type { Survey } from "./survey.js";
import { leftoverClasses } from "./typegoose/leftovers.js";
import { reportUnreached } from "./unreached.js";

/** Runs the files that the survey has picked, and describes the schemas that they leave. */
export function evaluateEntries(project: Project, survey: Survey, settings: Settings): Findings {
  const library = new Library(survey, settings, (environment) => new Machine(project, environment));
  const { m } = library;

  const modules = [...survey.entries]
    .map((file) => m.modules.load(file))
    .filter((each) => each instanceof Module);
  for (const module of modules) module.run();
  const returned = enterUncalled(m, survey);

  const offered = new Map<Obj, string>();
  const offer = (value: Value, name: string): void => {
    for (const option of optionsOf(value)) {
      if (isSchema(m, option) && !offered.has(option)) offered.set(option, name);
    }
  };
  for (const module of modules) for (const [name, value] of module.loadedExports()) offer(value, name);
  for (const value of [...returned, ...library.bareSchemas]) offer(value, "default");
  for (const [name, schema] of leftoverClasses(m, modules)) offer(schema, name);

  const context = new Context(library);
  describeAll(context, offered);
  context.findings.diagnostics.push(...reportUnreached(context, survey));
  return context.findings;
}
