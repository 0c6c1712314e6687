import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { test } from "node:test";
import { format } from "prettier";
import { planAdoption } from "../../dist/adopt/index.js";
import { adopt } from "../../dist/cli/adopt.js";
import { diskFiles } from "../../dist/files/index.js";
import { built, committedProject } from "./project.mjs";

const FERRY = {
  ".prettierrc": { printWidth: 70 },
  "mtgen.config.json": '{\n\t// Where the models are.\n\t"include": ["src"]\n}\n',
  "src/port.ts": `import { Document, model, Schema } from "mongoose";

export interface PortDocument extends Document {
  name: string;
  motto?: string;
}

export const Port = model<PortDocument>(
  "Port",
  new Schema({ name: String, motto: String }),
);
`,
  "src/crossing.ts": `import { model, Schema, Types } from "mongoose";
import { PortDocument } from "./port";

export interface ICrossing {
  from: Types.ObjectId | PortDocument;
}

const schema = new Schema<ICrossing>({
  from: { type: Schema.Types.ObjectId, ref: "Port", required: true },
});
export const Crossing = model<ICrossing>("Crossing", schema);
`,
  "src/timetable.ts": `import { Types } from "mongoose";
import { Crossing } from "./crossing";
import { PortDocument } from "./port";

export const sign = (port: PortDocument): [string, string?] => [port.name, port.motto];

export async function origin(): Promise<string> {
  const { from } = await Crossing.findOne().orFail();
  return from instanceof Types.ObjectId ? "" : from.name;
}

export async function added(): Promise<Date> {
  const port = {} as PortDocument;
  // @ts-expect-error: the interface lacks it
  port.__v.toFixed();
  return new Date();
}
`,
};

test("it finds the options and assumptions that the code relies on", async () => {
  const project = committedProject(FERRY, { mongoose: 8, compilerOptions: { isolatedModules: true } });
  const original = await built(project);
  const { status, stderr } = project.run("adopt");
  assert.equal(status, 0, stderr);
  assert.match(stderr, /^mtgen adopt: trial 1…$/m);
  assert.match(stderr, /moved Port\n +May be absent, .*: Port\.name\n/);
  assert.equal(
    project.read("mtgen.config.json"),
    '{\n\t// Where the models are.\n\t"include": [\n\t\t"src"\n\t],\n\t"nullable": false,\n\t"refs": "union",\n\t"assumePresent": [\n\t\t"Port.name"\n\t]\n}\n',
  );
  assert.doesNotMatch(project.read("src/timetable.ts"), /ts-expect-error/);
  for (const name of ["src/port.ts", "src/crossing.ts"])
    assert.equal(
      project.read(name),
      await format(project.read(name), { parser: "typescript", printWidth: 70 }),
    );
  assert.deepEqual(await built(project), { ...original, errors: [] });
});

const modelSource = (name, use = "") => `import { model, Schema } from "mongoose";

interface I${name} {
  size: string;
}

export const ${name} = model<I${name}>("${name}", new Schema<any>({ length: Number, size: { type: String, required: true } }));
${use}`;

const TOOLS = { "src/saw.ts": modelSource("Saw"), "src/axe.ts": modelSource("Axe") };

/** In this process, where the compiler is already warm. A run that fails prints nothing under this reporter. */
const adoptIn = ({ root }) =>
  adopt({ cwd: root, options: { reporter: "json" } }, { models: [], force: false });

test("a file with uncommitted changes is not edited, and then nor is any other", async () => {
  const project = committedProject(TOOLS, { mongoose: 7 });
  project.write({ "src/saw.ts": modelSource("Saw", "// A thought.\n") });
  await assert.rejects(
    adoptIn(project),
    /Nothing was written, since there are uncommitted changes in src\/saw\.ts\.$/,
  );
  assert.equal(project.git("status", "--short"), " M src/saw.ts\n");
});

test("--force edits such a file, and makes a move that adds errors; --model leaves the others", () => {
  const project = committedProject(TOOLS, { mongoose: 7 });
  const source = modelSource("Saw", "new Saw().size = new Saw().teeth;\n");
  project.write({ "src/saw.ts": source.replace("size: string;", "size: string;\n  teeth: string;") });
  const { stderr } = project.run("adopt", "--force", "--model", "Saw");
  assert.match(stderr, /moved Saw, which adds 1 error\n +src\/saw\.ts:4:28 .*'teeth'/);
  assert.doesNotMatch(project.read("src/saw.ts"), /ISaw/);
  assert.equal(project.read("src/axe.ts"), TOOLS["src/axe.ts"]);
});

test("--dry-run prints a patch that git applies, and writes nothing", () => {
  const project = committedProject(TOOLS, { mongoose: 7 });
  const { stdout, stderr } = project.run("adopt", "--dry-run");
  assert.match(stderr, /2 of 2 models would move/);
  assert.equal(project.git("status", "--short"), "");
  project.write({ "built/adopt.patch": stdout });
  project.git("apply", "built/adopt.patch");
  assert.match(project.read("src/axe.ts"), /^import .*\n\nexport const Axe = model\("Axe", /);
});

test("a block comment does not decide the indentation of the config", async () => {
  const header = "/*\n * Our settings.\n */\n";
  const files = { ...TOOLS, "mtgen.config.json": `${header}{\n    "untyped": ["Axe", "Saw"]\n}\n` };
  const request = { cwd: committedProject(files, { mongoose: 7 }).root, options: {} };
  const { edits } = await planAdoption({ request, files: diskFiles, models: ["Saw"], force: false });
  assert.equal(edits.at(-1).text, `${header}{\n    "untyped": [\n        "Axe"\n    ]\n}\n`);
});

test("nothing is written where one file cannot be", async () => {
  const project = committedProject(
    { ...TOOLS, "src/interfaces": "A file, where the output needs a folder." },
    { mongoose: 7 },
  );
  await assert.rejects(adoptIn(project), /Cannot write /);
  assert.equal(project.git("status", "--short"), "");
});

test("what it cannot work with is a clear error", async () => {
  const project = committedProject(TOOLS, { mongoose: 7 });
  const plan = (models = []) =>
    planAdoption({ request: { cwd: project.root, options: {} }, files: diskFiles, models, force: false });
  await assert.rejects(plan(["Sow"]), ({ diagnostic }) => diagnostic.hint === 'Did you mean "Saw"?');
  rmSync(project.path("node_modules"), { recursive: true });
  await assert.rejects(plan(), /finds no types for Mongoose/);
  project.remove("tsconfig.json");
  await assert.rejects(plan(), /There is no tsconfig\.json/);
});
