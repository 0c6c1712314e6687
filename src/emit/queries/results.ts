import type { Output } from "../output.js";
import { declareType, literal, type Statement, type Support } from "../../dts/index.js";
import { globalsOf } from "./spelling.js";

export const RESULT_TYPES = ["PopulatedDocument", "PopulatedLean", "MaybePopulated"];

/**
 * The exported names of results. The compiler shows an alias only for the type that the alias itself makes, which a
 * conditional type does not, so each is an intersection with a type that adds nothing.
 */
export function declareResultTypes(): Statement[] {
  const declare = (name: string, paths: string, view: string, doc: string): Statement => ({
    ...declareType(name, `mtgen.Unnamed<Doc, ${paths}, ${literal(view)}> & mtgen.Named<Doc>`, doc),
    parameters: paths === "Paths" ? "<Doc, Paths extends string | object>" : "<Doc>",
  });
  return [
    declare(
      "PopulatedDocument",
      "Paths",
      "document",
      'A document with paths populated: `PopulatedDocument<PostDocument, "author" | "comments.user">`.',
    ),
    declare(
      "PopulatedLean",
      "Paths",
      "lean",
      'The same as lean data: `PopulatedLean<PostDocument, "author">`.',
    ),
    declare(
      "MaybePopulated",
      '"?"',
      "lean",
      "Lean data whose refs may or may not be populated: `MaybePopulated<PostDocument>`.",
    ),
  ];
}

/**
 * Applies `Paths` to a schema's types. The view `plain` is data that `Model.populate()` has filled with documents.
 * A populated document stays an intersection with the plain one, and so can stand wherever that is wanted.
 */
export function resultTypes(output: Output): Support[] {
  const { Date, Exclude, Extract, Function, Map, NonNullable, Omit, Promise, Record, RegExp, Uint8Array } =
    globalsOf(output);
  // This is `Doc`, but passes for `any`: to prove that it is a subdocument would cost tsc much.
  const element = "[Doc, any][Like extends unknown ? 0 : 1]";
  const DocumentArray = `mongoose.Types.DocumentArray<${output.arity("DocumentArray") > 1 ? "any, " : ""}${element}>`;
  return [
    // What `populate()` finds for a path, and the options that the schema gives it.
    'interface Ref<Target, Options = never> { "~target": Target; "~options": Options }',
    // The type of a field that `populate()` changes. Until it has, that is the last argument.
    `type Populatable<Doc, Key extends string, Unpopulated> = Doc extends { "~fields": { [_ in Key]: infer Value } }
      ? Value
      : Unpopulated;`,
    {
      head: "interface HasPaths<Paths>",
      members: [
        "/** For the compiler only: there is no such method at run time. */",
        '"~paths"(paths: Paths): void;',
      ],
    },
    {
      head: "interface HasFields<Fields>",
      members: [
        "/** For the compiler only: there is no such property at run time. */",
        'readonly "~fields": Fields;',
      ],
    },
    "type PathsIn<Doc> = Doc extends HasPaths<infer Paths> ? Paths : never;",
    "type Named<Doc> = Doc extends null | undefined ? Doc : { [_ in never]: never };",
    `type Populated<Doc, Paths, V, Gone = never> = Doc extends Generated
      ? Applied<ShapeOf<Doc>, Less<PathsIn<Doc>, Gone> | Paths, V>
      : V extends "document"
        ? Doc
        : any;`,
    `type Applied<S extends Shape, Paths, V> = Touched<S["refs"], Paths> | ${Extract}<Paths, { select: unknown } | Unversioned> extends never
      ? ViewIn<S, V>
      : V extends "document"
        ? PopulatedDocument<S["document"], ${Extract}<Paths, string | object>>
        : V extends "lean"
          ? "?" extends Paths
            ? MaybePopulated<S["document"]>
            : PopulatedLean<S["document"], ${Extract}<Paths, string | object>>
          : Unnamed<S["document"], Paths, V>;`,
    'type ViewIn<S extends Shape, V> = V extends keyof S ? S[V] : S["lean"];',
    // Behind `infer`, tsc does not run the machinery on made-up types to learn the variance of the exported names.
    "type Unnamed<Doc, Paths, V> = [Doc, Paths, V] extends [infer D, infer P, infer View] ? Built<D, P, View> : never;",
    `type Built<Doc, Paths, V> = Doc extends Generated
      ? V extends "document"
        ? Hydrate<ShapeOf<Doc>, PathsIn<Doc> | Paths>
        : Changed<ViewIn<ShapeOf<Doc>, V>, ShapeOf<Doc>["refs"], ShapeOf<Doc>["facts"], PathsIn<Doc> | Paths, V>
      : Doc;`,
    `type Hydrate<S extends Shape, Paths> = Paths[] extends string[]
      ? Marked<S, Paths, Touched<S["refs"], Paths>, unknown>
      : Projecting<S, Paths, Brought<S["facts"], Selected<Paths>>, Touched<S["refs"], Paths> & keyof S["document"]>;`,
    `type Marked<S extends Shape, Paths, Keys, Shown> = S["document"] &
      HasPaths<Paths> &
      HasFields<{
        [Key in Keys & keyof S["document"]]: Field<S["document"][Key], S["refs"], S["facts"], Key, Paths, "document"> &
          (Key extends keyof Shown ? Shown[Key] : unknown);
      }>;`,
    // A key that takes its type from `this` may be declared by no other member of the intersection, or tsc 5.0 loops.
    `type Projecting<S extends Shape, Paths, Shown, Keys> = Trimmed<
      Marked<S, Paths, Keys | (keyof Shown & keyof S["refs"]), Shown> &
        (unknown extends Shown ? unknown : ${Omit}<Shown, keyof S["refs"]>),
      Dropped<keyof S["lean"], S["facts"], Paths>,
      ${Exclude}<Keys, keyof S["refs"]>
    >;`,
    `interface StillTrimmed { save(options?: mongoose.SaveOptions): ${Promise}<this> }`,
    // A mapped type has no setters, so an array of values becomes a plain one, as it is in Mongoose's own types.
    `type Trimmed<Doc, Gone, Keys> = [Gone | Keys] extends [never]
      ? Doc
      : StillTrimmed & {
          [Key in keyof Doc as ${Exclude}<Key, Gone | Having<ShapeOf<Doc>["facts"] | "id:of _id", \`of \${Gone & string}\`>>]: Key extends Keys
            ? At<At<Doc, "~fields">, Key> | (Doc[Key] & undefined)
            : Assignable<Doc[Key]>;
        };`,
    `type Assignable<Value> = Value extends { isMongooseArray: true; [index: number]: infer Element }
      ? [Element] extends [Ours<Element> | null]
        ? Value
        : Element[]
      : Value;`,
    `type Changed<Data, Refs, Facts, Paths, V> = Flat<
      {
        [Key in keyof Data as ${Exclude}<Key, Dropped<keyof Data, Facts, Paths>>]: Key extends Touched<Refs, Paths>
          ? Field<Data[Key], Refs, Facts, Key, Paths, V>
          : Data[Key];
      } & Virtuals<Refs, Touched<Refs, Paths>, Paths, V> &
        Brought<Facts, Selected<Paths>>
    >;`,
    `type Virtuals<Refs, Keys, Paths, V, Sure = Head<PathOf<Paths>>> = {
      [Key in Virtual<Refs, Keys & Sure>]: Field<never, Refs, never, Key, Paths, V>;
    } & { [Key in Virtual<Refs, ${Exclude}<Keys, Sure>>]?: Field<never, Refs, never, Key, Paths, V> };`,
    `type Virtual<Refs, Key> = Key extends string
      ? true extends At<At<At<Refs, Key>, "~options">, "virtual">
        ? Key
        : never
      : never;`,
    `type Touched<Refs, Paths> = Paths extends "*" | "?"
      ? keyof Refs
      : Paths extends string
        ? Head<Paths> & keyof Refs
        : Head<PathOf<Paths> | ${Extract}<Plus<Selected<Paths>> | Minus<Selected<Paths>>, \`\${string}.\${string}\`>>;`,
    // Mongoose adds the populated paths to a projection that lists what to include.
    `type Dropped<Keys, Facts, Paths> = [Paths] extends [string]
      ? never
      : | (Unversioned extends Paths ? Having<Facts, "version"> : never)
        | (Keys & Minus<Selected<Paths>>)
        | (Lists<Selected<Paths>> extends true
            ? ${Exclude}<Keys, Head<Plus<Selected<Paths>> | PathOf<Paths> | Having<Facts, "kept">>>
            : never);`,
    `type Minus<Word> = Word extends \`-\${infer Path}\` ? Path : never;`,
    `type Plus<Word> = Word extends \`-\${string}\` ? never : Word extends \`+\${infer Path}\` ? Path : Word;`,
    // Whether a projection lists what to include. Beside an exclusion, `_id` does not say so.
    `type Lists<Words> = [Words] extends [
      \`\${"+" | "-" | "#" | "="}\${string}\` | ([Minus<Words>] extends ["_id"] ? never : "_id")
    ]
      ? false
      : true;`,
    `type Brought<Facts, Words> = [Words] extends [never]
      ? unknown
      : { [Path in Having<Facts, "hidden"> & Plus<Words> & string as Head<Path>]: Path extends Head<Path> ? {} | null : {} } & {
          [Word in Words & string as Word extends \`\${"#" | "="}\${infer Key}\` ? Key : never]?: Word extends \`#\${string}\` ? number : any;
        };`,
    `type Field<Value, Refs, Facts, Key, Paths, V, Entry = At<Refs, Key>, Own = ${Extract}<Paths, { path: Key }>> =
      [At<Entry, "~target"> | At<Own, "model">] extends [never]
        ? Inside<Value, Entry, Tail<Facts, Key>, Below<Paths, Key> | OnlyPopulated<Selected<Paths>, Key>, V>
        : Key extends Head<PathOf<Paths>>
          ? Found<Value, At<Entry, "~target">, Merged<[Own] extends [never] ? {} : Own, At<Entry, "~options">>, Below<Paths, Key>, V>
          : "*" extends Paths
            ? Loose<Value>
            : Value | ("?" extends Paths ? Found<Value, At<Entry, "~target">, Merged<{}, At<Entry, "~options">>, "?", V> : never);`,
    // Of a key that a projection does not list, only what is populated inside comes back.
    'type OnlyPopulated<Words, Key> = Lists<Words> extends true ? (Key extends Head<Plus<Words>> ? never : { select: "~" }) : never;',
    // What cannot be known. A callback on an array still gets a parameter that is not implicitly `any`.
    `type Loose<Value> = [${Extract}<Value, readonly unknown[]>] extends [never] ? any : any[];`,
    "type LooseData<Data> = { [Key in keyof Data]: Loose<Data[Key]> } & mongoose.AnyObject;",
    `type Scalar = string | number | bigint | boolean | null | undefined | ${Date} | ${RegExp} | ${Function} | ${Uint8Array} | { _bsontype: string };`,
    // Follows paths into the nested objects, subdocuments, arrays and maps that hold them.
    `type Inside<Value, Refs, Facts, Paths, V> = unknown extends Value
      ? Value
      : Value extends Scalar
        ? Value
        : Value extends readonly unknown[]
          ? ArrayOf<Value, Inside<Value[number], Refs, Facts, Paths, V>>
          : Value extends MapOf<infer Entry>
            ? mongoose.Types.Map<Inside<Entry, At<Refs, "$*">, never, Below<Paths, "$*">, V>>
            : string extends keyof Value
              ? ${Record}<string, Inside<Value[keyof Value], At<Refs, "$*">, never, Below<Paths, "$*">, V>>
              : [Ours<Value | Refs>] extends [never]
                ? Changed<Value, Refs, Facts, Paths, V>
                : Populated<Value extends Ours<Value> ? Value : Refs, Paths, V>;`,
    // Inference from a whole Map would also pick up what its `set()` casts.
    "interface MapOf<Entry> { forEach(each: (value: Entry, key: string) => void): void }",
    `type ArrayOf<Like, Doc> = Like extends { isMongooseDocumentArray: true }
      ? ${DocumentArray}
      : Like extends { isMongooseArray: true }
        ? mongoose.Types.Array<Doc>
        : Doc[];`,
    `type Found<Value, Target, Options, Paths, V> = [V, Options] extends ["document", { getter: true }]
      ? Value
      : Options extends { count: true }
        ? number
        : true extends IsOpen<Options> | (Options extends { lean: { transform: {} } } ? true : never)
          ? Loose<Value>
          : | Holder<[Target] extends [never] ? ${NonNullable}<Value> : Target, Options, Paths | Selecting<At<Options, "select">> | At<Options, "populate"> | (Options extends { lean: Unversioned } ? Unversioned : never), V>
            | (Options extends { virtual: true } ? never : ${Extract}<Value, null | undefined>);`,
    // Whether only the running program knows some option's value.
    'type IsOpen<Options> = { [Key in keyof Options]-?: Key extends "model" ? never : boolean extends Options[Key] ? true : never }[keyof Options];',
    // A ref that finds nothing becomes null, except in an array, which Mongoose closes up. Even in lean data it makes a
    // Map of a map, where such a ref stays an id, and it applies options to the map and not to its values. On a document,
    // `justOne` casts what it finds anew, which spoils what is populated inside.
    `type Holder<Target, Options, Paths, V> = Target extends MapOf<infer Entry>
      ? [keyof Options & ("lean" | "transform" | "justOne")] extends [never]
        ? V extends "document"
          ? mongoose.Types.Map<Holder<Entry, Options, Paths, V>>
          : ${Map}<string, ${NonNullable}<Holder<Entry, Options, Paths, V>> | At<Entry, "_id">>
        : any
      : Target extends readonly (infer Element)[]
        ? Options extends { justOne: true; virtual?: never }
          ? [V, [PathOf<Paths>] extends [never] ? 0 : 1] extends ["document", 1] ? any : Holder<Element, Options, Paths, V>
          : ArrayOf<
              [V, At<Options, "virtual">] extends ["document", never] ? { isMongooseArray: true } : [],
              Element extends readonly unknown[]
                ? Holder<Element, Options, Paths, V>
                : One<Element, Options, Paths, V> | (Options extends { retainNullValues: true } ? Missing<Options> : never)
            >
        : Options extends { justOne: false; virtual?: never }
          ? One<Target, Options, Paths, V>[]
          : One<Target, Options, Paths, V> | Missing<Options>;`,
    "type Missing<Options> = Options extends { transform: {}; virtual?: never } | { present: true } ? never : null;",
    `type One<Target, Options, Paths, V> = Options extends { transform: (...args: any) => infer Result }
      ? Result
      : Populated<
          Options extends { model: infer Model } ? DocumentOf<Model> : unknown extends Target ? any : Target,
          Paths,
          Options extends { lean: false } ? "document" : V extends "document" | "plain" ? (Options extends { lean: {} } ? "lean" : "document") : V
        >;`,
    `type DocumentOf<Model> = (Model extends string ? mongoose.Models[Model] : Model) extends new (...args: any) => infer Doc
      ? unknown extends Doc ? any : Doc
      : any;`,
  ];
}
