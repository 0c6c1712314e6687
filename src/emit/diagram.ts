import {
  type Field,
  type FieldType,
  type Schema,
  type SchemaId,
  type SchemaModel,
  leavesOf,
  type Leaf,
} from "../model/index.js";
import { NamePool } from "./text/name-pool.js";
import { HEADER } from "../dts/index.js";

interface Relation {
  from: SchemaId;
  to: SchemaId;
  kind: "embeds" | "references" | "extends";
  /** Mermaid's line with both cardinalities: solid for what is stored inside, dashed for what is only pointed to. */
  line: string;
  label: string;
}

/** A Mermaid entity-relationship diagram of the collections, what they embed and what they refer to. */
export function emitDiagram(model: SchemaModel, options: { model?: string; fenced: boolean }): string {
  const models = new Map(model.models.map(({ name, schema }) => [name, schema]));
  const titles = new Map(model.models.map(({ name, schema }) => [schema, name]));
  const bases = new Map<SchemaId, Schema>();
  for (const schema of model.schemas.values()) {
    for (const variant of schema.discriminators?.variants ?? []) bases.set(variant.schema, schema);
  }
  const ownFields = (schema: Schema): Field[] =>
    schema.fields.filter(
      ({ name, role }) =>
        role !== "version" && !bases.get(schema.id)?.fields.some((each) => each.name === name),
    );
  const all = [...model.schemas.values()].flatMap((schema) => relationsOf(schema, ownFields(schema), models));
  const focus = options.model === undefined ? undefined : models.get(options.model);
  const relations = focus === undefined ? all : around(focus, all);
  const shown = new Set(
    focus === undefined ? model.schemas.keys() : [focus, ...relations.flatMap(({ from, to }) => [from, to])],
  );

  const pool = new NamePool();
  const schemas = [...model.schemas.values()].filter(({ id }) => shown.has(id));
  const titleOf = ({ id, shared, variable }: Schema): string =>
    titles.get(id) ?? ((shared || model.standalone.includes(id)) && variable ? variable : id);
  const entities = new Map(schemas.map((schema) => [schema.id, `"${pool.claim(escaped(titleOf(schema)))}"`]));
  const lines = [
    ...schemas.flatMap((schema) => [
      `${entities.get(schema.id)} {`,
      ...attributesOf(ownFields(schema), titles.has(schema.id), []).map((line) => `  ${line}`),
      "}",
    ]),
    ...relations.map(
      ({ from, to, line, label }) =>
        `${entities.get(from)} ${line} ${entities.get(to)} : "${escaped(label)}"`,
    ),
  ];
  const diagram = `erDiagram\n${lines.map((line) => `  ${line}\n`).join("")}`;
  return options.fenced
    ? `<!-- ${HEADER} -->\n\n\`\`\`mermaid\n${diagram}\`\`\`\n`
    : `%% ${HEADER}\n${diagram}`;
}

function relationsOf(schema: Schema, fields: Field[], models: Map<string, SchemaId>): Relation[] {
  const from = schema.id;
  const references = (names: string[], line: string, label: string): Relation[] =>
    names
      .filter((name) => models.has(name))
      .map((name) => ({ from, to: models.get(name)!, kind: "references", line, label }));
  return [
    ...leavesOf(fields).flatMap((leaf): Relation[] => {
      const { type } = leaf;
      const path = leaf.path.join(".");
      if (type.kind === "subdocument") {
        return [
          {
            from,
            to: type.schema,
            kind: "embeds",
            line: `||--${cardinality(leaf)}`,
            label: `embeds ${path}`,
          },
        ];
      }
      const targets = (type.kind === "scalar" && type.ref?.models) || [];
      return references(targets, `}o..${cardinality(leaf, targets.length > 1)}`, path);
    }),
    ...schema.virtuals.flatMap(({ name, populate }) =>
      populate && !populate.count
        ? references(populate.models, populate.justOne ? "}o..o|" : "}o..o{", `${name} (virtual)`)
        : [],
    ),
    ...(schema.discriminators?.variants ?? []).map(({ schema: to, value }): Relation => ({
      from,
      to,
      kind: "extends",
      line: "||--o|",
      label: `when ${schema.discriminators?.key} is ${value}`,
    })),
  ];
}

function cardinality({ field, within }: Leaf, oneOfSeveral = false): string {
  if (within.length > 0) return "o{";
  return (field.required === "always" || field.default === "value") && !oneOfSeveral ? "||" : "o|";
}

/** A model with all that it embeds, and the collections one step away from those. */
function around(focus: SchemaId, relations: Relation[]): Relation[] {
  const inside = new Set([focus]);
  for (const id of inside) {
    for (const { from, to, kind } of relations) if (from === id && kind === "embeds") inside.add(to);
  }
  const kept = new Set(
    relations.filter(({ from, to, kind }) => inside.has(from) || (inside.has(to) && kind !== "embeds")),
  );
  // A subdocument that refers to the model is drawn with the collection that holds it.
  for (const { from } of kept) {
    if (inside.has(from)) continue;
    for (const each of relations) if (each.to === from && each.kind === "embeds") kept.add(each);
  }
  return relations.filter((each) => kept.has(each));
}

function attributesOf(fields: readonly Field[], isCollection: boolean, parents: string[]): string[] {
  return fields.flatMap((field) => {
    const path = [...parents, field.name];
    if (field.type.kind === "nested") return attributesOf(field.type.fields, false, path);
    const name = path.join(".");
    const scalars = leavesOf([field]).flatMap(({ type }) => (type.kind === "scalar" ? [type] : []));
    const key = isCollection && name === "_id" ? " PK" : scalars.some(({ ref }) => ref) ? " FK" : "";
    const values = scalars.flatMap((type) => type.enum?.values ?? []);
    const notes = [
      word(name) === name ? "" : `named ${name}`,
      field.required === "always" ? "required" : "",
      values.slice(0, MAX_VALUES).map(String).join(" | ") + (values.length > MAX_VALUES ? " | …" : ""),
    ].filter(Boolean);
    return [
      `${typeLabel(field.type)} ${word(name)}${key}${notes.length > 0 ? ` "${escaped(notes.join("; "))}"` : ""}`,
    ];
  });
}

const MAX_VALUES = 6;

function typeLabel(type: FieldType): string {
  switch (type.kind) {
    case "scalar":
      return word(type.name);
    case "array":
      return `${typeLabel(type.of)}[]`;
    case "map":
      return `Map(${typeLabel(type.of)})`;
    case "union":
      return type.of.map(typeLabel).join("-or-");
    case "nested":
      return "Object";
    case "subdocument":
      return "Embedded";
    case "configured":
      return word(type.type.replace(/^.*#/, ""));
    case "unknown":
      return "unknown";
  }
}

/** An attribute's name or type cannot be quoted, and may not start like one of the key markers. */
function word(text: string): string {
  const plain = text.replace(/[^\w.-]/g, "_");
  return /^(?![pfu]k\b)[a-z_]/i.test(plain) ? plain : `_${plain}`;
}

/** Mermaid's entity codes keep quotes, markup and line breaks from being read as such. */
function escaped(text: string): string {
  return (text || " ")
    .replace(/[^\p{L}\p{N} .,()|…_-]|(?<![\p{L}\p{N}])_+(?=[^]*_)/gu, (found) =>
      [...found].map((each) => `#${each.codePointAt(0)};`).join(""),
    )
    .replace(/(?<=direction) /gi, "#32;");
}
