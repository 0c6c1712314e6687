import { test } from "node:test";
import { assertCompiles, fixture } from "../emit/typed-project.mjs";

const folder = fixture("queries");
const compilerOptions = { skipLibCheck: true };
const STRICT = "src/checks/strict-select.ts";
const LENIENT = ["src/checks/select.ts", "src/checks/working-code.ts"];

// One compile holds every check of a folder, so those that are for the other setting are emptied.
const without = (paths) => Object.fromEntries(paths.map((path) => [path, "export {};"]));

for (const [typescript, mongoose, options] of [
  [7, 9, {}],
  [7, 9, { fastQueries: true }],
  [7, 7, {}],
  ["5.0", 8, {}],
]) {
  test(`queries give true types on TypeScript ${typescript}, Mongoose ${mongoose}, ${JSON.stringify(options)}`, () =>
    assertCompiles({ folder, files: without([STRICT]), typescript, mongoose, compilerOptions, options }));
}

for (const mongoose of [8, 9]) {
  test(`strictSelect removes what a projection leaves out, on Mongoose ${mongoose}`, () =>
    assertCompiles({
      folder,
      files: without([...LENIENT, "src/checks/populate.ts"]),
      mongoose,
      compilerOptions,
      options: { strictSelect: true },
    }));
}
