import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { CODES } from "../../dist/diagnostics/index.js";
import { LIMITS } from "../../dist/evaluate/index.js";
import { generate } from "../../dist/index.js";
import { createProject, REPOSITORY } from "../support/cli.mjs";
import { compile } from "../support/compile.mjs";
import { examples } from "../support/manual.mjs";

const BOOKSHOP = join(REPOSITORY, "test-fixtures/bookshop");
const read = (path) => readFileSync(join(REPOSITORY, path), "utf8");

test("the example compiles, and has the types that the README shows", async () => {
  const [schema, usage] = examples("README.md", "ts");
  assert.ok(read("test-fixtures/bookshop/src/models/book.ts").includes(schema));
  const { text, diagnostics } = await generate({ cwd: REPOSITORY });
  assert.deepEqual(diagnostics, []);

  const claims = usage.replace(/^(.+); \/\/ (.+)$/gm, "typeOf($1).is<$2>();");
  assert.notEqual(claims, usage);
  const files = {
    "src/mongoose.gen.d.ts": text,
    "src/exact.ts": read("test-fixtures/types/exact.ts"),
    "src/readme.ts": `import { typeOf } from "./exact.js";
      import { Book } from "./models/book.js";
      import type { AuthorDocument, CustomerJSON } from "./mongoose.gen.js";
      export async function claims(customer: CustomerJSON) {
        ${claims}
        // @ts-expect-error the transform deletes it
        customer.passwordHash;
        // @ts-expect-error not a genre
        book.genre = "poetry";
      }`,
  };
  assert.deepEqual(await compile({ folder: BOOKSHOP, files }), []);
});

test("the README's diagram is the example's", () => {
  const { stdout } = createProject().run("diagram", "--model", "Book", "--config", REPOSITORY);
  assert.equal(stdout.replace(/^%%.*\n/, ""), examples("README.md", "mermaid")[0]);
});

test("the manual's links lead to a page and a heading", () => {
  const pages = ["README.md", ...readdirSync(join(REPOSITORY, "docs")).map((name) => `docs/${name}`)];
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.+)/gm)].map((match) =>
      match[1]
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  for (const page of pages) {
    for (const [link, file, anchor] of read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
      const anchors = anchorsOf(file ? join(dirname(page), file) : page);
      assert.ok(!anchor || anchors.includes(anchor), `${page}: ${link}`);
    }
  }
});

test("the example of an unknown condition gives the fields shown", () => {
  const [code] = examples("docs/understood.md", "js");
  const project = createProject({ "team.js": `import { model, Schema } from "mongoose";\n${code}` });
  const [lean] = /export type Team = \{[^]*?\n\};\n/.exec(project.run("--dry-run").stdout);
  assert.equal(lean.replace(/^ {2}__?(id|v):.*\n/gm, ""), examples("docs/understood.md", "ts")[0]);
});

test("the manual lists every diagnostic code and limit", () => {
  const listed = [...read("docs/diagnostics.md").matchAll(/^\| (MT\d+)/gm)].map((match) => match[1]);
  assert.deepEqual(listed, Object.values(CODES));
  const limits = [
    ...read("docs/understood.md")
      .split("## Limits")[1]
      .split("##")[0]
      .matchAll(/\| (\d[\d,]*\d)/g),
  ];
  const numbers = limits.map((match) => Number(match[1].replaceAll(",", "")));
  assert.deepEqual(numbers.slice(0, -1), Object.values(LIMITS));
});

test("the paths that the architecture names exist", () => {
  const paths = [...read("docs/architecture.md").matchAll(/`((?:src|test|docs)\/[^`]+)`/g)].map(
    (match) => match[1],
  );
  assert.ok(paths.length > 0);
  assert.deepEqual(
    paths.filter((path) => !existsSync(join(REPOSITORY, path))),
    [],
  );
});
