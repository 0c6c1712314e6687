import type { Settings } from "../config/index.js";
import { applyLevels, CODES, sortDiagnostics, type Diagnostic, type Location } from "../diagnostics/index.js";
import { findSources, isSourceFile } from "../files/index.js";
import type { Project } from "../project/index.js";
import { openLinter } from "./open.js";

interface ProjectReport {
  diagnostics: Diagnostic[];
  models: number;
  /** Absent where there is an error among the diagnostics. */
  queries?: { checked: number; untied: Location[] };
}

/** The warnings about schemas that also keep queries from being checked. The others bear only on types. */
const LIMITING = new Set<string>([
  CODES.unknownFields,
  CODES.unknownModel,
  CODES.duplicateModel,
  CODES.unreadablePlugin,
]);

/** Checks the files that `paths` name, or else all. */
export function lintProject(project: Project, settings: Settings, paths: string[]): ProjectReport {
  const named = paths.length > 0 ? filesAt(project, settings, paths) : undefined;
  const { linter, model, sources, diagnostics } = openLinter(project, settings, paths);
  const models = model.models.length;
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  if (errors.length > 0) return { diagnostics: errors, models };

  const reports = (named ?? sources).map((file) => linter.lint(file));
  const limits = diagnostics
    .filter(({ code, location }) => LIMITING.has(code) && (!named || named.includes(location?.file ?? "")))
    .map((each): Diagnostic => ({ ...each, severity: "note" }));
  const findings = reports.flatMap(({ findings }) =>
    findings.map(({ written, meant, ...diagnostic }) => diagnostic),
  );
  return {
    diagnostics: [...applyLevels(limits, settings.diagnostics, project.text), ...sortDiagnostics(findings)],
    models,
    queries: {
      checked: reports.reduce((sum, { checked }) => sum + checked, 0),
      untied: reports.flatMap(({ untied }) => untied),
    },
  };
}

/** A hook runner appends whichever files have changed, so a file that is no source, or is excluded, is passed over. */
function filesAt({ files }: Project, settings: Settings, paths: string[]): string[] {
  const isFile = (path: string): boolean => files.kind(path) === "file";
  const patterns = paths.filter((path) => !isFile(path));
  const found = patterns.length > 0 ? findSources(files, { ...settings, include: patterns }) : [];
  const wanted = paths
    .filter((path) => isFile(path) && isSourceFile(path))
    .map((path) => files.realPath(path));
  const allowed = new Set(
    wanted.length > 0 ? findSources(files, { ...settings, include: [settings.root, ...wanted] }) : [],
  );
  return [...new Set([...found, ...wanted.filter((path) => allowed.has(path))])];
}
