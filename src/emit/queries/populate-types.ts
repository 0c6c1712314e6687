import type { Output } from "../output.js";

export const PATH_SEGMENTS = `type Head<Paths> = Paths extends \`\${infer First}.\${string}\` ? First : Paths;

type Below<Paths, Key> = Paths extends \`\${Key & string}.\${infer Rest}\` ? Rest : never;`;

/** Turns what `populate()` is given into a union of dotted paths. What is only known at run time gives none. */
const PATH_TYPES = `type PopulateArgument = string | PopulateOptions | readonly (string | PopulateOptions)[];

type PopulateOptions = {
  [Key in keyof mongoose.PopulateOptions]: Key extends "populate" ? PopulateArgument : mongoose.PopulateOptions[Key];
};

type PathsOf<Argument, Whole = Argument> = 0 extends 1 & Argument
  ? never
  : Argument extends unknown
    ? [Whole] extends [Argument]
      ? PathsOfOne<Argument>
      : never
    : never;

type PathsOfOne<Argument> = Argument extends string
  ? Words<Argument>
  : Argument extends readonly [infer First, ...infer Rest]
    ? PathsOf<First> | PathsOfOne<Rest>
    : Argument extends { transform: unknown } | { justOne: unknown }
      ? never
      : Argument extends { path: infer Path; populate: infer Nested }
        ? PathsOf<Path> | \`\${PathsOf<Path> & string}.\${PathsOf<Nested> & string}\`
        : Argument extends { path: infer Path }
          ? PathsOf<Path>
          : never;

type Words<Text extends string> = string extends Text
  ? never
  : Text extends \`\${infer First} \${infer Rest}\`
    ? Words<First> | Words<Rest>
    : Text extends \`\${infer MapPath}.$*\`
      ? MapPath
      : Text;

${PATH_SEGMENTS}`;

/** Applies a union of dotted paths to a schema's types. */
export function populateTypes({ scope }: Output): string {
  const [Map, Record] = [scope.global("Map"), scope.global("Record")];
  return `${PATH_TYPES}

type WithParents<Paths> = Paths extends \`\${infer First}.\${infer Rest}\`
  ? First | \`\${First}.\${WithParents<Rest> & string}\`
  : Paths;

/** A path that can be populated, and what it then holds on a document. */
interface Ref<Target> {
  "~target": Target;
}

interface VirtualRef<Target> extends Ref<Target> {
  "~virtual": true;
}

/** The type of a field that \`populate()\` changes. Until it has, that is the last argument. */
type Populatable<Doc, Key extends string, Unpopulated> = Doc extends { "~fields": { [_ in Key]: infer Value } }
  ? Value
  : Unpopulated;

interface HasPopulated<Paths> {
  /** For the compiler only: there is no such method at run time. */
  "~populated"(paths: Paths): void;
}

interface WithPopulated<S extends Shape, Paths> extends HasPopulated<Paths> {
  /** For the compiler only: there is no such property at run time. */
  readonly "~fields": {
    [Key in KeysOf<S["refs"]> & Head<Paths>]: Field<S["document"], S["refs"], Key, Paths, "document">;
  };
}

type PopulatedPaths<Doc> = Doc extends HasPopulated<infer Paths> ? Paths : never;

type Populated<Doc, Paths, V extends View> = Doc extends { "~shape": infer S extends Shape }
  ? PopulatedShape<S, PopulatedPaths<Doc> | Paths, V>
  : Doc;

type PopulatedShape<S extends Shape, Paths, V extends View> = [KeysOf<S["refs"]> & Head<Paths>] extends [never]
  ? S[V]
  : V extends "document"
    ? S[V] & WithPopulated<S, Paths>
    : Replaced<S[V], S["refs"], Paths, V>;

type Replaced<Data, Refs, Paths, V extends View> = {
  [Key in keyof Data]: Key extends KeysOf<Refs> & Head<Paths> ? Field<Data, Refs, Key, Paths, V> : Data[Key];
} & {
  // Lean data holds a populated virtual always, and serialized data only where it holds virtuals.
  [Key in Virtuals<Refs, KeysOf<Refs> & Paths> & (V extends "object" | "json" ? keyof Data : string)]: Field<
    Data, Refs, Key, Paths, V
  >;
};

type KeysOf<Refs> = Refs extends unknown ? keyof Refs & string : never;

type At<Data, Key> = Data extends unknown ? Data[Key & keyof Data] : never;

type Virtuals<Refs, Key> = Key extends string ? (At<Refs, Key> extends VirtualRef<unknown> ? Key : never) : never;

type Field<Data, Refs, Key, Paths, V extends View, Entry = At<Refs, Key>> =
  Entry extends Ref<infer Target>
    ? Key extends Paths
      ? Resolved<Target, Below<Paths, Key>, V> | (Entry extends VirtualRef<unknown> ? never : At<Data, Key> & undefined)
      : At<Data, Key>
    : Inside<At<Data, Key>, At<Refs, Key>, Below<Paths, Key>, V>;

type Resolved<Target, Paths, V extends View> = Target extends readonly (infer Element)[]
  ? Resolved<Element, Paths, V>[]
  : Target extends mongoose.Types.Map<infer Value>
    ? MapIn<Resolved<Value, Paths, V extends "object" ? "document" : V>, V>
    : Populated<Target, Paths, V>;

type MapIn<Value, V extends View> = V extends "document"
  ? mongoose.Types.Map<Value>
  : V extends "object"
    ? ${Map}<string, Value>
    : ${Record}<string, Value>;

/** Follows paths into the nested objects, subdocuments, arrays and maps that hold their refs. */
type Inside<Value, Refs, Paths, V extends View> = Value extends readonly (infer Element)[]
  ? Value extends { isMongooseDocumentArray: true }
    ? DocumentArray<unknown, Inside<Element, Refs, Paths, V>>
    : Inside<Element, Refs, Paths, V>[]
  : Value extends { "~shape": infer S extends Shape }
    ? PopulatedShape<S, Paths, V>
    : Value extends ${Map}<string, infer Entry>
      ? MapIn<Inside<Entry, At<Refs, "$*">, Below<Paths, "$*">, "document">, V extends "document" ? V : "object">
      : Value extends object
        ? "$*" extends keyof Refs
          ? { [key: string]: Inside<Value[keyof Value], At<Refs, "$*">, Below<Paths, "$*">, V> }
          : Replaced<Value, Refs, Paths, V>
        : Value;`;
}
