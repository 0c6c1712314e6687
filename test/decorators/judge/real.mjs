import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { compileFunction } from "node:vm";
import { installedProject, MONGOOSE, runTsc } from "../../support/compile.mjs";

const require = createRequire(import.meta.url);

const [NESTJS, TYPEGOOSE] = ["@nestjs/mongoose", "@typegoose/typegoose"];

export const RELEASES = [
  { name: NESTJS, major: 11, alias: NESTJS, mongoose: 9 },
  { name: NESTJS, major: 10, alias: "nestjs-mongoose10", mongoose: 8 },
  { name: NESTJS, major: 9, alias: "nestjs-mongoose9", mongoose: 7 },
  { name: TYPEGOOSE, major: 13, alias: TYPEGOOSE, mongoose: 9 },
  { name: TYPEGOOSE, major: 12, alias: "typegoose12", mongoose: 8 },
  { name: TYPEGOOSE, major: 11, alias: "typegoose11", mongoose: 7 },
  { name: TYPEGOOSE, major: 10, alias: "typegoose10", mongoose: 6 },
  { name: TYPEGOOSE, major: 9, alias: "typegoose9", mongoose: 6 },
];

export const optionsFor = (strict) => ({ strict, experimentalDecorators: true, emitDecoratorMetadata: true });

/** Compiles programs with tsc in one run, and gives each one's JavaScript files by name. */
export async function compiled(programs, compilerOptions) {
  const entries = programs.flatMap((files, index) =>
    Object.entries(files).map(([name, text]) => [`src/${index}/${name}`, text]),
  );
  const project = installedProject({
    files: Object.fromEntries(entries),
    packages: ["@nestjs/mongoose", "@nestjs/common", "@typegoose/typegoose"],
    compilerOptions: { ...compilerOptions, noEmit: false, noCheck: true, rootDir: "src", outDir: "out" },
  });
  try {
    await runTsc(project.root);
    const output = (index, name) => readFileSync(join(project.root, `out/${index}/${name}.js`), "utf8");
    return programs.map((files, index) => {
      const names = Object.keys(files).map((name) => name.replace(/\.ts$/, ""));
      return Object.fromEntries(names.map((name) => [`./${name}`, output(index, name)]));
    });
  } finally {
    project.remove();
  }
}

function run(filename, text, modules, load) {
  if (!modules.has(filename)) {
    const module = { exports: {} };
    modules.set(filename, module);
    compileFunction(text, ["require", "module", "exports"], { filename })(load, module, module.exports);
  }
  return modules.get(filename).exports;
}

/** Loads the release of a library that is installed as `alias`, on one major of Mongoose. */
export function release(name, alias, major) {
  const mongoose = require(MONGOOSE[major]);
  mongoose.set("autoIndex", false).set("autoCreate", false).set("bufferCommands", false);
  // NestJS keeps its metadata in a global, which another release may have made.
  delete globalThis.MongoTypeMetadataStorage;
  const entry = require.resolve(alias);
  const folder = entry.slice(0, entry.indexOf(alias) + alias.length);
  const modules = new Map();
  const loader = (from) => (specifier) => {
    if (specifier === "mongoose") return mongoose;
    if (specifier === "reflect-metadata") return require(specifier);
    const path = from.resolve(specifier.replace(name, alias));
    const isOwn = dirname(path).startsWith(folder) && !path.slice(folder.length).includes("node_modules");
    return isOwn ? run(path, readFileSync(path, "utf8"), modules, loader(createRequire(path))) : from(path);
  };
  const load = loader(require);
  load(name).setLogLevel?.("SILENT");
  const { version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return { mongoose, load, version };
}

/** Runs a compiled program's `main`, and gives the models that it makes. */
export async function modelsOf(files, { mongoose, load }) {
  const modules = new Map();
  const own = (specifier) =>
    specifier in files ? run(specifier, files[specifier], modules, own) : load(specifier);
  try {
    const { AppModule } = own("./main");
    return AppModule ? await provided(AppModule, mongoose.createConnection()) : { ...mongoose.models };
  } finally {
    mongoose.deleteModel(/./);
    // `@Prop(String)` leaves its property's type on the global.
    for (const global of [String, Number, Boolean, Date]) delete global.type;
  }
}

/** Calls the factories of a Nest module's providers as its injector would, without connecting. */
async function provided(AppModule, connection) {
  const providers = Reflect.getMetadata("imports", AppModule).flatMap((each) => each.providers);
  const values = new Map([["DatabaseConnection", connection]]);
  const inject = async (token) => {
    if (!values.has(token)) {
      const { useFactory, inject: tokens } = providers.find(({ provide }) => provide === token);
      values.set(token, await useFactory(...(await Promise.all(tokens.map(inject)))));
    }
    return values.get(token);
  };
  for (const { provide } of providers) await inject(provide);
  return connection.models;
}
