export { digest, Inputs, type Read } from "./inputs.js";
export { Memo } from "./memo.js";
