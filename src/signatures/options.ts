import type { Settings } from "../config/index.js";
import type { DtsFile } from "../dts/index.js";
import type { OwnerRole, SchemaId, SchemaModel } from "../model/index.js";

/** The prefix of the names that exist only in a draft, such as those of probes. */
export const DRAFT_PREFIX = "mtgen$";

/** The output before inference, for the checker to read, and the names of each schema's types in it. */
export interface Draft {
  file: DtsFile;
  names: {
    families: Map<SchemaId, Record<OwnerRole | "lean", string>>;
    /** Only these schemas have a model type and a query type. */
    roots: Set<SchemaId>;
  };
}

export interface SignatureOptions {
  settings: Settings;
  draft: (model: SchemaModel) => Draft;
}
