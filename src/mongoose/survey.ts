import type { ts } from "@ts-morph/common";
import type { Diagnostic } from "../diagnostics/index.js";
import type { Project } from "../project/index.js";
import { withoutProse } from "./mentions.js";
import { prefilter } from "./prefilter.js";
import { sitesOf } from "./site-index.js";
import { looksLikeModelFile, type Site } from "./sites.js";
import { callersOf } from "./wrappers.js";

/** How many wrappers may stand between `model()` and the code that names a model. */
const MAX_WRAPPER_DEPTH = 3;
/** Each costs a search of all sources. Past this many, a wrapper is entered without its callers. */
const MAX_WRAPPERS = 100;

/** Which files are worth running, as far as syntax tells. What they do is for the evaluator to find. */
export interface Survey {
  /** The sources that hold a site, in the order to run them. */
  entries: string[];
  /** By file, the names by which it calls functions that register a model. */
  wrapperNames: Map<string, string[]>;
  /** Why files that look like model files cannot be read. */
  problems: Diagnostic[];
  /** The sources that may add to the types of a module. */
  augmenting: string[];
  /** The sources that may use `InferSchemaType`. */
  inferring: string[];
}

export function surveySources(project: Project, given: readonly string[]): Survey {
  const prefiltered = new Map(given.map((file) => [file, prefilter(project, file)]));
  const sources = given.filter((file) => !prefiltered.get(file)!.isBundle);
  const wrapperNames = new Map<string, string[]>();
  const problems: Diagnostic[] = [];
  const found = new Map<string, SiteSummary>();
  const followed = new Set<ts.Node>();
  let wave = sources.filter((file) => prefiltered.get(file)!.mayHoldSites);
  for (let depth = 0; wave.length > 0 && depth <= MAX_WRAPPER_DEPTH; depth++) {
    const wrappers = wave.flatMap((file) => {
      const summary = summarize(project, file, wrapperNames.get(file));
      if (summary.problem) problems.push(summary.problem);
      if (summary.hasSites) found.set(file, summary);
      const sites = summary.hasWrappers ? sitesIn(project, file, wrapperNames.get(file)) : [];
      return sites.flatMap(({ wrapper }) => wrapper ?? []);
    });
    const callers = wrappers.flatMap((wrapper) => {
      if (followed.has(wrapper) || followed.size >= MAX_WRAPPERS) return [];
      followed.add(wrapper);
      return callersOf(wrapper, sources, project);
    });
    for (const { file, names } of callers)
      wrapperNames.set(file, [...new Set([...(wrapperNames.get(file) ?? []), ...names])]);
    wave = [...new Set(callers.map(({ file }) => file))];
  }
  const isEarly = (file: string): number => Number(found.get(file)!.isEarly);
  const entries = sources.filter((file) => found.has(file)).sort((a, b) => isEarly(b) - isEarly(a));
  const augmenting = given.filter((file) => prefiltered.get(file)!.declaresModule);
  const inferring = given.filter((file) => prefiltered.get(file)!.mayInferSchemaTypes);
  return { entries, wrapperNames, problems, augmenting, inferring };
}

/** What a file's tree shows, which spares later runs the parsing. */
interface SiteSummary {
  hasSites: boolean;
  hasWrappers: boolean;
  isEarly: boolean;
  problem: Diagnostic | undefined;
}

function summarize(project: Project, file: string, wrappers: string[] = []): SiteSummary {
  return project.memo.getSaved(`sites ${wrappers.join()} ${file}`, project.files, (files) => {
    const own = project.over(files);
    const { source, problem } = own.parse(file);
    const sites = sitesIn(own, file, wrappers);
    const isNeeded = problem && looksLikeModelFile(source ? withoutProse(source) : (own.text(file) ?? ""));
    return {
      hasSites: sites.length > 0,
      hasWrappers: sites.some(({ wrapper }) => wrapper),
      isEarly: sites.some(({ isEarly }) => isEarly),
      problem: isNeeded ? { ...problem, severity: "error" } : undefined,
    };
  });
}

function sitesIn(project: Project, file: string, wrappers: string[] | undefined): Site[] {
  const { source, problem } = project.parse(file);
  return source && !problem ? sitesOf(source, wrappers).sites : [];
}
