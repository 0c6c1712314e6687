import { literal } from "../../dts/index.js";
import { NamePool, typeName } from "../../emit/index.js";
import { isReservedPath } from "../names.js";
import type { Default, Definition, Field, FieldType, Json, ModelPlan, Remarks, SchemaPlan } from "../plan.js";

/** `Buffer` and `BigInt` are globals too, but not under every tsconfig. */
const GLOBAL_TYPES = ["String", "Number", "Boolean", "Date"];
/** A model's constant must not hide what its file uses, or what the files that import it are sure to. */
const TAKEN = [...GLOBAL_TYPES, "Map", "Schema", "Object", "Array", "Error", "Promise"];
const OPTIONS = [
  "ref",
  "alias",
  "required",
  "unique",
  "index",
  "enum",
  "min",
  "max",
  "minlength",
  "maxlength",
] as const;

type Entry = [key: string, code: string | undefined];

/** A model's file, for Prettier to lay out. Names and values reach it only through `json`, `key` and `remarks`. */
export function printModel(plan: ModelPlan, isCommonJs: boolean, major: number): string {
  const names = new NamePool();
  const statements: string[] = [];
  const constants = new Map<SchemaPlan, string>();
  const imports = new Map([["mongoose", "model, Schema"]]);

  function declare(name: string, schema: SchemaPlan, collection?: string): string {
    const constant = names.claim(`${typeName(name).replace(/^./u, (first) => first.toLowerCase())}Schema`);
    constants.set(schema, constant);
    const options = object(schemaOptions(schema, collection, major));
    const definition = [fields(schema.fields), ...(options === "{}" ? [] : [options])].join(", ");
    statements.push(`${remarks(schema)}const ${constant} = new Schema(${definition});`);
    const indexes = schema.indexes.map(({ keys, options }) => {
      const paths = object(keys.map(([path, direction]) => [path, json(direction)]));
      return `${constant}.index(${paths}${Object.keys(options).length > 0 ? `, ${json(options)}` : ""});`;
    });
    if (indexes.length > 0) statements.push(indexes.join("\n"));
    return constant;
  }

  function fields(list: Field[]): string {
    const lines = list.map(
      (field) => `${remarks(field)}${key(field.name)}: ${definition(field, field.name)},\n`,
    );
    return `{\n${lines.join("")}}`;
  }

  function definition(stated: Definition, name?: string): string {
    const { type } = stated;
    const entries: Entry[] = [
      ["type", typeCode(type)],
      ["of", type.kind === "map" ? definition(type.of) : undefined],
      ...OPTIONS.map((option): Entry => {
        const value = stated[option];
        return [option, value === undefined || value === false ? undefined : json(value)];
      }),
      ["default", stated.default && defaultCode(stated.default)],
    ];
    // A bare `type: String` would be the type of the object that holds it.
    const isBare = name !== "type" && entries.slice(1).every(([, code]) => code === undefined);
    return isBare ? entries[0]![1]! : object(entries);
  }

  function typeCode(type: FieldType): string {
    switch (type.kind) {
      case "scalar":
        return GLOBAL_TYPES.includes(type.name) ? type.name : `Schema.Types.${type.name}`;
      case "array":
        return `[${definition(type.of)}]`;
      case "map":
        return "Map";
      case "nested":
        return fields(type.fields);
      case "subdocument":
        return constants.get(type.schema) ?? declare(type.name, type.schema);
    }
  }

  function defaultCode(stated: Default): string {
    switch (stated.kind) {
      case "now":
        return "Date.now";
      case "uuid":
        imports.set("node:crypto", "randomUUID");
        return "() => randomUUID()";
      case "constant": {
        // Documents would share one object.
        const { value } = stated;
        return value && typeof value === "object" && !Array.isArray(value)
          ? `() => (${json(value)})`
          : json(value);
      }
    }
  }

  const call = `model(${json(plan.name)}, ${declare(plan.name, plan.schema, plan.collection)})`;
  const constant = typeName(plan.name);
  const head = [...imports]
    .reverse()
    .map(([from, what]) =>
      isCommonJs ? `const { ${what} } = require("${from}");` : `import { ${what} } from "${from}";`,
    );
  const exported = isCommonJs
    ? `module.exports = ${call};`
    : `export const ${constant}${TAKEN.includes(constant) ? "Model" : ""} = ${call};`;
  return `${[head.join("\n"), ...statements, exported].join("\n\n")}\n`;
}

function schemaOptions(schema: SchemaPlan, collection: string | undefined, major: number): Entry[] {
  const { withoutId, timestamps, fields } = schema;
  const stamps = Object.entries(timestamps ?? {}).filter(([option, path]) => option !== path);
  const renamed = object(stamps.map(([option, path]) => [option, json(path ?? false)]));
  const isReserved = fields.some(({ name }) => isReservedPath(name));
  return [
    ["_id", withoutId ? "false" : undefined],
    ["collection", collection && json(collection)],
    ["timestamps", timestamps && (stamps.length > 0 ? renamed : "true")],
    // Mongoose 6 misspells it.
    [`${major < 7 ? "supress" : "suppress"}ReservedKeysWarning`, isReserved ? "true" : undefined],
  ];
}

function object(entries: Entry[]): string {
  const stated = entries.flatMap(([name, code]) => (code === undefined ? [] : [`${key(name)}: ${code}`]));
  return stated.length > 0 ? `{ ${stated.join(", ")} }` : "{}";
}

function json(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(json).join(", ")}]`;
  if (value === null || typeof value !== "object") return literal(value);
  return object(Object.entries(value).map(([name, inner]) => [name, json(inner)]));
}

/** Unless it is computed, a key `__proto__` sets the object's prototype. */
function key(name: string): string {
  return name === "__proto__" ? '["__proto__"]' : /^[A-Za-z_$][\w$]*$/.test(name) ? name : literal(name);
}

function remarks({ description, comments = [] }: Remarks): string {
  const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, " ").trim();
  // An `@` could start a tag that the compiler obeys.
  const doc = oneLine(description ?? "")
    .replaceAll("*/", "*\\/")
    .replace(/(?<!\w)@/g, "\\@");
  return [...comments.map((comment) => `// ${oneLine(comment)}\n`), doc && `/** ${doc} */\n`].join("");
}
