import { ts } from "@ts-morph/common";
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

/** Matches `@Schema` and the decorators that by their names wrap it, but not Swagger's `@ApiSchema`. */
export const SCHEMA_DECORATOR = /(?<!^Api)Schema$/;

/** A decorated property, and whether its options have a `ref`. */
export interface HintedProperty {
  node: ts.Node;
  hasRef: boolean;
}

export function addSchemaStep(className: string): string {
  return `Add @Schema() to ${className}, and @Prop() to its properties.`;
}

/** How to give a property the path that its annotation describes. `otherwise` is for an annotation that describes none. */
export function typeHint(m: Machine, { node, hasRef }: HintedProperty, otherwise?: string): string {
  const type = intendedTypeOf(libraryOf(m).references, node, hasRef);
  const inner = innermostOf(type);
  const options = optionsFor(type);
  if (inner.kind === "scalar") {
    if (inner.name !== "Mixed") return `Give it: ${options}`;
    return (
      otherwise ??
      `Describe its values with a class that has @Schema(). Or, if Mixed is meant, give it: ${options}`
    );
  }
  const { name, declaration } = inner;
  if (declaration === node.parent) return selfHint(name);
  const steps = stepsToEmbed(inner, node);
  if (!decoratorNames(declaration).some((each) => SCHEMA_DECORATOR.test(each)))
    steps.push(addSchemaStep(name));
  return [...steps, `Give it: ${options}`].join(" ");
}

export function selfHint(className: string): string {
  return `A decorator cannot embed ${className} in itself. Remove it, and give the path to the finished schema's add().`;
}

function optionsFor(type: IntendedType): string {
  if (type.kind === "map") return `type: Map, of: ${definitionFor(type.of)}`;
  return `type: ${type.kind === "class" ? type.name : definitionFor(type)}`;
}

/** No NestJS release converts a class under `of`, and they differ for arrays. A schema works in all of them. */
function definitionFor(type: IntendedType): string {
  switch (type.kind) {
    case "scalar":
      return spelled(type.name);
    case "class":
      return `SchemaFactory.createForClass(${type.name})`;
    case "array":
      return `[${definitionFor(type.of)}]`;
    case "map":
      return `{ ${optionsFor(type)} }`;
  }
}
