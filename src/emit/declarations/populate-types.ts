export * from "../queries/populate-types.js";
