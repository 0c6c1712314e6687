type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `exactly<string>()(value)` compiles only where the value's type is `string`: not narrower, wider or `any`. */
export function exactly<Wanted>() {
  return <Given>(value: Given, ...proof: Same<Given, Wanted> extends true ? [] : [never]) => {};
}
