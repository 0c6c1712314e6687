import type { Output } from "../output.js";
import { hasHiddenPaths } from "./projections.js";

/**
 * A new document has the paths that a query leaves out by default. Where it goes straight to a type that has them
 * selected, as in `user ??= await User.create(…)` after `select("+hash")`, it gets that type. Elsewhere it stays the
 * plain document, so that its variable can still take one that was found.
 */
export function newDocumentOverloads(output: Output): string[] {
  if (!hasHiddenPaths(output)) return [];
  const own = "<Wanted, _, Doc = THydratedDocumentType>";
  const made = "mtgen.Made<Wanted, Doc>";
  const gate = "this: mtgen.IfMade<Wanted, Doc, unknown, never>";
  const one = `<Wanted, Given extends globalThis.Partial<mtgen.InputOf<Doc>>, Doc = THydratedDocumentType>(${gate}, doc: Given): globalThis.Promise<${made}>;`;
  const many = `${own}(${gate}, docs: readonly unknown[], options?: SaveOptions): globalThis.Promise<${made}[]>;`;
  return [
    `new ${own}(...given: mtgen.IfMade<Wanted, Doc, [doc?: unknown, fields?: any, options?: AnyObject], [never]>): ${made};`,
    // With overloads in both, a union of two models needs one that is not generic. `InstanceType` reads it too.
    "new (doc?: globalThis.Partial<TRawDocType> | {} | null, fields?: any, options?: any): THydratedDocumentType;",
    `create${many}`,
    `create${one}`,
    `insertMany${many}`,
    ...(output.settings.mongooseMajor >= 9 ? [`insertOne${one}`] : []),
  ];
}

export function newDocumentTypes(output: Output): string[] {
  if (!hasHiddenPaths(output)) return [];
  return [
    `type Made<Wanted, Doc> = Wanted extends HasPaths<infer Paths>
      ? [PathOf<Paths>, ShapeOf<Wanted>["document"]] extends [never, Doc] ? Wanted : never
      : never;`,
    "type IfMade<Wanted, Doc, Then, Else> = unknown extends Wanted | Doc ? Else : [Made<Wanted, Doc>] extends [never] ? Else : Then;",
  ];
}
