import { DEPTH, note, PROBES } from "./facts.mjs";

/** The facts that a schema model states. */
export function factsOfModel(model) {
  const facts = {};
  for (const { name, schema: id } of model.models) {
    const schema = model.schemas.get(id);
    describeSchema(facts, model, name, schema, 0);
    note(facts, name, { statics: namesOf(schema.statics), queries: namesOf(schema.queries) });
  }
  return facts;
}

const namesOf = (members) => members.map(({ name }) => name);

function leavesOf(fields, prefix = "") {
  return fields.flatMap((field) =>
    field.type.kind === "nested"
      ? leavesOf(field.type.fields, `${prefix}${field.name}.`)
      : [{ ...field, name: prefix + field.name }],
  );
}

function describeSchema(facts, model, subject, schema, depth) {
  if (depth > DEPTH) return;
  note(facts, subject, {
    methods: namesOf(schema.methods),
    virtuals: [...namesOf(schema.virtuals), ...(schema.hasIdVirtual ? ["id"] : [])],
    minimize: !schema.minimize && "off",
    key: schema.discriminators?.key,
    variants: schema.discriminators?.variants.map(({ name, value }) => `${name}=${value}`),
  });
  for (const { name, aliasOf } of schema.virtuals) note(facts, `${subject}.${name}`, { aliasOf });
  for (const field of leavesOf(schema.fields)) {
    const path = `${subject}.${field.name}`;
    const held = innermost(field.type);
    const isKey = field.role === "discriminatorKey";
    note(facts, path, {
      type: spell(field.type),
      required: field.required !== "never" && field.required,
      default: field.default !== "none" && field.default,
      select: !field.selected && "off",
      allowNull: !field.allowsNull && "off",
      conditional: field.conditional && "yes",
      enum: !isKey && held.enum && PROBES[held.name].filter((value) => held.enum.values.includes(value)),
      ref: held.ref?.models,
    });
    if (held.kind !== "subdocument") continue;
    const child = model.schemas.get(held.schema);
    describeSchema(facts, model, path, child, depth + 1);
    for (const { name, schema: id } of child.discriminators?.variants ?? [])
      describeSchema(facts, model, `${path}<${name}>`, model.schemas.get(id), depth + 1);
  }
}

function innermost(type) {
  return type.kind === "array" || type.kind === "map" ? innermost(type.of) : type;
}

function spell(type) {
  if (type.kind === "array") return `[${spell(type.of)}]`;
  if (type.kind === "map") return `Map<${spell(type.of)}>`;
  if (type.kind === "union") return [...new Set(type.of.map(spell))].join("|");
  return type.kind === "scalar" ? type.name : type.kind;
}
