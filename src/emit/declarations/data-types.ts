import type { Schema } from "../../model/index.js";
import { declareIdType } from "../fields/branded-ids.js";
import { declareView } from "../fields/data-views.js";
import { differsFromLean } from "../fields/view-names.js";
import { INPUT, LEAN, ownView } from "../fields/views.js";
import type { Output } from "../output.js";
import { declareType, type Statement } from "../../dts/index.js";

/** The types of a schema that hold data only. They are aliases, since an interface does not fit `Record<string, unknown>`. */
export function declareDataTypes(schema: Schema, output: Output): Statement[] {
  const family = output.family(schema);
  const serialized = [ownView(schema, "object"), ownView(schema, "json")];
  const same = serialized.filter((view) => !differsFromLean(schema, view, output));
  return [
    ...declareIdType(schema, output),
    ...[LEAN, INPUT, ...serialized.filter((view) => !same.includes(view))].flatMap((view) =>
      declareView(schema, view, output, family[view.role]),
    ),
    ...same.map((view) => declareType(family[view.role], family.lean)),
  ];
}
