import type { Settings } from "../config/index.js";
import { CODES, type Diagnostic } from "../diagnostics/index.js";

/** Says what the output leaves out for a compiler that could not parse it. */
export function checkTypeScriptVersion({
  typescriptVersion,
  importMongoose,
  compat,
}: Settings): Diagnostic[] {
  if (!typescriptVersion || typescriptVersion[0] >= 5 || !importMongoose || compat) return [];
  const [major, minor] = typescriptVersion;
  const writes = minor < 3 ? ", and fields take only what they read as" : "";
  const left =
    major < 4 || minor < 1
      ? "only the data types are written"
      : `populate() narrows by a string alone${writes}`;
  return [
    {
      severity: "note",
      code: CODES.oldTypeScript,
      message: `On TypeScript ${typescriptVersion.join(".")}, ${left}.`,
      hint: "TypeScript 5.0 or later gets all of the generated types.",
    },
  ];
}
