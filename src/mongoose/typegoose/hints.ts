import type { ts } from "@ts-morph/common";
import type { Machine } from "../../evaluate/index.js";
import { decoratorNames } from "../classes/classes.js";
import {
  innermostOf,
  intendedTypeOf,
  spelled,
  stepsToEmbed,
  type IntendedType,
} from "../classes/intended-type.js";
import { libraryOf } from "../library/library.js";
import type { Holder } from "./holders.js";

const ALLOW_MIXED = "if Mixed is meant, give it: type: () => Object, allowMixed: Severity.ALLOW";

export const SELF_HINT = "Typegoose cannot embed a class in itself. Store an id, with a ref.";

/** How to give a property the path that its annotation describes. `holder` is what Typegoose takes it to be held in. */
export function typeHint(m: Machine, node: ts.Node, holder: Holder): string {
  const type = intendedTypeOf(libraryOf(m).references, node, false);
  const inner = innermostOf(type);
  const given = thunkResultFor(type.kind === "map" ? type.of : type);
  if (!given) return `Describe its values with a class that has @prop(). Or, ${ALLOW_MIXED}`;
  const steps = inner.kind === "class" ? stepsToEmbed(inner, node) : [];
  if (inner.kind === "class") {
    const { name, declaration } = inner;
    if (declaration === node.parent) return SELF_HINT;
    if (
      !declaration.heritageClauses &&
      declaration.members.every((each) => decoratorNames(each).length === 0)
    )
      steps.push(`Add @prop() to the properties of ${name}.`);
  }
  // The compiler emits Object for `T[] | null`, which hides the array.
  const wanted = type.kind === "array" ? "ARRAY" : type.kind === "map" ? "MAP" : "NONE";
  if (wanted !== holder) steps.push(`Pass PropType.${wanted} after its options.`);
  return [...steps, `Give it: type: () => ${given}`].join(" ");
}

/** Undefined for Mixed, and for a Map inside something else, which Typegoose has no way to state. */
function thunkResultFor(type: IntendedType): string | undefined {
  switch (type.kind) {
    case "scalar":
      return type.name === "Mixed" ? undefined : spelled(type.name);
    case "class":
      return type.name;
    case "array": {
      const element = thunkResultFor(type.of);
      return element && `[${element}]`;
    }
    case "map":
      return undefined;
  }
}
