import assert from "node:assert/strict";
import { test } from "node:test";
import { generated, OUTPUT, thing } from "./project.mjs";

const CONFIGS = [
  {},
  { include: ["src"] },
  { include: ["./src/**/*.ts"] },
  { include: ["src/models", "src/*/*.d.ts"] },
  { include: ["src/models"] },
  { include: ["src/*.ts", "src/models"] },
  { files: ["src/models/thing.ts"] },
  { files: ["src/models/thing.ts", OUTPUT] },
  { exclude: ["**/*.d.ts"] },
  { exclude: ["src/interfaces"] },
  { extends: "./config/base.json" },
];

for (const config of CONFIGS) {
  test(`the warning agrees with tsc on ${JSON.stringify(config)}`, async (t) => {
    const files = {
      "tsconfig.json": JSON.stringify(config),
      "config/base.json": JSON.stringify({ include: ["../src/models"] }),
      "src/models/thing.ts": thing(""),
    };
    const { warnings, listed } = await generated(t, { files, mongoose: false });
    assert.deepEqual(warnings, (await listed()).includes(OUTPUT) ? [] : ["tsconfig.json:1 MT3002"]);
  });
}

test("there is no warning where a model imports the output, or nothing is augmented", async (t) => {
  const config = { "tsconfig.json": JSON.stringify({ include: ["src/models"] }) };
  const head = `import type { ThingSchema } from "../interfaces/mongoose.gen.js";`;
  const imported = await generated(t, { files: { ...config, "src/models/thing.ts": thing("", { head }) } });
  assert.deepEqual(imported.warnings, []);
  const plain = await generated(
    t,
    { files: { ...config, "src/models/thing.ts": thing("") } },
    { augment: false },
  );
  assert.deepEqual(plain.warnings, []);
});
