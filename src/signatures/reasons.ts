// Why an inferred type is loose. Each completes "…, because".
export const NOT_INFERRED = "it could not be inferred";
export const UNRESOLVED = "it depends on a missing type, on a type error or on itself";
export const UNTYPED = "it is inferred as any";
export const UNWRITABLE = "it cannot be written in the generated file";
export const TOO_LARGE = "it is too large to write out";
export const NOT_INSTALLED = "mongoose is not installed";

/** Whether having Mongoose's declarations could have spared a type this. */
export function mayNeedMongoose(reason: string): boolean {
  return [UNRESOLVED, UNTYPED, NOT_INSTALLED].includes(reason);
}
