import type { Output } from "../output.js";

/**
 * Under `brandedIds`, catches the id of another model in `findById()` and its like. Mongoose's overloads take any id,
 * so the call itself cannot fail: it gives a value that cannot be awaited or chained.
 */
export function foreignIdOverloads({ settings }: Output): string[] {
  if (!settings.brandedIds) return [];
  return ["findById", "findByIdAndUpdate", "findByIdAndDelete"].map(
    (method) => `${method}<Id, _, Doc = THydratedDocumentType>(
      this: mtgen.IfForeign<Id, mtgen.At<Doc, "_id">>, id: Id, ...more: unknown[]
    ): mtgen.Refused<Id>;`,
  );
}

export function foreignIdTypes({ settings }: Output): string[] {
  if (!settings.brandedIds) return [];
  return [
    // An id without a brand may be any model's.
    `type BrandOf<Id> = Id extends null | undefined
      ? never
      : "~brand" extends keyof Id ? Id["~brand"] & string : string;`,
    `type IfForeign<Id, Own> = unknown extends Id | Own
      ? never
      : [BrandOf<Id> & BrandOf<Own>] extends [never] ? ([BrandOf<Id>] extends [never] ? never : {}) : never;`,
    // An id whose type tsc could not resolve passes any condition, and through this one gives `any`.
    "type Refused<Id> = unknown extends Id ? any : IdOfAnotherModel<BrandOf<Id>>;",
    "interface IdOfAnotherModel<Name> { then(): Name }",
  ];
}
