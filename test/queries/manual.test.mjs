import assert from "node:assert/strict";
import { test } from "node:test";
import { assertCompiles, fixtureText } from "../emit/typed-project.mjs";
import { examples } from "../support/manual.mjs";

const PREAMBLE = `import type { Types } from "mongoose";
import type { CookDocument, CookJSON, MaybePopulated, PopulatedDocument, PopulatedLean, RecipeDocument } from "../interfaces/mongoose.gen.js";
import { Cook, Recipe } from "../models/kitchen.js";
import { typeOf } from "./exact.js";\n`;

for (const strictSelect of [false, true]) {
  test(`the examples of queries ${strictSelect ? "with" : "without"} strictSelect have the types that they say`, () => {
    const files = examples("docs/queries.md", "ts").flatMap((code, index) => {
      const path = /^\/\/ (src\/\S+)/.exec(code)?.[1];
      if (path) return [[path, code]];
      const checks = PREAMBLE + code.replace(/^(.*); \/\/ (.*)$/gm, "typeOf($1).is<$2>();");
      const isStrict = code.startsWith("// With --strict-select");
      return isStrict === strictSelect ? [[`src/checks/example${index}.ts`, checks]] : [];
    });
    assert.ok(files.some(([, code]) => code.includes(".is<string | undefined>")));
    return assertCompiles({
      files: { "package.json": fixtureText("queries/package.json"), ...Object.fromEntries(files) },
      compilerOptions: { skipLibCheck: true },
      options: { strictSelect },
    });
  });
}
