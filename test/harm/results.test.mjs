import assert from "node:assert/strict";
import { test } from "node:test";
import { generate } from "../../dist/index.js";
import { assertCompiles, fixture } from "../emit/typed-project.mjs";
import { installedProject, runTsc } from "../support/compile.mjs";

for (const mongoose of [8, 9]) {
  test(`get(), lean, casts, events, hooks, unions and mocks have their types on Mongoose ${mongoose}`, () =>
    assertCompiles({
      folder: fixture("types/results"),
      files: mongoose < 9 ? { "src/checks/mongoose9.ts": "export {};" } : {},
      mongoose,
      compilerOptions: { declaration: true },
    }));
}

test("the outputs of two packages compile in one program, without skipLibCheck", async (t) => {
  const source = (name, field) => `import { model, Schema } from "mongoose";
    export const ${name} = model("${name}", new Schema({ ${field}: { type: String, required: true, select: false } }));`;
  const project = installedProject({
    files: {
      "package.json": '{ "type": "module" }',
      "shop/models.ts": source("Till", "code"),
      "yard/models.ts": source("Crane", "key"),
      "use.ts": `import mongoose from "mongoose";
        (await mongoose.connection.models.Till.findOne().select("+code").orFail()).code satisfies string;
        (await mongoose.connection.models.Crane.findOne().select("+key").orFail()).key satisfies string;
        // @ts-expect-error
        new mongoose.connection.models.Crane().code;`,
    },
  });
  t.after(project.remove);
  for (const folder of ["shop", "yard"]) {
    const output = `${folder}/types.d.ts`;
    project.write(output, (await generate({ cwd: project.root, include: [folder], output })).text);
  }
  assert.deepEqual((await runTsc(project.root)).errors, []);
});
