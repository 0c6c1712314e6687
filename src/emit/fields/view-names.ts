import type { FieldType, Schema } from "../../model/index.js";
import { declareView } from "../declarations/data-types.js";
import type { Output } from "../output.js";
import { claimFamily } from "../name-table.js";
import { tableType } from "./type-table.js";
import { inheritedView, isSerialized, LEAN, ownView, serializationOf, type View } from "./views.js";

/** The name of a schema's type in a view: the lean one wherever that is the same type. */
export function viewName(schema: Schema, view: View, output: Output): string {
  const family = output.family(schema);
  if (!isSerialized(view)) return family[view.role];
  if (!differsFromLean(schema, view, output)) return family.lean;
  if (view === ownView(schema, view)) return family[view.role];
  return output.onlyOnce(view, family, () => {
    const { pool } = output.names;
    const name = claimFamily(pool, pool.claim(`${family.lean}Inner`))[view.role];
    output.pending.push(() => declareView(schema, view, output, name));
    return name;
  });
}

export function embeddedName(schema: Schema, parentView: View, output: Output): string {
  return viewName(schema, inheritedView(schema, parentView, output.settings.mongooseMajor), output);
}

export function differsFromLean(schema: Schema, view: View, output: Output): boolean {
  return output.once(view, schema, () => reachesDifference(schema, view, output));
}

function reachesDifference(root: Schema, rootView: View, output: Output): boolean {
  const seen = new Map<Schema, View[]>();

  function schemaDiffers(schema: Schema, view: View): boolean {
    const views = seen.get(schema) ?? [];
    if (views.includes(view)) return false;
    seen.set(schema, [...views, view]);
    if (schema.leanVirtuals === "byDefault") return true;
    if (isSerialized(view)) {
      const { virtuals, versionKey, transform } = serializationOf(schema, view.role);
      if (virtuals || !versionKey || transform) return true;
    } else if (schema.discriminators) return true;
    return (
      schema.fields.some(({ type }) => typeDiffers(type, view)) ||
      !!schema.discriminators?.variants.some((each) => typeDiffers({ kind: "subdocument", ...each }, view))
    );
  }

  function typeDiffers(type: FieldType, view: View): boolean {
    switch (type.kind) {
      case "scalar":
        if (type.ref && (type.ref.autopopulate || output.settings.refs === "union")) return true;
        return tableType(type.name, view, output) !== tableType(type.name, LEAN, output);
      case "array":
        return typeDiffers(type.of, view);
      case "map":
        return !view.flattenMaps || typeDiffers(type.of, view);
      case "nested":
        return type.fields.some((field) => typeDiffers(field.type, view));
      case "union":
        return type.of.some((each) => typeDiffers(each, view));
      case "subdocument": {
        const child = output.schema(type.schema);
        return schemaDiffers(child, inheritedView(child, view, output.settings.mongooseMajor));
      }
      default:
        return false;
    }
  }

  return schemaDiffers(root, rootView);
}
