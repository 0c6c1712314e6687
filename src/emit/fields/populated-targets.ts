import { hasMongoose, type Autopopulate, type Schema } from "../../model/index.js";
import { block, declareType, literal, printMember, union, type Property } from "../../dts/index.js";
import { asIdOf } from "./branded-ids.js";
import { fieldProperty, type Place } from "./field-types.js";
import { holdsRef, schemasInside } from "./reach.js";
import { serializedProperties } from "./serialization.js";
import { tableType } from "./type-table.js";
import { embeddedName } from "./view-names.js";
import { inheritedView, isSerialized, LEAN } from "./views.js";

/** mongoose-autopopulate's own limit, at which the types do not stop. */
const USUAL_DEPTH = 10;

/** What a path or a virtual holds of each model, once populated with the options that the schema states. */
export function targetTypes(models: string[], options: Autopopulate, place: Place): string[] {
  const { view, output, depth = options.maxDepth ?? USUAL_DEPTH } = place;
  if (options.opaque) return ["any"];
  return output.schemasOf(models).map((target) => {
    if (options.lean) return selected(embeddedName(target, LEAN, output), target, options, place);
    const inner = inheritedView(target, view, output.settings);
    if (inner.depopulate)
      return idOf(target, hasMongoose(output.settings, 8, 4) ? place : { ...place, view: inner });
    const whole = withinDepth(target, { ...place, depth: depth < USUAL_DEPTH ? depth - 1 : undefined });
    return selected(whole, target, options, place);
  });
}

function idOf(target: Schema, place: Place): string {
  const type = target.fields.find(({ role }) => role === "id")?.type;
  const plain = type?.kind === "scalar" ? tableType(type.name, place.view, place.output) : undefined;
  return plain ? asIdOf(target, plain, place) : "any";
}

/** Like a projection in a query, one in the schema removes fields only under `--strict-select`. */
function selected(type: string, { fields }: Schema, { select }: Autopopulate, { output }: Place): string {
  if (!select || !output.settings.strictSelect) return type;
  const included = select.filter((path) => !/^[-+]/.test(path)).map((path) => path.split(".")[0]);
  const absent = fields.filter(
    ({ name }) =>
      select.includes(`-${name}`) ||
      (included.length > 0 && name !== "_id" && !included.includes(name) && !select.includes(`+${name}`)),
  );
  return absent.length > 0
    ? `${output.scope.global("Omit")}<${type}, ${union(absent.map(({ name }) => literal(name)))}>`
    : type;
}

/** The type of a document inside another, in which no more than `place.depth` levels of refs are populated. */
export function withinDepth(schema: Schema, { view: parent, output, depth }: Place): string {
  const name = embeddedName(schema, parent, output);
  const isPopulated = parent.role === "document" || isSerialized(parent);
  if (depth === undefined || !isPopulated || output.settings.compat || !autopopulates(schema, output))
    return name;
  return output.once(withinDepth, `${name} ${depth}`, () => {
    const own = output.claim(`${name}ToDepth${depth}`);
    const view = inheritedView(schema, parent, output.settings);
    output.pending.push(() => [declareType(own, limited(name, { schema, view, output, depth }))]);
    return own;
  });
}

function limited(name: string, place: Place): string {
  const { schema, view, output } = place;
  const propertiesAt = (at: Place): Property[] =>
    isSerialized(view)
      ? (serializedProperties(at) ?? [])
      : schema.fields.map((field) => fieldProperty(field, at));
  const unlimited = new Set(propertiesAt({ schema, view, output }).map(printMember));
  const changed = propertiesAt(place).filter((each) => !unlimited.has(printMember(each)));
  if (changed.length === 0) return name;
  const without = (type: string): string =>
    `${output.scope.global("Omit")}<${type}, ${union(changed.map((each) => literal(each.name)))}>`;
  // `Omit` would make one type of a union.
  const rest = schema.discriminators
    ? `(${name} extends infer Each ? (Each extends unknown ? ${without("Each")} : never) : never)`
    : without(name);
  return `${rest} & ${block(changed.map(printMember))}`;
}

function autopopulates(schema: Schema, output: Place["output"]): boolean {
  return holdsRef([schema, ...schemasInside(schema, output)], (ref) => !!ref.autopopulate);
}
