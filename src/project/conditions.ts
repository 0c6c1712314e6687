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
  const isNodeModule =
    module !== undefined && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  const goesByPackage = module === undefined || isNodeModule;
  const marked = /\.([cm])[jt]s$/.exec(importer)?.[1];
  const isEsm = marked
    ? marked === "m"
    : goesByPackage
      ? owner?.manifest.type === "module"
      : module >= ts.ModuleKind.ES2015;
  const [own, other] = isEsm ? ["import", "require"] : ["require", "import"];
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
