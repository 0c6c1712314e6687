import type { Output } from "../output.js";
import { queryAugmentation } from "../queries/index.js";
import { compact } from "../text/compact.js";
import { block } from "../text/syntax.js";
import { collectionOverloads } from "./casting.js";
import { writeOverloads } from "./creation.js";
import { pluginOverloads } from "./plugins.js";
import { declareRegistry } from "./registry.js";
import { statedStrictOverloads } from "./strict-create.js";
import { inferenceHint, modelVariance } from "./variance.js";

/** What the generated file adds to Mongoose's own declarations. */
export function declareAugmentation(output: Output): string[] {
  const registry = declareRegistry(output);
  const members = [
    ...registry.members,
    ...statedStrictOverloads(output),
    ...(output.settings.sharedOverloads ? sharedOverloads(output) : []),
  ];
  return [
    ...registry.declarations,
    `// prettier-ignore\ndeclare module "mongoose" ${block([compact(members)])}`,
  ];
}

/** These merge into interfaces that every model, query and schema has, whether it is generated or not. */
function sharedOverloads(output: Output): string[] {
  return [
    ...modelVariance(output),
    ...inferenceHint(output),
    ...pluginOverloads(output),
    ...collectionOverloads(output),
    ...writeOverloads(output),
    ...queryAugmentation(output),
  ];
}
