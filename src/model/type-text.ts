/** TypeScript type syntax with its names held apart, so that the output can import them and keep them from clashing. */
export type TypeText = readonly (string | TypeName)[];

export type TypeName =
  /** `Date`, `Promise`: a model of the same name must not capture it. */
  | { kind: "global"; name: string }
  /** An export of a module. `default` is its default export and `*` the module itself. It may follow `typeof`. */
  | { kind: "import"; from: ModuleName; name: string; localName?: string }
  /** A key of `SchemaModel.inlined`. */
  | { kind: "inlined"; id: string }
  /** A type of the generated file, by its final name. */
  | { kind: "generated"; name: string }
  /** A type of the schema that the member belongs to. */
  | { kind: "owner"; role: OwnerRole | "object" | "json" };

export type OwnerRole = "lean" | "document" | "model" | "query";

/** A project file by absolute path, or a package by specifier. */
export type ModuleName = { file: string } | { package: string };
