import assert from "node:assert/strict";
import { test } from "node:test";
import { createProject, modelSource } from "../support/cli.mjs";
import { examples } from "../support/manual.mjs";
import { assertCompiles, fixtureText } from "./typed-project.mjs";

test("the examples of generated types compile, and their comments give the true types", () => {
  const preamble = `import type { CookId, RecipeDocument, RecipeId } from "../interfaces/mongoose.gen.js";
    import { Cook, Recipe } from "../models/kitchen.js";
    import { typeOf } from "./exact.js";\n`;
  const files = examples("docs/generated-types.md", "ts").map((code, index) => {
    const path = /^\/\/ (src\/\S+)/.exec(code)?.[1];
    if (path) return [path, code];
    return [
      `src/checks/example${index}.ts`,
      preamble + code.replace(/^(.*); \/\/ (.*)$/gm, "typeOf($1).is<$2>();"),
    ];
  });
  assert.ok(files.some(([, code]) => code.includes(".is<RecipeDocument>")));
  return assertCompiles({
    files: { "package.json": fixtureText("types/forum/package.json"), ...Object.fromEntries(files) },
    options: { strictCreate: true, brandedIds: true },
  });
});

test("the example's diagram is the one that is drawn", () => {
  const project = createProject({
    "trips.js": `import { model, Schema } from "mongoose";\n${examples("docs/diagram.md", "js")[0]}`,
  });
  assert.equal(
    project.run("diagram").stdout.replace(/^%%.*\n/, ""),
    examples("docs/diagram.md", "mermaid")[0],
  );
});

test("the setting for switching gives a .ts file in the other tool's shape", () => {
  const project = createProject({
    "mtgen.config.json": examples("docs/switching.md", "json")[0],
    "src/user.ts": modelSource("User"),
  });
  assert.equal(project.run().status, 0);
  assert.match(
    project.read("src/interfaces/mongoose.gen.ts"),
    /type UserModel = mongoose\.Model<UserDocument,/,
  );
});
