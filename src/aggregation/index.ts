export type * from "./data.js";
export type * from "./shape.js";
