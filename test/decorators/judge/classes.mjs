import fc from "fast-check";

/* Generated classes. A name that ends in `$` gets a suffix, since Typegoose keeps its classes by name. */

const TYPES = `
export enum Letter { A = "a", B = "b" }
export enum Level { Low = 1, High }
export type Code = "a" | "c";
export type Codes = Code[];
export const SIZES = ["a", "b"] as const;
export type Size = (typeof SIZES)[number];
export const RANKS = { low: 1, high: 3 } as const;
export type ValueOf<T> = T[keyof T];
export type Rank = ValueOf<typeof RANKS>;
export type Maybe<T> = T | null;
export type List<T> = T[];
export type Branded = string & { brand: "id" };
export interface Settings { on: boolean }
`;

const IMPORTS = `import * as mongoose from "mongoose";
import { Types } from "mongoose";
import { Letter, Level, Code, Codes, SIZES, Size, RANKS, ValueOf, Rank, Maybe, List, Branded, Settings } from "./index";
`;

const STRING = ["default: 'a'", "enum: Letter", "enum: ['a', 'c']", "enum: SIZES"];
const NUMBER = ["default: 1", "default: () => 2", "enum: [1, 3]"];
const ANY = ["required: true", "required: false", "select: false", "index: true"];

/** Annotations that both libraries take with no `type`, each with the options that suit it. */
const EVIDENT = [
  ...["string", "Letter", "Letter.A", "Code", "Size", "Branded", "'a' | 'b'", "`a${string}`"].map((each) => [
    each,
    STRING,
  ]),
  ...["number", "Level", "Rank", "1 | 3"].map((each) => [each, NUMBER]),
  ["boolean", ["default: false"]],
  ["Date", ["default: Date.now"]],
  ["Buffer", []],
  ["string[]", ["default: undefined"]],
  ["List<Code>", []],
  ...["Codes", "Array<number>", "[number, number]", "readonly Part$[]", "Map<string, number>"].map((each) => [
    each,
    [],
  ]),
  ["Part$", ["_id: false"]],
  ["Bare$", []],
  ["Types.ObjectId", ["ref: 'Target$'", "ref: () => Target$"]],
  ["mongoose.Schema.Types.ObjectId", ["ref: Target$.name"]],
  ["string", ["ref: () => Target$"]],
];

const NULLABLE = [
  ["string | null", []],
  ["Date | undefined", []],
];

const ID = "mongoose.Schema.Types.ObjectId";

/** `[annotation, options, type]`. Where there is a fourth item, it is all that the decorator is given. */
const NESTJS = [
  ["string | null", STRING.slice(1), "String"],
  ["Settings", [], "Object"],
  ["any", [], "mongoose.Schema.Types.Mixed"],
  ["Target$", ["ref: 'Target$'", "ref: () => Target$"], ID],
  ["Target$", ["ref: 'Target$'"], "Types.ObjectId"],
  ["Target$[]", [], `[{ type: ${ID}, ref: 'Target$' }]`],
  ["Target$[]", [], `[{ type: ${ID}, ref: () => Target$ }]`],
  ["Target$[]", [], "[{ type: Types.ObjectId, ref: 'Target$' }]"],
  ["Target$[]", ["ref: 'Target$'"], "[Types.ObjectId]"],
  ["Letter[]", ["enum: Letter"], "[String]"],
  ["string[]", [], "Array"],
  ["number[][]", [], "[[Number]]"],
  ["string", [], "() => String"],
  ["Part$[]", [], "() => [Part$]"],
  ["Part$", [], "() => Part$"],
  ["Part$", ["_id: false"], "PartSchema"],
  ["Part$[]", ["default: undefined"], "[PartSchema]"],
  ["Settings", [], "{ on: Boolean }"],
  ["Map<string, Part$>", [], "Map, of: PartSchema"],
  ["Map<string, number>", [], "Map, of: Number"],
  ["Types.Decimal128", [], "Types.Decimal128"],
  ["number", [], undefined, "Number"],
  ["string[]", [], undefined, "[String]"],
  ["Part$[]", [], undefined, "[Part$]"],
  ["Part$[]", [], undefined, "[PartSchema]"],
  ["Part$", [], undefined, "Part$"],
  ["Part$", [], undefined, "PartSchema"],
  ["Target$[]", [], undefined, `[{ type: ${ID}, ref: 'Target$' }]`],
  ["Settings", [], undefined, "raw({ on: Boolean, by: { type: Types.ObjectId } })"],
  ["Settings[]", [], undefined, "raw([{ on: Boolean }])"],
];

const TYPEGOOSE = [
  ...NULLABLE,
  ...["Maybe<number>", "ValueOf<typeof RANKS>", "Size | Level", "keyof Settings"].map((each) => [each, []]),
  ["Settings", []],
  ["any", []],
  ["Ref<Target$>", [], undefined, "{ ref: () => Target$ }"],
  ["Ref<Target$>[]", [], undefined, "{ ref: () => Target$, required: true }"],
  ["Ref<Target$, string>", ["ref: () => Target$"], "() => String"],
  ["Ref<Target$, string>[]", ["ref: () => Target$"], "String"],
  ["Map<string, Ref<Target$>>", [], undefined, "{ ref: () => Target$ }"],
  ["Ref<Target$>[]", [], undefined, "{ ref: () => Target$, localField: '_id', foreignField: 'owner' }"],
  ["Letter[]", ["enum: Letter", "default: undefined"], "String"],
  ["Level[]", ["enum: Level"], "() => [Number]"],
  ["Level", ["enum: Level"], "Number"],
  ["Letter", ["enum: Letter, addNullToEnum: true"], "String"],
  ["number[][]", [], "() => [[Number]]"],
  ["boolean[]", ["default: undefined"], "() => [Boolean]"],
  ["string[] | null", [], "() => [String]"],
  ["Part$[]", ["_id: false"], "() => Part$"],
  ["Part$[] | null", [], "() => Part$"],
  ["Types.Array<string>", [], "() => [String]"],
  ["Types.DocumentArray<Part$>", [], "() => [Part$]"],
  ["Map<string, Part$>", ["_id: false"], "() => Part$"],
  ["Map<string, Letter>", ["enum: Letter"], "String"],
  ["Map<string, string[]>", [], "() => [String]"],
  ["any", [], undefined, "{ type: () => String }, 0"],
  ["Settings", [], "() => new Passthrough({ on: Boolean })"],
  ["Settings", [], "() => new Passthrough({ on: Boolean }, true)"],
  ["Settings[]", [], "() => new Passthrough({ on: Boolean })"],
  ["Part$[]", [], "() => Part$, discriminators: () => [{ type: Wheel$, value: 'wheel' }]"],
  ["Part$", [], "() => Part$, discriminators: () => [Wheel$]"],
];

function properties(kinds, decorators, names) {
  const property = fc.constantFrom(...kinds).chain(([annotation, own, type, whole]) =>
    fc
      .tuple(
        fc.subarray([...own, ...ANY], { maxLength: 2 }),
        fc.constantFrom(...decorators),
        fc.constantFrom("?", "!"),
      )
      .map(([options, decorator, mark]) => (name) => {
        const distinct = new Map(options.map((option) => [option.split(":")[0], option]));
        const given = [...(type ? [`type: ${type}`] : []), ...distinct.values()];
        const args = whole ?? (given.length > 0 ? `{ ${given.join(", ")} }` : "");
        return `  @${decorator}(${args}) ${name}${mark}: ${annotation};`;
      }),
  );
  return fc
    .tuple(...names.map(() => property))
    .map((all) => all.map((each, at) => each(names[at])).join("\n"));
}

const SCHEMA_OPTIONS = fc.constantFrom(
  "",
  "{ timestamps: true }",
  "{ timestamps: { createdAt: 'born', updatedAt: false }, minimize: false }",
  "{ discriminatorKey: 'kind', versionKey: false }",
);

const WRAPPERS = (prop) => `import { applyDecorators } from "@nestjs/common";
const Noted = (target: object, key?: string | symbol) => void Reflect.defineMetadata("noted", true, target);
function Wrapped(...given: any[]) { return (target: object, key: string) => ${prop}(...given)(target, key); }
const Composed = (...given: any[]) => applyDecorators(Noted, ${prop}(...given));
`;

function program(main) {
  return { "main.ts": IMPORTS + main, "index.ts": 'export * from "./types";', "types.ts": TYPES };
}

export function nestjsPrograms({ major, strict }) {
  // Until 10, Mongoose is handed the class itself, and throws.
  const classes = major >= 10 ? [["Part$[]", [], "[Part$]"]] : [];
  const kinds = [...EVIDENT, ...NESTJS, ...classes, ...(strict ? [] : NULLABLE)];
  const some = (...names) => properties(kinds, ["Prop", "Prop", "Wrapped", "Composed"], names);
  const virtual = major >= 10 ? (name) => `@Virtual({ get() { return 1; } }) ${name}!: number;` : () => "";
  const decorator = fc.oneof(
    fc.constant(""),
    SCHEMA_OPTIONS.map((options) => `@Schema(${options})`),
  );
  return fc
    .record({
      part: fc.constantFrom("", "{}", "{ _id: false }"),
      base: fc.tuple(decorator, some("a", "b", "c")),
      main: fc.tuple(fc.oneof(decorator, fc.constant("@Schema()")), some("c", "d", "e", "f", "g", "h")),
      variant: some("i", "j"),
      value: fc.constantFrom("", ", value: 'other'"),
      schema: fc.constantFrom("schema: MainSchema", "useFactory: async () => MainSchema.plugin(stamp)"),
      after: fc.constantFrom("", "MainSchema.loadClass(Main$);", "MainSchema.virtual('late').get(() => 1);"),
    })
    .map(({ part, base, main, variant, value, schema, after }) =>
      program(
        `import { Module } from "@nestjs/common";
import { MongooseModule, Prop, raw, Schema, SchemaFactory, Virtual } from "@nestjs/mongoose";
${WRAPPERS("Prop")}
class Bare$ { size?: number }
@Schema(${part}) class Part$ { @Prop({ required: true }) label!: string; }
const PartSchema = SchemaFactory.createForClass(Part$), GivenSchema = SchemaFactory.createForClass(Part$);
@Schema() class Target$ { @Prop() title?: string; }
${base[0]} class Base$ {\n${base[1]}\n${virtual("inherited")}\n}
${main[0]} class Main$ extends Base$ {\n${main[1]}\n${virtual("own")}\n  touch() {}\n}
@Schema() class Variant$ {\n${variant}\n}
const MainSchema = SchemaFactory.createForClass(Main$);
const stamp = (schema: any) => void schema.add({ stamp: Date });
${after}
const discriminators = [{ name: Variant$.name, schema: SchemaFactory.createForClass(Variant$)${value} }];
@Module({ imports: [
  MongooseModule.forFeature([{ name: "Target$", schema: SchemaFactory.createForClass(Target$) }]),
  MongooseModule.forFeature${schema.startsWith("use") ? "Async" : ""}([{ name: Main$.name, ${schema}, discriminators }]),
] })
export class AppModule {}
`.replace(/(Prop|Wrapped|Composed)\(PartSchema\)/g, "$1(GivenSchema)"),
      ),
    );
}

export function typegoosePrograms({ major }) {
  const thunks = major >= 11 ? [["Letter", ["enum: () => Letter"], "String"]] : [];
  const some = (...names) =>
    properties([...EVIDENT, ...TYPEGOOSE, ...thunks], ["prop", "prop", "Wrapped", "Composed"], names);
  const decorator = SCHEMA_OPTIONS.map(
    (options) => options && `@modelOptions({ schemaOptions: ${options} })`,
  );
  const naming = fc.constantFrom(
    "",
    "@modelOptions({ options: { customName: 'named$' } })",
    "@modelOptions({ schemaOptions: { collection: 'things' }, options: { automaticName: true } })",
  );
  return fc
    .record({
      part: fc.constantFrom("", "@modelOptions({ schemaOptions: { _id: false, discriminatorKey: 'sort' } })"),
      root: fc.constantFrom("", "extends TimeStamps"),
      base: fc.tuple(decorator, fc.constantFrom("", "@plugin(stamp, { name: 'stamp' })"), some("a", "b")),
      main: fc.tuple(decorator, some("d", "e", "f", "g", "h")),
      target: naming,
      variant: some("i", "j"),
      value: fc.constantFrom("", ", 'other'"),
      options: fc.constantFrom("", ", { options: { customName: 'called$' } }"),
    })
    .map(({ part, root, base, main, target, variant, value, options }) =>
      program(
        `import { getDiscriminatorModelForClass, getModelForClass, index, modelOptions, Passthrough, plugin, prop, queryMethod, Ref } from "@typegoose/typegoose";
import { TimeStamps } from "@typegoose/typegoose/lib/defaultClasses";
${WRAPPERS("prop")}
const stamp = (schema: any, { name }: any) => void schema.add({ [name]: Date });
function recent(this: any) { return this; }
class Bare$ { size?: number }
${part} class Part$ { @prop({ required: true }) label!: string; describe() {} }
class Wheel$ extends Part$ { @prop() spokes?: number; }
${target} class Target$ { @prop() title?: string; }
${base[0]} ${base[1]} @index({ a: 1 }) class Base$ ${root} {\n${base[2]}\n  static count2() {}\n  get twice() { return 2; }\n}
${main[0]} @queryMethod(recent) class Main$ extends Base$ {\n${main[1]}\n  touch() {}\n  arrow = () => 1;\n  static get size() { return 1; }\n}
class Variant$ extends Main$ {\n${variant}\n}
getModelForClass(Target$);
getDiscriminatorModelForClass(getModelForClass(Main$${options}), Variant$${value});
`.replaceAll(/ref: ('Target\$'|Target\$\.name)/g, target ? "ref: () => Target$" : "$&"),
      ),
    );
}
