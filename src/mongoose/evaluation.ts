import type { Settings } from "../config/index.js";
import {
  LIMITS,
  Module,
  optionsOf,
  type Machine,
  type Obj,
  type Slot,
  type Value,
} from "../evaluate/index.js";
import type { Project } from "../project/index.js";
import { Context } from "./describe/context.js";
import type { Findings } from "./describe/findings.js";
import { describeAll } from "./describe/models.js";
import { enterUncalled } from "./uncalled-functions.js";
import { Library } from "./library/library.js";
import { isSchema } from "./library/schema.js";
import { SiteIndex } from "./site-index.js";
import type { Survey } from "./survey.js";
import { leftoverClasses } from "./typegoose/leftovers.js";
import { reportUnreached } from "./unreached.js";

export interface Evaluation {
  findings: Findings;
  context: Context;
  /** The entries that can be evaluated again by themselves: see `Isolation`. */
  isolated: Set<string>;
}

/**
 * Runs the files that the survey has picked, and describes the schemas that they leave. `otherNames` are the models
 * of the entries that it leaves out.
 */
export function evaluateEntries(
  project: Project,
  survey: Survey,
  settings: Settings,
  otherNames: string[] = [],
): Evaluation {
  const sites = new SiteIndex(project, survey);
  const library = new Library(sites, settings);
  const { m } = library;
  if (otherNames.length > 0) library.registry.byName.slots = new PartialRegistry(m, new Set(otherNames));

  const modules = survey.entries.map((file) => m.modules.load(file)).filter((each) => each instanceof Module);
  for (const module of modules) module.run();
  const returned = enterUncalled(m, sites);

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
  context.modelNames = new Set(otherNames);
  describeAll(context, offered);
  context.findings.diagnostics.push(...reportUnreached(context, sites), ...project.tsconfigs.diagnostics);
  // The budget is shared, so once it runs low, any module's result may depend on what the others have spent.
  const hasSpareBudget = m.budget.used < LIMITS.totalSteps / 2;
  const isolated = survey.entries.filter((file) => hasSpareBudget && !m.isolation.entangled.has(file));
  return { findings: context.findings, context, isolated: new Set(isolated) };
}

/** The slots of `mongoose.models` in a partial evaluation. Code that asks for a left-out model is not isolated. */
class PartialRegistry extends Map<string, Slot> {
  constructor(
    private readonly m: Machine,
    private readonly missing: Set<string>,
  ) {
    super();
  }

  override get(name: string): Slot | undefined {
    if (this.missing.has(name)) this.m.isolation.entangle();
    return super.get(name);
  }

  override has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  override keys(): MapIterator<string> {
    this.m.isolation.entangle();
    return super.keys();
  }

  override [Symbol.iterator](): MapIterator<[string, Slot]> {
    this.m.isolation.entangle();
    return super.entries();
  }
}
