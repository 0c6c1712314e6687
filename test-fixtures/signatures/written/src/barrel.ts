export * from "./money.js";
export { default as Slip } from "./money.js";
