// Why a type is loose. Each completes "…, because".
export const NOT_INFERRED = "it could not be inferred";
export const UNRESOLVED = "it depends on a missing type, on a type error or on itself";
export const UNTYPED = "it is inferred as any";
export const UNWRITABLE = "it cannot be written in the generated file";
export const TOO_LARGE = "it is too large to write out";
export const TOO_DEEP = "it nests too deeply";
export const NOT_INSTALLED = "mongoose is not installed";

/** Whether installing Mongoose might remove this reason. */
export function mayNeedMongoose(reason: string): boolean {
  return [UNRESOLVED, UNTYPED, NOT_INSTALLED].includes(reason);
}

const UNTYPED_PARAMETER = /^its parameter (\S+) has no type$/;

export function untypedParameter(name: string): string {
  return `its parameter ${name} has no type`;
}

/** The reasons as one clause. An `any` result is not mentioned if an untyped parameter explains it. */
export function because(reasons: readonly string[]): string {
  const names = reasons.flatMap((reason) => UNTYPED_PARAMETER.exec(reason)?.[1] ?? []);
  const others = reasons.filter(
    (reason) => !UNTYPED_PARAMETER.test(reason) && !(names.length > 0 && reason === UNTYPED),
  );
  const parameters =
    names.length > 1 ? [`its parameters ${names.join(", ")} have no type`] : names.map(untypedParameter);
  return [...parameters, ...others].slice(0, 3).join(", and ");
}
