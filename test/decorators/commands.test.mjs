import assert from "node:assert/strict";
import { test } from "node:test";
import { createProject, OUTPUT, until } from "../support/cli.mjs";
import { NEST, TYPEGOOSE } from "./read.mjs";

const SIZE = "src/size.ts";
const FILES = {
  [SIZE]: "export type Size = string;",
  "src/cat.ts": `${NEST} import { Size } from "./size";
    @Schema() class Cat { @Prop() size?: Size; @Prop({ type: mongoose.Schema.Types.ObjectId, ref: "Bowl" }) bowl?: Types.ObjectId; }
    @Module({ imports: [MongooseModule.forFeature([{ name: Cat.name, schema: SchemaFactory.createForClass(Cat) }])] }) class Cats {}`,
  "src/bowl.ts": `${TYPEGOOSE} class Bowl { @prop() filled?: Date | null; } getModelForClass(Bowl);`,
};

test("a watcher follows the aliases and the compiler options that decide a path's type", async (t) => {
  const project = createProject({ ...FILES, "tsconfig.json": { compilerOptions: { strict: true } } });
  const watcher = project.start("--watch");
  t.after(() => watcher.stop("SIGKILL"));
  await until(() => /Watching/.test(watcher.log()), watcher.log);
  assert.match(watcher.log(), /MT3004: Bowl.filled/);
  assert.match(project.read(), /size\?: string/);
  project.write({ [SIZE]: "export type Size = number;" });
  await until(() => /size\?: number/.test(project.read()), watcher.log);
  project.write({ "tsconfig.json": { compilerOptions: { strict: false } } });
  await until(() => /filled\?: Date \| string/.test(project.read()), watcher.log);
});

test("--check, --staged and the diagram read decorated classes", () => {
  const project = createProject(FILES);
  project.git("init");
  project.git("add", ".");
  project.write({ [SIZE]: "export type Size = number;" });
  assert.equal(project.run("--staged").status, 0);
  assert.match(project.git("show", `:${OUTPUT}`), /size\?: string/);
  project.git("checkout", "--", OUTPUT);
  assert.equal(project.run("--check").status, 1);
  assert.match(project.run("diagram").stdout, /"Cat" \S+ "Bowl" : "bowl"/);
});
