import type { Output } from "../output.js";
import { globalsOf } from "./spelling.js";

/**
 * `castObject()` and `Model.validate()` cast the keys that they are given, and add none: no default, `_id` or
 * timestamp. Once all paths are validated, the required ones are there too.
 */
export function castOverloads(): string[] {
  const own = "M extends [THydratedDocumentType, TRawDocType], Given, Erased = never";
  const gate = "this: mtgen.IfCasts<M, Given, Erased>";
  const result = (check: string): string => `mtgen.CastResult<M, Given, Erased, ${check}>`;
  return [
    `castObject<Options, ${own}>(
  ${gate}, data: Given & AnyObject, options?: Options & { ignoreCastErrors?: boolean }
): ${result('true extends mtgen.At<Options, "ignoreCastErrors"> ? "lenient" : "cast"')};`,
    `validate<Paths, ${own}>(
  ${gate}, data: Given, paths?: Paths
): globalThis.Promise<${result('unknown extends Paths ? "validated" : "cast"')}>;`,
  ];
}

export function castTypes(output: Output): string[] {
  const { Exclude, NonNullable, Pick } = globalsOf(output);
  return [
    "type IfCasts<M extends unknown[], Given, Erased> = unknown extends Erased ? unknown : IfKnown<M[0], IfConcrete<Given>>;",
    `type CastResult<M extends unknown[], Given, Erased, Check> = unknown extends Erased
      ? M[1]
      : Cast<
          M[1],
          Check extends "lenient" ? {} : Given,
          Check extends "validated" ? InputOf<M[0]> : {},
          Check extends "validated" ? ShapeOf<M[0]>["facts"] : never
        >;`,
    `type Cast<Raw, Given, Input, Facts> = unknown extends Raw
      ? Raw
      : Raw extends Scalar | MapOf<any>
        ? Raw
        : Raw extends mongoose.Types.DocumentArray<infer Element>
          ? Cast<Element & ${Pick}<Raw[number], "_id">, mongoose.Unpacked<Given>, mongoose.Unpacked<Input>, never>[]
          : Raw extends readonly unknown[]
            ? Raw
            : CastFields<Raw, Given, Input, Facts, KeysWithValues<Given> | KeysWithValues<Input> | Head<Having<Facts, "required">>>;`,
    `type CastFields<Raw, Given, Input, Facts, Sure> = Flat<
      { [Key in keyof Raw & Sure]: ${NonNullable}<CastField<Raw, Given, Input, Facts, Key>> } & {
        [Key in ${Exclude}<keyof Raw, Sure>]?: CastField<Raw, Given, Input, Facts, Key>;
      }
    >;`,
    `type CastField<Raw, Given, Input, Facts, Key extends keyof Raw> =
      Cast<Raw[Key], At<Given, Key> & {}, At<Input, Key> & {}, Tail<Facts, Key>>;`,
    `type KeysWithValues<Data> = [Data] extends [never] ? never : {
      [Key in keyof Data]-?: {} extends ${Pick}<Data, Key> ? never : unknown extends Data[Key] ? Key : [Data[Key]] extends [{}] ? Key : never;
    }[keyof Data] & keyof Data;`,
  ];
}
