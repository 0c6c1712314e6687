import { type Field, type FieldType, type Schema, childrenOf, leavesOf } from "../../model/index.js";
import { hasBaseDocuments, variantsOf } from "../fields/discriminators.js";
import { DOCUMENT } from "../fields/views.js";
import { populatedType, withProperty } from "../fields/virtuals.js";
import type { Output } from "../output.js";
import { arrayOf, block, printProperty, union, type Property } from "../text/syntax.js";

/** A schema's populatable paths as a tree, with what each holds on a document once it is populated. */
export function populatePaths(schema: Schema, output: Output): Property[] {
  return output.once(populatePaths, schema, () =>
    schema.virtuals
      .filter(({ populate }) => populate && (populate.count || populate.models.length > 0))
      .reduce(
        (tree, virtual) => {
          const type = `mtgen.VirtualRef<${populatedType(virtual, { schema, view: DOCUMENT, output })}>`;
          return withProperty(tree, virtual.name.split("."), { name: "", type });
        },
        fieldPaths(schema.fields, output),
      ),
  );
}

function fieldPaths(fields: readonly Field[], output: Output): Property[] {
  return fields.flatMap(({ name, type }): Property[] => {
    const target = targetOf(type, false, output);
    const entry = target ? `mtgen.Ref<${target}>` : pathsInside(type, output);
    return entry?.length ? [{ name, type: entry }] : [];
  });
}

/** A ref that finds nothing becomes null, except in an array, which Mongoose closes up. */
function targetOf(type: FieldType, inArray: boolean, output: Output): string | undefined {
  if (type.kind === "scalar") {
    const targets = output.documentsOf(type.ref?.models ?? []);
    return targets.length === 0 ? undefined : union(inArray ? targets : [...targets, "null"]);
  }
  if (type.kind !== "array" && type.kind !== "map") return undefined;
  const inner = targetOf(type.of, type.kind === "array", output);
  return inner && (type.kind === "array" ? arrayOf(inner) : `mongoose.Types.Map<${inner}>`);
}

function pathsInside(type: FieldType, output: Output): Property["type"] | undefined {
  switch (type.kind) {
    case "array":
      return pathsInside(type.of, output);
    case "map": {
      const inner = pathsInside(type.of, output);
      return inner?.length ? block([printProperty({ name: "$*", type: inner })]) : undefined;
    }
    case "nested":
      return fieldPaths(type.fields, output);
    case "subdocument": {
      const schema = output.schema(type.schema);
      const members = [...(hasBaseDocuments(schema) ? [schema] : []), ...variantsOf(schema, output)];
      const shapes = members
        .filter((each) => reachesRef(each, output))
        .map((each) => output.ownFamily(each).shape);
      return shapes.length > 0 ? union(shapes.map((shape) => `${shape}["refs"]`)) : undefined;
    }
    default:
      return undefined;
  }
}

function reachesRef(root: Schema, output: Output): boolean {
  return output.once(reachesRef, root, () => {
    const reached = new Set([root]);
    for (const schema of reached) {
      if (schema.virtuals.some(({ populate }) => populate)) return true;
      if (leavesOf(schema.fields).some(({ type }) => type.kind === "scalar" && type.ref)) return true;
      for (const id of childrenOf(schema)) reached.add(output.schema(id));
    }
    return false;
  });
}
