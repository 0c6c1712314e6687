/** Properties that are Mixed by accident or that throw, each with the path that following its hint must give. */
export const SLIPS = {
  "@nestjs/mongoose": [
    ["", "string[]", "[String]"],
    ["enum: Level", "Level[]", "[Number]"],
    ["", "Date[][]", "[[Date]]"],
    ["", "Buffer[]", "[Buffer]"],
    ["", "Types.ObjectId[]", "[ObjectId]"],
    ["", "Types.Decimal128[]", "[Decimal128]"],
    ["", "Line[]", "[{sku}]"],
    ["default: []", "Bare[]", "[{size}]"],
    ["", "Later[]", "[{sku}]"],
    ["", "Far[]", "[{sku}]"],
    ["", "Far", "{sku}"],
    ["", "Bare", "{size}"],
    ["", "Shape[]", "[Mixed]"],
    ["", "Shape", "Mixed"],
    ["ref: 'Cat'", "Line[]", "[ObjectId]"],
    ["ref: 'Cat'", "Line | Types.ObjectId", "ObjectId"],
    ["", "string | null", "String"],
    ["", "Map<string, Line>", "Map<{sku}>"],
    ["", "Map<string, number[]>", "Map<[Number]>"],
    ["", "Map<string, Date>[]", "[Map<Date>]"],
    ["", "Types.ObjectId", "ObjectId"],
    ["", "Types.UUID", "UUID"],
    ["", "RegExp", "Mixed"],
    ["", "Set<string>", "Mixed"],
    ["", "bigint", "BigInt"],
    ["type: Array", "Line[]", "[{sku}]"],
    ["type: () => [Line]", "Line[]", "[{sku}]"],
    ["type: () => String", "string", "String"],
    ["type: [Line]", "Line[]", "[{sku}]"],
    ["type: [{ type: Line }]", "Line[]", "[{sku}]"],
    ["type: [[Line]]", "Line[][]", "[[{sku}]]"],
    ["type: Map, of: Line", "Map<string, Line>", "Map<{sku}>"],
    ["type: Map, of: Bare", "Map<string, Bare>", "Map<{size}>"],
    ["type: { first: Line }", "object", "{first}"],
    ["type: mongoose.Schema.Types.ObjectId, ref: Cat", "Types.ObjectId", "ObjectId"],
  ],
  "@typegoose/typegoose": [
    ["", "string[]", "[String]"],
    ["", "Date[][]", "[[Date]]"],
    ["", "Types.ObjectId[]", "[ObjectId]"],
    ["", "Line[]", "[{sku}]"],
    ["", "Bare[]", "[{size}]"],
    ["", "Later[]", "[{sku}]"],
    ["", "Far[]", "[{sku}]"],
    ["", "Shape", "Mixed"],
    ["", "Shape[]", "[Mixed]"],
    ["", "Line | null", "{sku}"],
    ["", "number[] | null", "[Number]"],
    ["", "Map<string, Line>", "Map<{sku}>"],
    ["", "Map<string, number[]>", "Map<[Number]>"],
    ["", "Map<string, number> | null", "Map<Number>"],
    ["enum: Color", "Color[]", "[String]"],
    ["enum: Level", "Level | null", "Number"],
    ["type: String, enum: Level", "Level", "Number"],
    ["type: Number, enum: Color", "Color", "String"],
    ["type: Color", "Color", "String"],
    ["type: []", "string[]", "[String]"],
    ["allowMixed: Severity.ERROR", "string[]", "[String]"],
    ["allowMixed: Severity.ERROR, type: Object", "Shape", "Mixed"],
  ],
};

const TYPES = `import mongoose, { Types } from "mongoose";
import type { Far } from "./far";
interface Shape { side: number }
enum Color { Red = "red" }
enum Level { Low, High }`;

/** A program whose one model has the property `slip`. Typegoose tells classes apart by name, so each has its own. */
export function programWith(library, [options, annotation], serial) {
  const isNest = library === "@nestjs/mongoose";
  const names = isNest ? "Prop, Schema, SchemaFactory" : "getModelForClass, Prop, PropType, Severity";
  const head = `import { ${names} } from "${library}";`;
  const line = (name) => `${isNest ? "@Schema()" : ""} export class ${name} { @Prop() sku?: string }`;
  const model = isNest
    ? 'mongoose.model("Cat", SchemaFactory.createForClass(Cat))'
    : `getModelForClass(Cat, { options: { customName: "Cat${serial}" } })`;
  const main = `${head} ${TYPES}
${line("Line")}
class Bare { size?: number }
${isNest ? "@Schema()" : ""} class Cat {
  @Prop({ ${options ? `${options}, ` : ""}/* options */ }/* kind */) slip?: ${annotation};
}
${line("Later")}
${model};`;
  return { "main.ts": main, "far.ts": `${head} ${line("Far")}` };
}

/** What a reader does on each sentence of a hint. */
const STEPS = [
  [/Add @Schema\(\) to Bare/, (code) => code.replace("class Bare {", "@Schema() class Bare { @Prop()")],
  [/Add @prop\(\) to the properties of Bare/, (code) => code.replace("class Bare {", "class Bare { @Prop()")],
  [/Import Far without "type"/, (code) => code.replace("import type { Far }", "import { Far }")],
  [/Move Later above/, (code) => code.replace(/(class Bare.*\n)([^]*\n)(.*class Later.*\n)/, "$1$3$2")],
  [/Pass (PropType\.\w+) after/, (code, kind) => code.replace("/* kind */", `, ${kind}`)],
  [/[gG]ive it: (.*)$/, (code, options) => code.replace("/* options */", options)],
  [/Use (\S+) as its type/, (code, type) => code.replace("/* options */", `type: ${type}`)],
  [
    /In place of (\w+), write: (.*)$/,
    (code, name, call) => code.replace(new RegExp(`(?<=@Prop\\(\\{.*)${name}`), call),
  ],
];

export function followed(files, hint) {
  const main = STEPS.reduce((code, [sentence, edit]) => {
    const [found, ...parts] = sentence.exec(hint) ?? [];
    return found ? edit(code, ...parts) : code;
  }, files["main.ts"]);
  return { ...files, "main.ts": main };
}

/** A real path on one line. */
export function pathOutline(path) {
  const fields = (schema) => `{${Object.keys(schema.paths).filter((name) => name !== "_id")}}`;
  if (path.$isMongooseDocumentArray) return `[${fields(path.schema)}]`;
  if (path.instance === "Array") return `[${pathOutline(path.embeddedSchemaType ?? path.caster)}]`;
  if (path.instance === "Map")
    return `Map<${path.$__schemaType ? pathOutline(path.$__schemaType) : path.options.of.name}>`;
  return path.schema ? fields(path.schema) : (path.instance ?? "Mixed").replace("ObjectID", "ObjectId");
}
