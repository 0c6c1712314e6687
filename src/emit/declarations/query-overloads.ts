export * from "../queries/query-overloads.js";
