import type { typeOf } from "./exact.js";

type RowOf<Call> = Call extends { exec(): Promise<(infer Row)[]> } ? Row : never;

/** `rows(call).is<Row>()` compiles only where the call gives exactly such rows. */
export declare function rows<Call>(call: Call): ReturnType<typeof typeOf<RowOf<Call>>>;
