import assert from "node:assert/strict";
import { test } from "node:test";
import { firstRunRemarks } from "../../dist/cli/first-run.js";
import { build } from "../../dist/pipeline/index.js";
import { modelSource } from "../support/cli.mjs";
import { projectInMemory, ROOT } from "../support/memory.mjs";

function run(files, options, root = ROOT) {
  const { project, settings } = projectInMemory(files, { format: false, ...options });
  return build({ settings: { ...settings, root }, files: project.files, task: { kind: "declarations" } });
}

const codes = async (...given) => (await run(...given)).diagnostics.map(({ code }) => code);

test("a package that builds declarations is told when its output will not reach outDir", async () => {
  const building = { compilerOptions: { declaration: true, outDir: "dist" } };
  const library = { "src/kiln.ts": modelSource("Kiln"), "tsconfig.json": building };
  const cases = [
    [library, {}, ["MT4004"]],
    [{ ...library, "tsconfig.json": {}, "tsconfig.build.json": building }, {}, ["MT4004"]],
    [{ ...library, "package.json": { private: true, main: "dist/kiln.js" } }, {}, ["MT4004"]],
    [{ ...library, "package.json": { private: true } }, {}, []],
    [
      { ...library, "tsconfig.json": { compilerOptions: { ...building.compilerOptions, noEmit: true } } },
      {},
      [],
    ],
    [library, { output: "src/types.ts" }, []],
    [library, { untyped: ["Kiln"] }, []],
    [library, { untyped: ["Kiln", "Klin"] }, ["MT2014"]],
  ];
  for (const [files, options, wanted] of cases)
    assert.deepEqual(await codes(files, options), wanted, JSON.stringify([Object.keys(files), options]));
});

test("a package without models names the workspace that has them", async () => {
  const files = {
    "package.json": { workspaces: ["packages/*"] },
    "packages/web/package.json": { name: "web" },
    "packages/web/page.ts": "export {};",
    "packages/jobs/package.json": { name: "jobs", dependencies: { mongoose: "8" } },
    "packages/db/package.json": { name: "@shop/db", dependencies: { mongoose: "8" } },
    "packages/db/kiln.ts": modelSource("Kiln"),
  };
  const [{ hint }] = (await run(files, {}, `${ROOT}/packages/web`)).diagnostics;
  assert.equal(hint, "The models are in the workspace @shop/db. Run mtgen in ../db.");
});

test("the first run counts the models whose type changed", async () => {
  const result = await run(
    {
      "src/models.ts": `import { model, models, Schema } from "mongoose";
        interface Named { name?: string }
        const schema = () => new Schema({ name: String });
        export const Plain = model("Plain", schema());
        export const Listed = model("Listed", schema());
        export const Stated = model<Named>("Stated", schema());
        export const Reloaded = models.Reloaded ?? model<Named>("Reloaded", schema());`,
    },
    { untyped: ["Listed"] },
  );
  assert.deepEqual(result.retypedModels, ["Plain", "Reloaded"]);
  assert.doesNotMatch(result.text, /Listed: /);
  assert.match(firstRunRemarks({ isFirstRun: true, status: "written", result })[0], /^2 models changed type/);
  assert.deepEqual(firstRunRemarks({ isFirstRun: false, status: "written", result }), []);
});

test("without strictNullChecks, a field is optional only where its class says so", async () => {
  const source = `import { Prop, raw, Schema, SchemaFactory, MongooseModule } from "@nestjs/mongoose";
    interface Size { width: number; depth?: number }
    @Schema() class Kiln {
      @Prop() name: string;
      @Prop() note?: string;
      @Prop(raw({ width: Number, depth: Number })) size: Size;
      @Prop({ type: [{ heat: Number }] }) firings: { heat: number }[];
    }
    MongooseModule.forFeature([{ name: "Kiln", schema: SchemaFactory.createForClass(Kiln) }]);`;
  const presence = async (strictNullChecks) => {
    const { text, diagnostics } = await run({
      "src/kiln.ts": source,
      "tsconfig.json": { compilerOptions: { strictNullChecks } },
    });
    const required = ["name", "note", "width", "depth", "heat"].filter((name) => text.includes(` ${name}: `));
    return [required, diagnostics.some(({ code }) => code === "MT3007")];
  };
  assert.deepEqual(await presence(false), [["name", "width", "heat"], false]);
  assert.deepEqual(await presence(true), [[], true]);
});

test("a path ending in * assumes every field inside it", async () => {
  const source = modelSource("Kiln", "site: { town: String, gps: { lat: Number } }, note: String");
  const { text, diagnostics } = await run({ "src/kiln.ts": source }, { assumePresent: ["Kiln.site.*"] });
  assert.deepEqual(diagnostics, []);
  for (const field of [/ town: string;/, / lat: number;/, / note\?: string/]) assert.match(text, field);
});
