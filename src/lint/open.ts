import type { Settings } from "../config/index.js";
import type { Diagnostic } from "../diagnostics/index.js";
import { isWithin } from "../files/index.js";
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
  const outside = paths.filter((path) => !isWithin(settings.root, path));
  const everywhere = [...project.sources([]), ...(outside.length > 0 ? project.sources(outside) : [])];
  const included = settings.include.length > 0 ? project.sources(settings.include) : everywhere;
  const configuring =
    included === everywhere ? [] : everywhere.filter((file) => MAY_CONFIGURE.test(project.text(file) ?? ""));
  const { model, diagnostics } = readSchemas(project, [...new Set([...included, ...configuring])], settings);
  const sources = [...new Set([...everywhere, ...included])];
  return { linter: new Linter(project, model, settings, sources), model, sources, diagnostics };
}
