import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { createProject, modelSource } from "../support/cli.mjs";
import { assertCompiles, fixtureText } from "./typed-project.mjs";

function blocks(page, language) {
  const parts = readFileSync(new URL(`../../docs/${page}.md`, import.meta.url), "utf8").split("```");
  return parts
    .filter((part) => part.startsWith(`${language}\n`))
    .map((part) => part.slice(language.length + 1));
}

test("the examples of generated types compile, and their comments give the true types", () => {
  const preamble = `import type { CookDocument, PopulatedDocument, RecipeDocument } from "../interfaces/mongoose.gen.js";
    import { Recipe } from "../models/kitchen.js";
    import { typeOf } from "./exact.js";\n`;
  const files = blocks("generated-types", "ts").map((code, index) => {
    const path = /^\/\/ (src\/\S+)/.exec(code)?.[1];
    if (path) return [path, code];
    return [
      `src/checks/example${index}.ts`,
      preamble + code.replace(/^(.*); \/\/ (.*)$/gm, "typeOf($1).is<$2>();"),
    ];
  });
  assert.ok(files.some(([, code]) => code.includes(".is<CookDocument | null>")));
  return assertCompiles({
    files: { "package.json": fixtureText("types/forum/package.json"), ...Object.fromEntries(files) },
    options: { strictCreate: true },
  });
});

test("the example's diagram is the one that is drawn", () => {
  const project = createProject({
    "trips.js": `import { model, Schema } from "mongoose";\n${blocks("diagram", "js")[0]}`,
  });
  assert.equal(project.run("diagram").stdout.replace(/^%%.*\n/, ""), blocks("diagram", "mermaid")[0]);
});

test("the setting for switching gives a .ts file in the other tool's shape", () => {
  const project = createProject({
    "mtgen.config.json": blocks("switching", "json")[0],
    "src/user.ts": modelSource("User"),
  });
  assert.equal(project.run().status, 0);
  assert.match(
    project.read("src/interfaces/mongoose.gen.ts"),
    /type UserModel = mongoose\.Model<UserDocument,/,
  );
});
