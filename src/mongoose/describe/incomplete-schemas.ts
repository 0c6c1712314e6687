import { CODES } from "../../diagnostics/index.js";
import { Unknown, type Obj } from "../../evaluate/index.js";
import { packageOf } from "../../project/index.js";
import { bag, type Bag } from "../library/schema.js";
import { overrideHint, type Context, type Place } from "./context.js";

/** The bags that may have unknown keys, with what a warning calls their entries. */
const PARTS: [Bag, string][] = [
  ["paths", "fields"],
  ["methods", "methods"],
  ["statics", "statics"],
  ["query", "query helpers"],
  ["virtuals", "virtuals"],
  ["options", "options"],
];

/** Warns wherever unreadable code may have added to the schema. True if there is any such place. */
export function reportIncomplete(context: Context, schema: Obj, place: Place): boolean {
  const { m } = context;
  let found = false;
  for (const [part, label] of PARTS) {
    const why = bag(m, schema, part).open;
    if (!why) continue;
    found = true;
    const hint = part === "paths" ? overrideHint(`${place.path}.<field>`) : undefined;
    const isSettled =
      part === "paths" &&
      context.overrides.below(place.path).some((name) => !bag(m, schema, "paths").slots.has(name));
    const subject = `Some of this schema's ${label} could not be worked out`;
    if (!isSettled) context.warn(place, { code: CODES.unknownFields, subject, why, hint });
  }
  for (const { value, node = place.node } of bag(m, schema, "[[unreadable]]").slots.values()) {
    found = true;
    const why = value as Unknown;
    const name =
      why.origin.package ?? (why.origin.node && packageOf(why.origin.node.getSourceFile().fileName));
    if (name && !context.isFirstWarningOf(name)) continue;
    const description = '{ "fields": {}, "methods": {}, "statics": {} }';
    const hint = name
      ? `Say what it adds in the config: "plugins": { ${JSON.stringify(name)}: ${description} }`
      : overrideHint(`${place.path}.<field>`);
    const subject = "The schema is given to code that cannot be read, so what that adds may be missing";
    context.warn({ ...place, node }, { code: CODES.unreadablePlugin, subject, why, hint });
  }
  return found;
}
