import type { Settings } from "../config/index.js";
import type { DtsFile } from "../dts/index.js";
import type { SchemaId, SchemaModel } from "../model/index.js";

/** Starts each name that only a draft has. */
export const DRAFT_PREFIX = "mtgen$";

/** The declarations that would be written for a model, and what each schema's types are called in them. */
export interface Draft {
  file: DtsFile;
  text: string;
  names: Map<SchemaId, { lean: string; document: string; model?: string; query?: string }>;
}

export interface SignatureOptions {
  settings: Settings;
  draft: (model: SchemaModel) => Draft;
}
