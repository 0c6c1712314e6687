import { test } from "node:test";
import { assertCompiles, fixture } from "./typed-project.mjs";

const RESOLUTIONS = {
  NodeNext: { module: "NodeNext" },
  Bundler: { module: "ESNext", moduleResolution: "Bundler" },
};
const DEMANDING = { verbatimModuleSyntax: true, exactOptionalPropertyTypes: true, declaration: true };

// Every compiler meets every Mongoose, and each of both meets both resolutions and both sets of flags.
const CELLS = [
  [7, 9, "NodeNext", DEMANDING],
  [7, 8, "Bundler", DEMANDING],
  [7, 7, "NodeNext", {}],
  [6, 9, "Bundler", {}],
  [6, 8, "NodeNext", {}],
  [6, 7, "NodeNext", DEMANDING],
  [5, 9, "Bundler", DEMANDING],
  [5, 8, "NodeNext", {}],
  [5, 7, "Bundler", DEMANDING],
  ["5.0", 9, "NodeNext", {}],
  ["5.0", 8, "Bundler", DEMANDING],
  ["5.0", 7, "NodeNext", {}],
];

for (const [typescript, mongoose, resolution, flags] of CELLS) {
  const name = `queries are typed on TypeScript ${typescript}, Mongoose ${mongoose}, ${resolution}`;
  test(flags === DEMANDING ? `${name}, ${Object.keys(flags).join(", ")}` : name, () =>
    assertCompiles({
      folder: fixture("types/forum"),
      // A documented limit: 5.0 cannot infer from a model that has both statics and query helpers.
      files: typescript === "5.0" ? { "src/checks/inferred-repository.ts": "export {};" } : {},
      typescript,
      mongoose,
      // The fastest compiler checks the declaration files, the output among them.
      compilerOptions: { ...RESOLUTIONS[resolution], ...flags, skipLibCheck: typescript !== 7 },
    }),
  );
}

for (const mongoose of [7, 8, 9]) {
  test(`awkward names and shapes compile on Mongoose ${mongoose}`, () =>
    assertCompiles({ folder: fixture("types/awkward"), mongoose, compilerOptions: { declaration: true } }));
}
