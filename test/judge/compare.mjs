import { readProgram } from "../support/read-program.mjs";
import { runProgram } from "../support/run-mongoose.mjs";
import { differences } from "./facts/facts.mjs";
import { factsOfModel } from "./facts/read.mjs";
import { factsOfMongoose } from "./facts/real.mjs";

/** The instance of Mongoose that has run the program, or undefined where it rejects the program. */
export function accepted(files, major) {
  try {
    const mongoose = runProgram(files, major);
    return Object.values(mongoose.models).some(hasPathInsideScalar) ? undefined : mongoose;
  } catch {
    return undefined;
  }
}

/** Mongoose lets `add()` make a scalar of what already has paths below it, though no document can hold both. */
function hasPathInsideScalar({ schema }) {
  const names = Object.keys(schema.paths);
  return names.some(
    (name) =>
      !["Map", "Mixed"].includes(schema.paths[name].instance) &&
      names.some((each) => each.startsWith(`${name}.`)),
  );
}

/** Sets what Mongoose built against what mtgen reads from `files`. */
export async function compare(mongoose, files, major) {
  const real = await factsOfMongoose(mongoose);
  const { model, diagnostics } = readProgram(files, { mongoose: major });
  const read = factsOfModel(model);
  return { real, read, diagnostics, differences: differences(real, read) };
}
