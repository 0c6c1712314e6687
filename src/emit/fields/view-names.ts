import type { Field, FieldType, Schema, Virtual } from "../../model/index.js";
import { declareView } from "./data-views.js";
import { claimFamily } from "../name-table.js";
import type { Output } from "../output.js";
import { accessorIn } from "./accessors.js";
import { isPresent } from "./presence.js";
import { tableType } from "./type-table.js";
import {
  inheritedView,
  isSerialized,
  LEAN,
  ownView,
  runsTransforms,
  serializationOf,
  variantView,
  type View,
} from "./views.js";
import { showsId, shownVirtuals } from "./virtuals.js";

/** The name of a schema's type in a view: the lean one, or else the schema's own, wherever that is the same type. */
export function viewName(schema: Schema, view: View, output: Output): string {
  const family = output.family(schema);
  if (!isSerialized(view)) return family[view.role];
  if (!differsFromLean(schema, view, output)) return family.lean;
  return output.once(view, family, () => serializedName(schema, view, output));
}

/** Each form that a parent's options give the schema is declared once, under a name of its own. */
function serializedName(schema: Schema, view: View, output: Output): string {
  const family = output.family(schema);
  const named = output.once(viewName, schema, () => new Map<View, string>());
  const known = [...named].find(([each]) => each.role === view.role && !differs(schema, view, each, output));
  if (known) return known[1];
  if (!differs(schema, view, ownView(schema, view), output)) return family[view.role];
  const { pool } = output.names;
  const inner = output.once(claimFamily, schema, () => claimFamily(pool, pool.claim(`${family.lean}Inner`)))[
    view.role
  ];
  const name = [...named.values()].includes(inner) ? pool.claim(inner) : inner;
  named.set(view, name);
  output.pending.push(() => declareView(schema, view, output, name));
  return name;
}

/** That of a subdocument, or of a populated document. */
export function embeddedName(schema: Schema, parentView: View, output: Output): string {
  return viewName(schema, inheritedView(schema, parentView, output.settings), output);
}

export function differsFromLean(schema: Schema, view: View, output: Output): boolean {
  return output.once(view, schema, () => differs(schema, view, LEAN, output));
}

/** Whether a serialized view gives another type than `other`, which is lean or has the same role. */
function differs(root: Schema, rootView: View, rootOther: View, output: Output): boolean {
  const { refs } = output.settings;
  const seen = new Map<Schema, [View, View][]>();

  function schemaDiffers(schema: Schema, view: View, other: View): boolean {
    const pairs = seen.get(schema) ?? [];
    if (view === other || !isSerialized(view) || pairs.some(([a, b]) => a === view && b === other))
      return false;
    seen.set(schema, [...pairs, [view, other]]);
    const { transform, method } = serializationOf(schema, view.role);
    if (method) return other === LEAN;
    if (other === LEAN && schema.leanVirtuals === "byDefault") return true;
    if (transform && runsTransforms(view) !== runsTransforms(other)) return true;
    const [virtuals, otherVirtuals] = [shownVirtuals(schema, view), shownVirtuals(schema, other)];
    return (
      showsId(schema, view) !== showsId(schema, other) ||
      virtuals.length !== otherVirtuals.length ||
      virtuals.some((each, index) => each !== otherVirtuals[index] || virtualDiffers(each, view, other)) ||
      schema.fields.some((field) => fieldDiffers(field, schema, view, other)) ||
      !!schema.discriminators?.variants.some(({ schema: id }) => {
        const variant = output.schema(id);
        return schemaDiffers(variant, variantView(variant, view), variantView(variant, other));
      })
    );
  }

  function virtualDiffers({ populate, type = [] }: Virtual, view: View, other: View): boolean {
    if (populate) return targetsDiffer(populate.models, view, other);
    return view.flattenObjectIds !== other.flattenObjectIds && type.some((part) => typeof part !== "string");
  }

  function fieldDiffers(field: Field, schema: Schema, view: View, other: View): boolean {
    const { type, role, accessors } = field;
    if (role === "version" && view.versionKey !== other.versionKey) return true;
    if (isPresent(field, schema, view, output) !== isPresent(field, schema, other, output)) return true;
    const parts = accessors ? (["value", "element"] as const) : [];
    if (parts.some((of) => accessorIn(view, field, of) !== accessorIn(other, field, of))) return true;
    return type.kind === "nested"
      ? type.fields.some((each) => fieldDiffers(each, schema, view, other))
      : typeDiffers(type, view, other);
  }

  function typeDiffers(type: FieldType, view: View, other: View): boolean {
    switch (type.kind) {
      case "scalar": {
        if (tableType(type.name, view, output) !== tableType(type.name, other, output)) return true;
        const mayBePopulated = type.ref && (type.ref.autopopulate || refs === "union");
        return !!mayBePopulated && (other === LEAN || targetsDiffer(type.ref!.models, view, other));
      }
      case "array":
        return typeDiffers(type.of, view, other);
      case "map":
        return view.flattenMaps !== other.flattenMaps || typeDiffers(type.of, view, other);
      case "union":
        return type.of.some((each) => typeDiffers(each, view, other));
      case "subdocument": {
        const child = output.schema(type.schema);
        return schemaDiffers(
          child,
          inheritedView(child, view, output.settings),
          inheritedView(child, other, output.settings),
        );
      }
      default:
        return false;
    }
  }

  function targetsDiffer(models: string[], view: View, other: View): boolean {
    return output.schemasOf(models).some((target) => {
      const [a, b] = [
        inheritedView(target, view, output.settings),
        inheritedView(target, other, output.settings),
      ];
      return a.depopulate !== b.depopulate || schemaDiffers(target, a, b);
    });
  }

  return schemaDiffers(root, rootView, rootOther);
}
