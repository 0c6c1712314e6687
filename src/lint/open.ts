import type { Settings } from "../config/index.js";
import type { Diagnostic } from "../diagnostics/index.js";
import { findSources, isWithin } from "../files/index.js";
import type { SchemaModel } from "../model/index.js";
import { readSchemas } from "../mongoose/index.js";
import type { Project } from "../project/index.js";
import { Linter } from "./linter.js";

export interface Opened {
  linter: Linter;
  model: SchemaModel;
  /** Every file that may hold a query. */
  sources: string[];
  /** What reading the schemas reported. */
  diagnostics: Diagnostic[];
}

/** A file that may call `mongoose.set` or add a global plugin, as the one that connects often does. */
const MAY_CONFIGURE = /\b(mongoose|connection)\s*\.\s*(set|plugin)\s*\(/i;

/** Reads a project's schemas. `include` says where those are, while the queries may be anywhere in the project. */
export function openLinter(project: Project, given: Settings, paths: string[] = []): Opened {
  const settings = { ...given, checksQueries: true };
  const find = (include: string[]): string[] =>
    project.memo.getSaved(
      `sources ${JSON.stringify([settings.root, include, settings.exclude])}`,
      project.files,
      (files) => findSources(files, { ...settings, include }),
    );
  const outside = paths.filter((path) => !isWithin(settings.root, path));
  const everywhere = [...find([]), ...(outside.length > 0 ? find(outside) : [])];
  const included = settings.include.length > 0 ? find(settings.include) : everywhere;
  const configuring =
    included === everywhere ? [] : everywhere.filter((file) => MAY_CONFIGURE.test(project.text(file) ?? ""));
  const { model, diagnostics } = readSchemas(project, [...new Set([...included, ...configuring])], settings);
  const sources = [...new Set([...everywhere, ...included])];
  return { linter: new Linter(project, model, settings, sources), model, sources, diagnostics };
}
