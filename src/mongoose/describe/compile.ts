import { CODES } from "../../diagnostics/index.js";
import type { Obj } from "../../evaluate/index.js";
import { addAssigned } from "../library/models.js";
import { applyGlobalPlugins } from "../library/plugins.js";
import { addVersionKey, bag, BESIDE_PATHS, copySchema } from "../library/schema.js";
import type { Context } from "./context.js";
import type { Registered } from "./registrations.js";

const MEMBER_BAGS = ["methods", "statics", "query", "virtuals"];

/** The schema that a model has once the application has started. */
export function compiledSchema(context: Context, registration: Registered): Obj {
  const { m } = context;
  const { name, compiled, base } = registration;
  const schema = copySchema(m, compiled);
  addLater(context, schema, registration);
  applyGlobalPlugins(m, schema, registration);
  if (!base) addVersionKey(m, schema);
  addAssigned(m, name, schema);
  return schema;
}

/**
 * Adds what the schema gained after `model()`. Mongoose copies the members when it makes the model, so a later member
 * gets a warning instead. The order of two files is not known, so only code in the same file counts as later.
 */
function addLater(context: Context, schema: Obj, { name, schema: original, node }: Registered): void {
  const { m } = context;
  for (const part of ["paths", "options", ...BESIDE_PATHS] as const) {
    const then = bag(m, schema, part).slots;
    bag(m, original, part).slots.forEach((slot, key) => {
      if (then.has(key) && (part !== "options" || slot.maybe)) return;
      const isLate = slot.node?.getSourceFile() === node.getSourceFile() && slot.node.pos >= node.end;
      if (!MEMBER_BAGS.includes(part) || !isLate) then.set(key, slot);
      else {
        const subject = "This is added after model() has compiled the schema, so the model does not have it";
        context.warn(
          { path: `${name}.${key}`, node: slot.node },
          { code: CODES.lateMember, subject, hint: "Move it above the call of model()." },
        );
      }
    });
  }
}
