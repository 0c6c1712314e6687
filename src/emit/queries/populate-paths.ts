import {
  type Field,
  type FieldType,
  type PopulateOptions,
  type Schema,
  leavesOf,
} from "../../model/index.js";
import { withProperty } from "../fields/virtuals.js";
import { schemasInside } from "../fields/reach.js";
import type { Output } from "../output.js";
import { arrayOf, literal, union, type Property } from "../../dts/index.js";
import { countingWords } from "./projections.js";

/**
 * The paths of a schema that a query can change, as a tree. A ref says what it holds on a document once it is
 * populated, and a subdocument is its own document type. An id without a ref is `{}`: a call can name its model.
 */
export function populatePaths(schema: Schema, output: Output): Property[] {
  return output.once(populatePaths, schema, () =>
    schema.virtuals.reduce(
      (tree, { name, populate, getter }) => {
        if (!populate) return tree;
        const { models, justOne, count, opaque } = populate;
        const target = opaque ? "unknown" : targetOf(models, output);
        const options = [
          "virtual: true",
          ...(count ? ["count: true"] : []),
          ...(getter ? ["getter: true"] : []),
          ...statedOptions(populate, models, output),
        ];
        const type = ref(justOne ? target : arrayOf(target), options);
        return withProperty(tree, name.split("."), { name: "", type });
      },
      fieldPaths(schema.fields, output),
    ),
  );
}

function ref(target: string, options: string[]): string {
  return `mtgen.Ref<${target}${options.length > 0 ? `, { ${options.join("; ")} }` : ""}>`;
}

function targetOf(models: readonly string[], output: Output): string {
  const documents = output.documentsOf(models);
  return documents.length > 0 ? union(documents) : "unknown";
}

function statedOptions(options: PopulateOptions, models: readonly string[], output: Output): string[] {
  const targets = output.schemasOf(models);
  const lean = options.lean ?? (targets.length > 0 && targets.every((each) => each.lean));
  const select = countingWords(options.select ?? [], output);
  return [
    ...(lean ? ["lean: true"] : []),
    ...(options.retainNullValues ? ["retainNullValues: true"] : []),
    ...(select.length > 0 ? [`select: ${literal(select.join(" "))}`] : []),
    ...(options.populate?.length ? [`populate: ${union(options.populate.map(literal))}`] : []),
  ];
}

function fieldPaths(fields: readonly Field[], output: Output): Property[] {
  return fields.flatMap((field): Property[] => {
    const entry = field.name === "_id" ? undefined : entryOf(field, output);
    return entry ? [{ name: field.name, type: entry }] : [];
  });
}

function entryOf({ type, assumedPresent }: Field, output: Output): Property["type"] | undefined {
  let [value, around] = [type, (inner: string): string => inner];
  while (value.kind === "array" || value.kind === "map") {
    const [outer, isArray] = [around, value.kind === "array"];
    around = (inner) => outer(isArray ? arrayOf(inner) : `mongoose.Types.Map<${inner}>`);
    value = value.of;
  }
  if (value.kind !== "scalar") return pathsInside(type, output);
  if (!value.ref) return value.name === "ObjectId" ? [] : undefined;
  const { models } = value.ref;
  const options = [
    ...(assumedPresent && value === type ? ["present: true"] : []),
    ...statedOptions({}, models, output),
  ];
  return ref(around(targetOf(models, output)), options);
}

function pathsInside(type: FieldType, output: Output): Property["type"] | undefined {
  switch (type.kind) {
    case "array":
      return pathsInside(type.of, output);
    case "map": {
      const inner = pathsInside(type.of, output);
      return inner && [{ name: "$*", type: inner }];
    }
    case "nested": {
      const inner = fieldPaths(type.fields, output);
      return inner.length > 0 || leavesOf(type.fields).some(({ field }) => !field.selected)
        ? inner
        : undefined;
    }
    case "subdocument": {
      const schema = output.schema(type.schema);
      return canChange(schema, output) ? output.family(schema).document : undefined;
    }
    default:
      return undefined;
  }
}

function canChange(root: Schema, output: Output): boolean {
  const changes = ({ virtuals, fields }: Schema): boolean =>
    virtuals.some(({ populate }) => populate) ||
    leavesOf(fields).some(({ field, type }) => !field.selected || (type.kind === "scalar" && type.ref));
  return output.once(canChange, root, () => [root, ...schemasInside(root, output)].some(changes));
}
