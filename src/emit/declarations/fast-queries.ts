export * from "../queries/fast-queries.js";
