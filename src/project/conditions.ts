import { ts } from "@ts-morph/common";
import type { Package } from "./packages.js";

/**
 * The sets of conditions to try on a package's `exports` and `imports`: first tsc's own, then those that the code
 * may run under, for where that leads only to declarations or to nothing.
 */
export function conditionsFor(
  importer: string,
  owner: Package | undefined,
  { module, moduleResolution, customConditions = [] }: ts.CompilerOptions,
): string[][] {
  const [own, other] = isEsm(importer, owner, module) ? ["import", "require"] : ["require", "import"];
  const isBundled = moduleResolution === ts.ModuleResolutionKind.Bundler || module === ts.ModuleKind.Preserve;
  const custom = customConditions.filter((each) => typeof each === "string");
  const platform = isBundled ? [] : ["node"];
  return [
    [own, "types", ...platform, ...custom],
    [own, ...platform, ...custom],
    [own, "node"],
    [other, "node", ...custom],
  ];
}

function isEsm(file: string, owner: Package | undefined, module: ts.ModuleKind | undefined): boolean {
  const marked = /\.([cm])[jt]s$/.exec(file)?.[1];
  if (marked) return marked === "m";
  const { ES2015, Node16, NodeNext } = ts.ModuleKind;
  const goesByPackage = module === undefined || (module >= Node16 && module <= NodeNext);
  return goesByPackage ? owner?.manifest.type === "module" : module >= ES2015;
}
