type Same<A, B> =
  (<T>(value: T) => T extends A ? 1 : 0) extends <T>(value: T) => T extends B ? 1 : 0 ? true : false;

/** `typeOf(value).is<Type>()` compiles only where the value has exactly that type. */
export declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...differs: Same<Actual, Expected> extends true ? [] : [actual: Actual]): void;
};
