import { hasMongoose } from "../../model/index.js";
import { tableType } from "../fields/type-table.js";
import { LEAN } from "../fields/views.js";
import type { Output } from "../output.js";
import { literal, union, type Support } from "../../dts/index.js";
import { globalsOf } from "./spelling.js";

/** From Mongoose 8.4, these options of a parent's schema win over those of the documents inside. */
const INHERITED = [
  "aliases",
  "flattenDecimals",
  "flattenMaps",
  "flattenObjectIds",
  "flattenUUIDs",
  "getters",
  "versionKey",
];

/**
 * What `toObject()` and `toJSON()` give where the schema's own types do not say: under options, or once a query has
 * changed the document. Values are read from the document's type, which knows what is populated, and keys from the
 * lean type. `Options` is what the call and the parents have said, and `All` adds what this schema says.
 */
export function serializedTypes(output: Output): Support[] {
  const { Exclude, Function, Map, NonNullable, Omit, Pick, Record, Uint8Array } = globalsOf(output);
  const { mongooseMajor } = output.settings;
  const inherits = hasMongoose(output.settings, 8, 4);
  const binary = `V extends "json" ? { type: "Buffer"; data: number[] } : ${tableType("Buffer", LEAN, output)}`;
  // Mongoose 6 wraps every document that it finds.
  const isUnchanged =
    mongooseMajor > 6
      ? 'IfSame<Doc, ShapeOf<Doc>["document"], 1, 0>'
      : "[PathsIn<Doc>] extends [never] ? 1 : 0";
  const childOptions = "Merged<Options, At<ShapeOf<Value>, `${V}Options`>>";
  const above = "(All extends { depopulate: infer Flag } ? { above: Flag } : unknown)";
  // The outermost `virtuals` is passed on as `listed`. It limits those inside, and asks for them `within` a subdocument.
  const passed = !inherits
    ? `type Passed<Options, All, _> = ${Omit}<Options, "above"> & ${above};`
    : `type Passed<Options, All, Within> = Merged<
      ${Omit}<Options, "within">,
      ${Pick}<All, keyof All & (${union(INHERITED.map(literal))})> & ${above} & (All extends { virtuals: infer Own } ? { listed: Own } : unknown)
    > & (All extends { virtuals: {} } | { listed: {} } ? Within : unknown);`;
  return [
    `type SerializingOptions = ${Omit}<mongoose.ToObjectOptions, "transform" | "virtuals"> & {
      transform?: boolean | ((doc: any, ret: any, options: any) => unknown);
      virtuals?: boolean | readonly string[] | { pathsToSkip: readonly string[] };
    };`,
    `type Serialized<Doc, V extends string, Options> = Doc extends Generated
      ? [${Exclude}<keyof Options, [Options, "_id:kept"] extends [{ listed: boolean }, ShapeOf<Doc>["facts"]] ? "listed" : never>, ${isUnchanged}] extends [never, 1]
        ? At<ShapeOf<Doc>, V>
        : Options extends { transform: (...args: any) => infer Result }
          ? unknown extends Result ? LooseData<ShapeOf<Doc>["lean"]> : Result extends void ? LooseData<ShapeOf<Doc>["lean"]> : Result
          : true extends IsOpen<Options> | (Options extends { transform: false } ? never : \`:\${V}\` extends ShapeOf<Doc>["facts"] ? true : never)
            ? LooseData<At<ShapeOf<Doc>, V>>
            : SerializedAs<Doc, ShapeOf<Doc>, V, Options, Merged<Options, At<ShapeOf<Doc>, \`\${V}Options\`>>>
      : never;`,
    `type SerializedAs<Doc, S extends Shape, V extends string, Options, All> = Fields<
      Doc,
      Populated<Doc, never, "lean">,
      At<S, V>,
      Options extends { transform: false } ? ${Exclude}<S["facts"], \`\${string}:\${V}\${string}\`> : S["facts"],
      V,
      Passed<Options, All, "_id:kept" extends S["facts"] ? unknown : { within: true }>,
      | (All extends { versionKey: false } ? Having<S["facts"], "version"> : never)
      | (All extends { aliases: false } ? Having<S["facts"], "alias"> : never)
      | Unshown<Having<S["facts"], "virtual" | "alias">, All extends { virtuals: infer Own } ? Own : All extends { within: true; listed: infer Above } ? Above : At<All, "getters">>
      | (All extends { listed: readonly string[] } ? Unshown<Having<S["facts"], "virtual" | "alias">, All["listed"]> : never),
      All
    >;`,
    passed,
    `type Unshown<Names, Listed> = [Listed] extends [false]
      ? Names
      : Listed extends readonly (infer Name)[]
        ? ${Exclude}<Names, Name>
        : Listed extends { pathsToSkip: readonly (infer Name)[] }
          ? Names & Name
          : never;`,
    // `Own` is the schema's own type for the view, which has the last word on the keys that a transform sets or deletes.
    `type Fields<Doc, Data, Own, Facts, V extends string, Options, Left, All, Virtuals = Having<Facts, "virtual" | "alias">, Decided = Having<Facts, V | \`\${V} \${string}\`>> = Flat<
      {
        [Key in keyof Data as ${Exclude}<Key, Virtuals | Decided | Left>]: Key extends Having<Facts, "nested">
          ? Minimized<Fields<At<Doc, Key>, ${NonNullable}<Data[Key]>, ${NonNullable}<At<Own, Key>>, Tail<Facts, Key>, V, Options, Tail<Left, Key>, All>, All>
          : Output<[Key, At<All, "getters">] extends [Having<Facts, "getter">, false] ? Data[Key] : At<Doc, Key>, Data[Key], V, Options, All>;
      } & {
        -readonly [Key in keyof Doc as ${Exclude}<Key & Virtuals, Decided | Left>]: Output<Doc[Key], never, V, Options, All>;
      } & {
        [Key in keyof Own as Key & Decided]: Output<Copied<Doc, Own[Key], Facts extends \`\${Key & string}:\${V} \${infer Source}\` ? Source : never>, never, V, Options, All>;
      }
    >;`,
    `type Copied<Doc, Own, Source> = [Source] extends [never]
      ? Own
      : Source extends keyof Doc
        ? Doc[Source]
        : Source extends "*"
          ? Loose<Own>
          : undefined;`,
    // A parent's schema passes this option on as `above`, since from Mongoose 8.4 a document's own wins over it.
    "type Depopulates<All> = All extends { depopulate: infer Flag } ? Flag : All extends { above: true } ? true : false;",
    "type Minimized<Data, All> = Data | (All extends { minimize: false } ? never : {} extends Data ? undefined : never);",
    `type Output<Value, Stored, V extends string, Options, All> = unknown extends Value
      ? Value
      : Value extends Scalar
        ? Value extends mongoose.Types.ObjectId
          ? All extends { flattenObjectIds: true } ? string : Value
          : Value extends mongoose.Types.Decimal128
            ? All extends { flattenDecimals: true } ? { $numberDecimal: string } : Value
            : Value extends { toHexString(): string }
              ? All extends { flattenUUIDs: true } ? string : ${mongooseMajor < 9 ? `[Stored] extends [never] ? Value : ${binary}` : "Value"}
              : Value extends ${Uint8Array} | (Stored & { sub_type: number })
                ? ${binary}
                : Value
        : Value extends readonly unknown[]
          ? Output<Value[number], mongoose.Unpacked<Stored>, V, Options, All>[]
          : Value extends MapOf<infer Entry>
            ? [All extends { flattenMaps: infer Flatten } ? Flatten : V, "toObject"] extends [true | "json", keyof Value]
              ? ${Record}<string, Output<Entry, never, V, Options, All>>
              : ${Map}<string, Entry>
            : Value extends Ours<Value>
              ? [Depopulates<${!inherits ? "Options" : childOptions}>, "_id:kept"] extends [true, ShapeOf<Value>["facts"]]
                ? Output<At<Value, "_id">, never, V, Options, ${!inherits ? childOptions : "All"}>
                : Serialized<Value, V, Options>
              : true extends Depopulates<Options> & (Stored extends Scalar & {} ? true : never)
                ? Output<${NonNullable}<Stored>, never, V, Options, All>
                : { [Key in keyof Value as ${Exclude}<Key, Value extends { $isDefault: ${Function} } ? ${Exclude}<keyof mongoose.Document, "_id"> : never>]: Output<Value[Key], never, V, Options, All> };`,
  ];
}
