import { readSchemas } from "../../dist/mongoose/index.js";
import { projectInMemory, ROOT } from "./memory.mjs";

/** Reads a project in memory. `models` and `standalone` are outlines, and `warnings` are `code path` lines. */
export function outlined(files, options) {
  const { project, settings, sources, reads } = projectInMemory(files, options);
  const { model, diagnostics } = readSchemas(project, sources(), settings);
  const outline = (id) => schemaOutline(model, id, []);
  return {
    model,
    diagnostics,
    reads,
    models: Object.fromEntries(model.models.map(({ name, schema }) => [name, outline(schema)])),
    standalone: Object.fromEntries(model.standalone.map((id) => [id, outline(id)])),
    warnings: diagnostics.map(({ code, path, location }) =>
      `${code} ${path ?? location?.file.slice(ROOT.length + 1) ?? ""}`.trim(),
    ),
  };
}

/**
 * A schema on one line, less its automatic `_id` and version key: `name: String!` is required, `=` has a default,
 * `name?:` is there only under a condition, and `->` is a ref.
 */
function schemaOutline(model, id, around) {
  if (around.includes(id)) return `<${id}>`;
  const schema = model.schemas.get(id);
  const members = (list, mark) =>
    list.map(({ name, conditional }) => `${mark}${name}${conditional ? "?" : ""}`);
  return [
    ...fieldOutlines(model, schema.fields, [...around, id]),
    ...members(schema.methods, "method "),
    ...members(schema.statics, "static "),
    ...members(schema.queries, "query "),
    ...members(schema.virtuals, "virtual "),
  ].join(", ");
}

function fieldOutlines(model, fields, around) {
  return fields
    .filter((field) => field.role !== "version" && !(field.role === "id" && field.type.name === "ObjectId"))
    .map((field) => {
      const filled = field.type.kind !== "array" && field.default === "value";
      const mark = field.required === "always" ? "!" : filled ? "=" : "";
      return `${field.name}${field.conditional ? "?" : ""}: ${typeOutline(model, field.type, around)}${mark}`;
    });
}

function typeOutline(model, type, around) {
  const inner = (each) => typeOutline(model, each, around);
  switch (type.kind) {
    case "scalar":
      return (type.enum?.values.join("|") ?? type.name) + (type.ref ? `->${type.ref.models.join("|")}` : "");
    case "array":
      return `[${inner(type.of)}]`;
    case "map":
      return `Map<${inner(type.of)}>`;
    case "union":
      return type.of.map(inner).join("|");
    case "nested":
      return `{${fieldOutlines(model, type.fields, around).join(", ")}}`;
    case "subdocument": {
      const variants = model.schemas.get(type.schema).discriminators?.variants ?? [];
      const ids = around.includes(type.schema)
        ? [type.schema]
        : [type.schema, ...variants.map(({ schema }) => schema)];
      return ids.map((id) => `(${schemaOutline(model, id, around)})`).join("|");
    }
    default:
      return type.type ?? type.kind;
  }
}
