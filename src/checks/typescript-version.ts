import type { Settings } from "../config/index.js";
import { CODES, type Diagnostic } from "../diagnostics/index.js";

/** Says what the output leaves out for a compiler that could not parse it. */
export function checkTypeScriptVersion({
  typescriptVersion,
  importMongoose,
  compat,
}: Settings): Diagnostic[] {
  if (!typescriptVersion || typescriptVersion[0] >= 5 || !importMongoose || compat) return [];
  const writes =
    typescriptVersion[0] < 4 || typescriptVersion[1] < 3 ? ", and fields take only what they read as" : "";
  return [
    {
      severity: "note",
      code: CODES.oldTypeScript,
      message: `On TypeScript ${typescriptVersion.join(".")}, populate() narrows by a string alone${writes}.`,
      hint: "TypeScript 5.0 or later gets all of the generated types.",
    },
  ];
}
