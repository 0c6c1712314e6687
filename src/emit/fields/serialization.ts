import type { Schema } from "../../model/index.js";
import { literal } from "../../dts/index.js";
import { fieldProperty, type FieldProperty, type Place } from "./field-types.js";
import { transformed } from "./transforms.js";
import { runsTransforms, serializationOf, serializedView } from "./views.js";
import { idVirtual, showsId, shownVirtuals, withVirtuals } from "./virtuals.js";

type Role = "object" | "json";

/** What `toObject()` or `toJSON()` gives. Undefined where that is no list of properties: see `serializedType`. */
export function serializedProperties(place: Place): FieldProperty[] | undefined {
  const { schema, view } = place;
  const { method } = serializationOf(schema, view.role as Role);
  if (!method) return byMongoose(place);
  if (method.transform.kind !== "followed" || methodResult(place)) return undefined;
  const { role, options } = method.from ?? { role: "stored" };
  const start =
    role === "stored"
      ? storedPlace(place)
      : { ...place, view: serializedView(schema, role, { called: options }) };
  const before = role === "stored" ? beforeTransform(start) : byMongoose(start);
  return before && transformed(before, method.transform, start);
}

/** The type of a result that has no list of properties. */
export function serializedType(place: Place): string {
  const { schema, view, output } = place;
  const { transform, method } = serializationOf(schema, view.role as Role);
  if (!method && transform?.kind === "configured") return output.scope.configured(transform.type);
  return methodResult(place) ?? `${output.scope.global("Record")}<string, any>`;
}

function byMongoose(place: Place): FieldProperty[] | undefined {
  const { transform } = serializationOf(place.schema, place.view.role as Role);
  if (!transform || !runsTransforms(place.view)) return beforeTransform(place);
  return transform.kind === "followed" ? transformed(beforeTransform(place), transform, place) : undefined;
}

function beforeTransform(place: Place): FieldProperty[] {
  const { schema, view } = place;
  const fields = schema.fields.filter(({ role }) => role !== "version" || view.versionKey);
  return withVirtuals(
    [
      ...fields.map((field) => fieldProperty(field, place)),
      ...(showsId(schema, view) ? idVirtual(schema) : []),
    ],
    shownVirtuals(schema, view),
    place,
  );
}

/** In `_doc` none of the schema's options has had a say, and what is inside is serialized later, by its own. */
function storedPlace(place: Place): Place {
  const plain: Schema = {
    ...place.schema,
    toObject: { ...place.schema.toObject, given: {} },
    toJSON: { ...place.schema.toJSON, given: {} },
  };
  const view = serializedView(plain, place.view.role as Role, {});
  return { ...place, view: { ...view, outside: { called: { transform: false } } } };
}

/** A method that makes its result from nothing has that type from its signature. */
function methodResult({ schema, view, output }: Place): string | undefined {
  const name = view.role === "json" ? "toJSON" : "toObject";
  const { method } = schema[name];
  const member = schema.methods.find((each) => each.name === name);
  if (!method || method.from || member?.type?.kind !== "function" || !output.settings.importMongoose)
    return undefined;
  const family = output.family(schema);
  const parts = member.type.overloads.flat();
  const namesResult = parts.some(
    (part) => typeof part === "object" && part.kind === "generated" && part.name === family[view.role],
  );
  return namesResult
    ? undefined
    : `${output.scope.global("ReturnType")}<${family.methods}[${literal(name)}]>`;
}
