import type { Settings } from "../config/index.js";
import { findSources } from "../files/index.js";
import { isInstalled, type Project } from "../project/index.js";
import { prefilter } from "./prefilter.js";

const SPECIFIER = /\b(?:from|import|require\s*\()\s*["']([^"'\n]+)["']/g;
const GATHERS_MODELS = /\/(index|[^/]*models?)\.\w+$/i;
const REGISTERS = /\bmodel\s*[(<]|ModelForClass\b|oose\w*\.forFeature/;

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
    const text = project.text(file) ?? "";
    const holdsSites = prefilter(project, file).mayHoldSites;
    if (holdsSites && !given.has(file) && REGISTERS.test(text)) added.push(file);
    if (!holdsSites && !GATHERS_MODELS.test(file) && !text.includes("@Module(")) continue;
    for (const [, specifier = ""] of text.matchAll(SPECIFIER)) {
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
