import type { Output } from "../output.js";
import { queryAugmentation, unionOverloads } from "../queries/index.js";
import type { Statement, Support } from "../../dts/index.js";
import { collectionOverloads } from "./casting.js";
import { writeOverloads } from "./creation.js";
import { lookedUpOverloads } from "./looked-up.js";
import { pluginOverloads } from "./plugins.js";
import { declareRegistry } from "./registry.js";
import { statedStrictOverloads } from "./strict-create.js";
import { inferenceHint, modelVariance } from "./variance.js";

/** What the generated file adds to Mongoose's own declarations. */
export function declareAugmentation(output: Output): Statement[] {
  const registry = declareRegistry(output);
  const body = [
    ...registry.members,
    ...statedStrictOverloads(output),
    ...(output.settings.sharedOverloads ? sharedOverloads(output) : []),
  ];
  return [...registry.declarations, { kind: "machinery", home: "mongoose", body }];
}

/** These merge into interfaces that every model, query and schema has, whether it is generated or not. */
function sharedOverloads(output: Output): Support[] {
  return [
    ...modelVariance(output),
    ...inferenceHint(output),
    ...pluginOverloads(output),
    ...collectionOverloads(output),
    ...lookedUpOverloads(output),
    ...unionOverloads(output),
    ...writeOverloads(output),
    ...queryAugmentation(output),
  ];
}
