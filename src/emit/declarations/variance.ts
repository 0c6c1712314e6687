import type { Output } from "../output.js";
import { hasTypeScript } from "../toolchain.js";

/**
 * Left to itself, tsc compares two models member by member, and the least difference between their types fails deep
 * in some filter. With these annotations a model fits `Model<T>` whenever its documents do. The last parameter has
 * none, so that what fitted before still does.
 *
 * tsc would hold Mongoose's own declaration to the annotations, as it would ours in a `.ts` file, so they need
 * `skipLibCheck` and a `.d.ts`.
 */
export function modelVariance(output: Output): string[] {
  const { settings, scope } = output;
  const isUnchecked = scope.compilerOptions.skipLibCheck && /\.d\.[cm]?ts$/.test(settings.output);
  if (!isUnchecked || settings.mongooseMajor < 7 || !hasTypeScript(settings, 4, 7)) return [];
  const lean = output.arity("Model") > 6 ? ", out TLeanResultType" : "";
  return [
    `/** A model fits Model<T> whenever its documents do. */
interface Model<out TRawDocType, out TQueryHelpers, out TInstanceMethods, out TVirtuals, out THydratedDocumentType, TSchema${lean}> {
  readonly "~schema"?: { [Key in keyof TSchema]?: unknown };
}`,
  ];
}
