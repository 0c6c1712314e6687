import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { generate } from "../../dist/index.js";
import { createProject } from "../support/cli.mjs";
import { installedProject, runTsc } from "../support/compile.mjs";
import { examples } from "../support/manual.mjs";
import { dump, scaffoldTexts } from "./scaffolded.mjs";

const SAMPLES = { "order_items.json": { sku: "a" } };
const withoutHeading = (code) => code.replace(/^.*\n/, "");

test("the manual's examples are what is written", () => {
  const [fromSamples, fromSql] = examples("docs/scaffold.md", "ts");
  const project = createProject({
    "tsconfig.json": {},
    ".prettierrc": { printWidth: 110 },
    "orders.json": examples("docs/scaffold.md", "jsonl")[0],
    "shop.sql": examples("docs/scaffold.md", "sql")[0],
  });
  assert.equal(project.run("scaffold", "orders.json", "-o", "models", "--dry-run").stdout, fromSamples);
  assert.ok(!existsSync(project.path("models")));
  const { status, stderr } = project.run("scaffold", "shop.sql", "--embed", "order_items", "-o", "models");
  assert.deepEqual([status, stderr], [0, "Order → models/order.ts\nProduct → models/product.ts\n"]);
  assert.equal(project.read("models/order.ts"), withoutHeading(fromSql));
});

test("nothing is written where a file is in the way, or an input is broken", () => {
  const project = createProject({
    "a.json": { x: 1 },
    "b.json": { x: 1 },
    "c.json": "{}\n{",
    "models/B.js": "mine",
  });
  for (const [input, wanted] of [
    ["b.json", /^models\/B\.js:1:1 - error MT6002/],
    ["c.json", /^c\.json:2:2 - error MT6001/],
  ]) {
    const { status, stderr } = project.run("scaffold", "a.json", input, "-o", "models");
    assert.equal(status, 2);
    assert.match(stderr, wanted);
    assert.deepEqual([readdirSync(project.path("models")), project.read("models/B.js")], [["B.js"], "mine"]);
  }
});

test("--reporter json lists the files", () => {
  const { stdout } = createProject(SAMPLES).run(
    "scaffold",
    "order_items.json",
    "-o",
    "db",
    "--reporter=json",
  );
  const { status, files, models } = JSON.parse(stdout);
  assert.deepEqual([status, files, models], ["written", ["db/order-item.js"], 1]);
});

test("a large input shows progress", () => {
  const project = createProject({ "logs.json": `{"line":"${"x".repeat(2 ** 14)}"}\n`.repeat(2100) });
  const { stderr } = project.run("scaffold", "logs.json", "-o", "models");
  assert.match(stderr, /^mtgen: read 3 of 33 MB \(10%\)\n[^]*\(100%\)\nLog → models\/log\.js\n$/);
});

test("files follow the project's language, module style, naming and Prettier config", async () => {
  const cases = [
    [{}, "order-item.js", /^const .* = require\("mongoose"\);[^]*^module\.exports = model\(/m],
    [{ "package.json": { type: "module" } }, "order-item.js", /^export const OrderItem/m],
    [{ "jsconfig.json": {} }, "order-item.js", /^module\.exports/m],
    [{ "tsconfig.json": {}, "models/types.d.ts": "" }, "order-item.ts", /^import/],
    [{ "tsconfig.json": {}, "models/User.js": "module.exports = 1;" }, "OrderItem.js", /^module\.exports/m],
    [
      { "models/user.model.js": "export default 1;", "models/index.js": "" },
      "order-item.model.js",
      /^import/,
    ],
    [{ "package.json": { type: "module" }, "models/userModel.cjs": "" }, "orderItemModel.cjs", /^const/],
    [
      { ".prettierrc": { semi: false, singleQuote: true, useTabs: true } },
      "order-item.js",
      /'mongoose'\)\n[^]*^\tsku/m,
    ],
  ];
  for (const [files, name, wanted] of cases) {
    const { texts } = await scaffoldTexts(SAMPLES, { files });
    assert.deepEqual(Object.keys(texts), [name]);
    assert.match(texts[name], wanted);
  }
});

const ODD_SAMPLE = JSON.stringify({
  _id: { $oid: "a".repeat(24) },
  self: { $oid: "a".repeat(24) },
  type: { type: "a", rows: [[{ type: 1 }]] },
  errors: ["a"],
  on: true,
  'a "b"\n': { $numberLong: "9007199254740993" },
  byDay: { "2024-01-01": { at: { $date: 0 }, sum: { $numberDecimal: "1" } } },
  nothing: null,
});

for (const major of [6, 9]) {
  test(`under Mongoose ${major}, mtgen --strict types the files without a warning, and tsc takes both`, async (context) => {
    const inputs = {
      "dates.json": ODD_SAMPLE,
      "a.sql": dump("pg_dump"),
      "b.sql": `USE b;${dump("mariadb-dump")}`,
    };
    const { texts } = await scaffoldTexts(inputs, {
      major,
      files: { "tsconfig.json": {} },
      embed: ["order_items"],
    });
    const files = Object.fromEntries(
      Object.entries(texts).map(([name, text]) => [`src/models/${name}`, text]),
    );
    const project = installedProject({ files, mongoose: major, compilerOptions: { skipLibCheck: true } });
    context.after(project.remove);
    const { diagnostics, text } = await generate({ cwd: project.root, strict: true });
    assert.deepEqual(diagnostics, []);
    project.write("src/interfaces/mongoose.gen.d.ts", text);
    assert.deepEqual((await runTsc(project.root)).errors, []);
  });
}

test("Node loads the files as ES modules", async (context) => {
  const manifest = JSON.stringify({ type: "module" });
  const { texts } = await scaffoldTexts(SAMPLES, { files: { "package.json": manifest } });
  const project = installedProject({ files: { "package.json": manifest, ...texts }, mongoose: 6 });
  context.after(project.remove);
  const { OrderItem } = await import(pathToFileURL(`${project.root}/order-item.js`));
  await assert.rejects(new OrderItem({}).validate(), /`sku` is required/);
});
