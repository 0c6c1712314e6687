export const STAND_IN_FILE = "/mtgen/mongoose.d.ts";

/**
 * Stands for Mongoose where it is not installed, so that a document still has its own fields and members. What
 * is missing here is an error to the checker, and so `unknown` in the output.
 */
export const STAND_IN = `declare module "mongoose" {
}
`;
