import type { Support } from "../../dts/index.js";
import { hasMongoose } from "../../model/index.js";
import type { Output } from "../output.js";
import { hasTypeScript } from "../toolchain.js";

/**
 * Left to itself, tsc compares two models member by member, and the least difference between their types fails deep
 * in some filter. With these annotations a model fits `Model<T>` whenever its documents do. The last parameter has
 * none, so that what fitted before still does.
 *
 * tsc would hold Mongoose's own declaration to the annotations, so they need `skipLibCheck`.
 */
export function modelVariance(output: Output): Support[] {
  if (!annotatesVariance(output)) return [];
  const lean = output.arity("Model") > 6 ? ", out TLeanResultType" : "";
  return [
    {
      head: `interface Model<out TRawDocType, out TQueryHelpers, out TInstanceMethods, out TVirtuals, out THydratedDocumentType, TSchema${lean}>`,
      members: ['readonly "~schema"?: { [Key in keyof TSchema]?: unknown };'],
    },
  ];
}

export function annotatesVariance({ settings, scope }: Output): boolean {
  const fits = !settings.compat && settings.importMongoose && settings.mongooseMajor > 6;
  return fits && !!scope.compilerOptions.skipLibCheck && hasTypeScript(settings, 4, 7);
}

/**
 * From a model with statics, tsc infers the `T` of `Model<T>` member by member, and from Mongoose 9.10 a projection
 * then wins. A parameter of the raw type overrules that. Beside `object`, it never makes two models differ.
 */
export function inferenceHint({ settings }: Output): Support[] {
  if (!hasMongoose(settings, 9, 10)) return [];
  return [
    {
      head: "interface Model<TRawDocType>",
      members: ['readonly "~raw"?: ((raw: TRawDocType) => void) | object;'],
    },
  ];
}
