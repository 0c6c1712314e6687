import { printFile } from "../../dist/dts/index.js";
import { emitDeclarations } from "../../dist/emit/index.js";
import { readSchemas } from "../../dist/mongoose/index.js";
import { projectInMemory } from "./memory.mjs";

/** What mtgen reads from files that are given as texts by relative path: `{ model, diagnostics }`. */
export function readProgram(files, options) {
  const { project, settings, sources } = projectInMemory(files, options);
  return { ...readSchemas(project, sources(), settings), project, settings };
}

/** Its declarations, with no augmentation of Mongoose, so that many can be compiled together. */
export function emitProgram(files, options) {
  const { model, diagnostics, project, settings } = readProgram(files, { augment: false, ...options });
  const { file } = emitDeclarations(model, settings, project);
  return { file, text: printFile(file), model, diagnostics };
}
