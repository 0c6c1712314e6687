export * from "../queries/populate-paths.js";
