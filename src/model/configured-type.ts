import { absolutePath } from "../files/index.js";
import type { Project } from "../project/index.js";
import type { TypeName } from "./type-text.js";

/** A type as the config spells it: TypeScript, or `module#Name` with anything after it, such as `[]`. */
export function configuredType(
  type: string,
  root: string,
  project: Pick<Project, "resolve">,
): (string | (TypeName & { kind: "import" }))[] {
  const [, module, name, rest = ""] = /^([^\s"'`#]+|#[^\s#]+)#([\w$]+)([^]*)$/.exec(type) ?? [];
  if (module === undefined || name === undefined) return [type];
  if (!module.startsWith(".")) return [{ kind: "import", from: { package: module }, name }, rest];
  const file = project.resolve(module, `${root}/mtgen.config.json`) ?? absolutePath(root, module);
  return [{ kind: "import", from: { file }, name }, rest];
}
