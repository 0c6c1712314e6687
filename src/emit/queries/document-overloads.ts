import type { Support } from "../../dts/index.js";
import type { Output } from "../output.js";
import { hasTypeScript } from "../toolchain.js";
import { hasDocumentArrays } from "./inferred-data.js";
import { constant, globalsOf } from "./spelling.js";

/**
 * What every generated document has in front of Mongoose's own members. The generic overloads do not mention the
 * shape, since a union of documents can be called only by generic signatures that are the same in all its members.
 */
export function documentOverloads(output: Output): Support[] {
  const { NonNullable, Promise } = globalsOf(output);
  const literal = (parameter: string): string => constant(parameter, output);
  const asInferred = (method: string, view: string): string =>
    `${method}<Wanted, Self, ${literal("Given extends SerializingOptions = {}")}>(
      this: IfOnlyArraysDiffer<Wanted, Self, "${view}", Given>, options?: Given
    ): AsInferred<Wanted, Serialized<Self, "${view}", Given>>;`;
  const serializer = (method: string, view: string): string[] => [
    ...(hasDocumentArrays(output) ? [asInferred(method, view)] : []),
    `${method}<Self, ${literal("Given extends SerializingOptions")}>(this: IfKnown<Self, Self>, options: Given): Serialized<Self, "${view}", Given>;`,
    `${method}<Self, _>(this: IfKnown<Self, Self>): Serialized<Self, "${view}", {}>;`,
    `${method}(): S["${view}"];`,
  ];
  const populate = [
    `populate<Self, ${literal("Argument extends PopulateArgument")}, ${literal("Select = never")}, From extends ModelOrName = never>(
      this: Understood<Argument, PathsOfCall<Argument, Select, From>, IfExact<Self>>,
      path: Argument,
      select?: Select,
      model?: From,
      match?: unknown
    ): ${Promise}<Repopulated<Self, PathsOfCall<Argument, Select, From>>>;`,
    `populate<Self, _>(this: IfExact<Self>, path: PopulateArgument, ...more: unknown[]): ${Promise}<Repopulated<Self, "*">>;`,
  ];
  return [
    // A schema's type in each view, its populatable paths as a tree, and what else is known of its paths.
    'type Shape = { [Key in "document" | "lean" | "object" | "json" | "refs" | "facts"]: unknown };',
    // The shape is optional, so that a document of Mongoose's own type can stand for a generated one. A type without it
    // still fails this test, as tsc wants one property in common. Only `{}` and records pass, which `Ours` turns away.
    'interface Generated { "~shape"?: Shape }',
    'type Ours<Value> = Value extends Generated ? (string extends keyof Value ? never : "~shape" extends keyof Value ? Value : never) : never;',
    `type ShapeOf<Doc> = Doc extends Generated ? ${NonNullable}<Doc["~shape"]> : never;`,
    {
      head: `interface DocumentOverloads<${hasTypeScript(output.settings, 4, 7) ? "in out " : ""}S extends Shape>`,
      members: [
        "/** For the compiler only: there is no such property at run time. */",
        'readonly "~shape"?: S;',
        ...serializer("toObject", "object"),
        ...serializer("toJSON", "json"),
        `get<Self, Path extends string, Type = undefined, Options = {}>(
          this: IfKnown<Self, IfConcrete<Path, Self>>, path: Path, type?: Type, options?: Options
        ): Got<Self, Path, Type, Options>;`,
        // tsc erases type parameters when it compares overloads, and only so does Mongoose's own method fit this one.
        "depopulate<Self, _>(this: IfExact<Self>): Depopulated<Self, never>;",
        "depopulate<Self, _, Path extends string = never>(this: IfExact<Self>, path?: Path | readonly Path[]): Depopulated<Self, Words<Path>>;",
        ...(output.settings.populateOverload ? populate : []),
      ],
    },
    // A `this` that leaves a call to Mongoose while a type is generic: nothing fits a condition that infers.
    "type IfConcrete<Type, Then = unknown> = [Type] extends [infer _] ? Then : never;",
    "type IfKnown<Doc, Then = unknown> = 0 extends 1 & Doc ? never : [Doc] extends [Generated] ? Then : never;",
    // A `this` that nobody has added to, and that can therefore be made anew.
    'type IfExact<Doc> = IfSame<Doc, Populated<Doc, never, "document">, IfKnown<Doc, Doc>, never>;',
    'type Repopulated<Doc, Paths> = IfSame<Doc, Populated<Doc, never, "document">, Populated<Doc, Loaded<Paths, Doc, false>, "document", PathOf<Paths>>, Doc>;',
    // Mongoose finds nothing behind a ref that is still an id. Nor for a path that was not selected, unless it is a
    // query that populates: that `Selects` it.
    `type Loaded<Paths, Doc, Selects, All = PathOf<Paths>> = Paths extends unknown
      ? true extends Reaches<Doc, PathOf<Paths>, All, Selects> ? Paths : never
      : never;`,
    `type Reaches<Value, Path, All, Selects, Key = Head<Path>> = unknown extends Value
      ? true
      : Value extends Scalar
        ? false
        : Value extends readonly unknown[]
          ? Reaches<Value[number], Path, All, Selects>
          : Key extends keyof Value
            ? Key extends All ? true : Reaches<Value[Key] & {}, Tail<Path, Key>, Tail<All, Key>, Selects>
            : Key extends "*" ? true : Value extends MapOf<any> ? true : Selects;`,
    `type Depopulated<Doc, Path> = "*" extends Path
      ? Populated<Doc, [PathOf<PathsIn<Doc>>] extends [never] ? never : "*", "document", PathOf<PathsIn<Doc>>>
      : Populated<Doc, never, "document", [Path] extends [never] ? PathOf<PathsIn<Doc>> : Path>;`,
  ];
}
