export * from "../queries/lean-virtuals.js";
