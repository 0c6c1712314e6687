export { digest, digestOf, Inputs, type Read } from "./inputs.js";
export { Memo, NO_SOURCE } from "./memo.js";
