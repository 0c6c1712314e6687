import { ts } from "@ts-morph/common";
import type { Settings } from "../config/index.js";
import { findSources } from "../files/index.js";
import { finalName, isInstalled, walk, type Project } from "../project/index.js";
import { specifierOf } from "./mentions.js";
import { prefilter } from "./prefilter.js";
import { sitesOf } from "./site-index.js";

const GATHERS_MODELS = /\/(index|[^/]*models?)\.\w+$/i;

/**
 * The sources, with the model files that they import from the rest of the project: loading `models/index.ts`
 * registers all that it passes on.
 */
export function withImportedModels(project: Project, sources: string[], settings: Settings): string[] {
  if (settings.include.length === 0) return sources;
  const given = new Set(sources);
  const reached = new Set(sources);
  const added: string[] = [];
  for (const file of reached) {
    const { registers, specifiers } = linksOf(project, file);
    if (registers && !given.has(file)) added.push(file);
    for (const specifier of specifiers) {
      const target = specifier === "mongoose" ? undefined : project.resolve(specifier, file);
      if (target?.startsWith(`${settings.root}/`) && !isInstalled(target)) reached.add(target);
    }
  }
  // Discovery knows what `exclude` rules out.
  const allowed =
    added.length > 0
      ? findSources(project.files, { ...settings, include: [...sources.slice(0, 1), ...added] })
      : [];
  return [...sources, ...allowed.filter((file) => !given.has(file))];
}

interface Links {
  registers: boolean;
  /** The file's imports, if it may lead to models: it holds a site, or is a barrel or a Nest module. */
  specifiers: string[];
}

function linksOf(project: Project, file: string): Links {
  return project.memo.getSaved(`links ${file}`, project.files, (files) => {
    const own = project.over(files);
    const isBarrel = GATHERS_MODELS.test(file);
    const mayLead = isBarrel || prefilter(own, file).mayHoldSites || own.text(file)?.includes("@Module");
    const source = mayLead ? own.parse(file).source : undefined;
    if (!source) return { registers: false, specifiers: [] };
    const { sites } = sitesOf(source);
    const specifiers: string[] = [];
    let leads = isBarrel || sites.length > 0;
    const registers = sites.some(({ kind }) => kind === "model");
    walk(source, (node) => {
      const specifier = specifierOf(node);
      if (specifier !== undefined) specifiers.push(specifier);
      const callee = ts.isCallExpression(node) ? finalName(node.expression) : undefined;
      leads ||= callee === "Module" || callee === "model";
    });
    return { registers, specifiers: leads ? specifiers : [] };
  });
}
