/** Turns what `populate()` is given into `Paths`. */
export const POPULATE_ARGUMENTS = [
  "type PopulateArgument = string | PopulateOptions | readonly (string | PopulateOptions)[];",
  "type PopulateOptions = Populating<mongoose.PopulateOptions> & { retainNullValues?: boolean };",
  "type ModelOrName = string | { modelName: string } | undefined;",
  'type Populating<Options> = { [Key in keyof Options]: Key extends "populate" ? PopulateArgument : Options[Key] };',
  // A `this` that leaves a misspelt option to Mongoose's overloads.
  "type Understood<Argument, Paths, Then = unknown> = [KeysOf<mongoose.Unpacked<Argument>>] extends [keyof PopulateOptions] ? IfConcrete<Paths, Then> : never;",
  "type KeysOf<Data> = 0 extends 1 & Data ? never : Data extends object ? keyof Data : never;",
  `type PathsOfCall<Argument, Select, Model> = [Select | Model] extends [undefined]
      ? PathsOf<Argument>
      : PathsOfOne<{ path: Argument; select: Select; model: Model }, "">;`,
  `type PathsOf<Argument, Parent extends string = "", Whole = Argument> = Argument extends unknown
      ? [0, Whole] extends [1 & Argument, unknown]
        ? \`\${Parent}*\`
        : [Whole] extends [Argument]
          ? PathsOfOne<Argument, Parent>
          : \`\${Parent}*\`
      : never;`,
  `type PathsOfOne<Argument, Parent extends string> = Argument extends string
      ? \`\${Parent}\${Words<Argument> & string}\`
      : Argument extends readonly [infer First, ...infer Rest]
        ? PathsOf<First, Parent> | PathsOfOne<Rest, Parent>
        : Argument extends { path: infer Path }
          ? WithOptions<PathsOf<Path, Parent>, Merged<Argument, At<Argument, "options"> & {}>>
          : Argument extends readonly [] | undefined
            ? never
            : \`\${Parent}*\`;`,
  `type WithOptions<Path, Options> = Path extends "*" | \`\${string}.*\`
      ? Path
      : | Entry<Path, Merged<{ select: Selection<At<Options, "select">> }, Options>>
        | PathsOf<At<Options, "populate">, \`\${Path & string}.\`>;`,
  `type Entry<Path, Options, Keys = Given<Options>> = [Keys] extends [never]
      ? Path
      : { [Key in "path" | (Keys & string)]: Key extends "path" ? Path : At<Options, Key> };`,
  `type Given<Options, Key = "select" | "model" | "lean" | "justOne" | "retainNullValues" | "transform"> =
      Key extends keyof Options ? ([Options[Key]] extends [undefined] ? never : Key) : never;`,
];
