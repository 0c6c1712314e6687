/**
 * What `doc.get(path)` gives. It is read from the document's own type, which knows what is populated and what getters
 * return. Mongoose walks the stored data, and runs the getter of the last segment alone, unless that is in another
 * model's document. Whatever that leaves open is `any`, as is a value that a second argument casts.
 */
export const GET_TYPES = [
  `type Got<Doc, Path, Type, Options> = unknown extends Doc
      ? any
      : [Type] extends [null | undefined]
        ? Doc extends Generated
          ? Path extends Having<ShapeOf<Doc>["facts"], "virtual" | "alias"> & keyof Doc
            ? GotVirtual<Doc[Path], Path extends keyof ShapeOf<Doc>["refs"] ? undefined : unknown>
            : GotField<Doc, ShapeOf<Doc>["lean"], ShapeOf<Doc>["facts"], Path, false extends At<Options, "getters"> ? false : true>
          : never
        : any;`,
  // A document may have been populated in place, which its type does not show.
  "type GotVirtual<Value, Unknown> = Unknown extends Value ? any : Value;",
  `type GotField<Value, Stored, Facts, Path, Getters, Key = Head<Path>> = Key extends keyof Value & keyof Stored
      ? Key extends Having<Facts, "getter">
        ? [Path, Getters] extends [Key, true] ? Value[Key] : Path extends Key ? Stored[Key] : any
        : Path extends Key
          ? [Having<Tail<Facts, Key>, "getter" | "virtual">] extends [never] ? Value[Key] : any
          : GotInside<Value[Key], Stored[Key] & {}, Tail<Facts, Key>, Tail<Path, Key>, Getters>
      : any;`,
  `type GotInside<Value, Stored, Facts, Path, Getters> = unknown extends Value
      ? any
      : Value extends Scalar
        ? Value extends null | undefined ? undefined : any
        : Value extends readonly unknown[]
          ? Head<Path> extends \`\${number}\` ? GotEntry<Value[number], Path, Getters> : any
          : Value extends MapOf<infer Entry>
            ? GotEntry<Entry, Path, Getters>
            : Value extends Ours<Value>
              ? GotField<Value, ShapeOf<Value>["lean"], ShapeOf<Value>["facts"], Path, "_id:kept" extends ShapeOf<Value>["facts"] ? false : Getters>
              : GotField<Value, Stored extends Scalar ? Value : Stored, Facts, Path, Getters>;`,
  `type GotEntry<Entry, Path, Getters> =
      undefined | (Path extends Head<Path> ? Entry : GotInside<Entry, Entry, never, Tail<Path, Head<Path>>, Getters>);`,
];
