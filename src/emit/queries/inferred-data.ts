import { leavesOf } from "../../model/index.js";
import type { Output } from "../output.js";

export function hasDocumentArrays(output: Output): boolean {
  return output.once(hasDocumentArrays, undefined, () =>
    [...output.model.schemas.values()].some(({ fields }) =>
      leavesOf(fields).some(({ type, within }) => type.kind === "subdocument" && within.at(-1) === "array"),
    ),
  );
}

/**
 * `InferSchemaType` has a `DocumentArray` where plain data has an array. A call whose result goes straight to such a
 * type gives that type, provided that nothing else about the data differs from it.
 */
export function inferredDataTypes(output: Output): string[] {
  if (!hasDocumentArrays(output)) return [];
  return [
    `type WithPlainArrays<Data> = Data extends Scalar | MapOf<any>
      ? Data
      : Data extends mongoose.Types.DocumentArray<infer Element>
        ? WithPlainArrays<Element>[]
        : Data extends object ? { [Key in keyof Data]: WithPlainArrays<Data[Key]> } : Data;`,
    "type AsInferred<Wanted, Data> = Wanted extends unknown ? ([Data] extends [WithPlainArrays<Wanted>] ? Wanted : never) : never;",
    `type FindingAsInferred<Wanted, Q extends QueryTypes, Doc, V, Result = AsInferred<ResultOf<Wanted>, Holding<Q[0], Viewed<Doc, V>> & {}>> =
      V extends "document" ? Finding<Q, Doc, V> : [Result] extends [never] ? Finding<Q, Doc, V> : QueryOf<Result | (Q[0] & null), Doc, Q[2]>;`,
    `type IfOnlyArraysDiffer<Wanted, Doc, V extends string, Options> = unknown extends Wanted
      ? never
      : Serialized<Doc, V, Options> extends Wanted
        ? never
        : [AsInferred<Wanted, Serialized<Doc, V, Options>>] extends [never] ? never : Doc;`,
  ];
}
