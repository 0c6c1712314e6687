import type { Settings } from "../config/index.js";
import { sortDiagnostics, type Diagnostic } from "../diagnostics/index.js";
import { diskFiles, libraries } from "../files/index.js";
import { formatOutput } from "../format/index.js";
import { openProject } from "../project/index.js";
import { detectLayout } from "./code/layout.js";
import { printModel } from "./code/model-file.js";
import { notingIn } from "./notes.js";
import { readModels, type Sources } from "./read-models.js";

export interface Scaffold {
  files: { path: string; text: string; model: string }[];
  notes: Diagnostic[];
}

/** The model files for `folder`, as text. Throws a Failure for a source that cannot be read. */
export async function scaffoldModels(
  sources: Sources,
  folder: string,
  settings: Settings,
): Promise<Scaffold> {
  const notes: Diagnostic[] = [];
  const models = readModels(sources, settings.mongooseMajor, notingIn(notes));
  const project = openProject(settings, diskFiles);
  const layout = detectLayout(project, folder);
  const files: Scaffold["files"] = [];
  for (const model of models) {
    const path = `${folder}/${layout.claimFileName(model.name)}`;
    const draft = printModel(model, layout.isCommonJs, settings.mongooseMajor);
    const formatted = settings.format ? await formatOutput(draft, path, project) : undefined;
    notes.push(...(formatted?.diagnostics ?? []));
    const text = formatted && formatted.text !== draft ? formatted.text : await inOwnStyle(draft);
    files.push({ path, text, model: model.name });
  }
  return { files, notes: sortDiagnostics(notes) };
}

/** Wide enough for most fields to take one line. Babel's parser gives the same result as TypeScript's, and sooner. */
function inOwnStyle(draft: string): Promise<string> {
  return libraries.prettier()(draft, { printWidth: 100 }, "babel-ts");
}
