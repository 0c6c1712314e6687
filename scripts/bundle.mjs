// Runs after tsc, and makes what the package ships: loading hundreds of modules would be half of a typical run.
//
// Each entry, and each module that src loads with `require("./x.js")`, becomes a file in dist/bundles, and code that
// several of them share becomes a chunk there. So a stage that is loaded only on use needs no mention in this script.
// tsc's file for each entry is replaced by one that forwards to its bundle. Running tsc again undoes that.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { basename, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { ts } from "@ts-morph/common";
import { build, transform } from "esbuild";
import { writeCompiler } from "./compiler-parts.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const manifest = JSON.parse(readFileSync("package.json", "utf8"));

/** The modules that package.json's `exports` and bin/mtgen.js load, as "cli/index". */
const ENTRIES = manifest.files.flatMap((path) => /^dist\/(.*)\.js$/.exec(path)?.[1] ?? []);

/** Modules that are started as threads, from `${__dirname}/NAME.js`. Their bundles keep that name. */
const WORKERS = ["cli/progress-timer", "format/prettier-worker"];

/** The modules that the command runs before it needs the stages, or without them. */
const EARLY = ["cli/help", "cli/watch", "format/prettier-thread"];

/** Packages that the user installs. Any other that src imports is bundled. */
const INSTALLED = Object.keys({
  ...manifest.dependencies,
  ...manifest.optionalDependencies,
  ...manifest.peerDependencies,
});

const OPTIONS = { bundle: true, platform: "node", target: "node20.19", metafile: true, write: false };

const fileOf = (name) =>
  `${WORKERS.includes(name) ? basename(name) : name.replace(/\/index$/, "").replace(/\W/g, "-")}.js`;
const moduleAt = (path) =>
  relative("src", path)
    .replaceAll("\\", "/")
    .replace(/\.[jt]s$/, "");

// The linking plugin adds to these as it finds them.
const modules = new Set([...ENTRIES, ...WORKERS]);
const packages = new Set();

function link({ path, importer, resolveDir, kind }) {
  const sibling = (name) => ({ path: `./${fileOf(name)}`, external: true });
  if (kind === "entry-point" || isBuiltin(path)) return undefined;
  if (path.startsWith(".")) {
    if (kind === "import-statement") return undefined;
    if (path.endsWith("/package.json")) return { path: "../../package.json", external: true };
    const module = moduleAt(resolve(resolveDir, path));
    modules.add(module);
    return sibling(module);
  }
  // adopt emits JavaScript and uses the language service, which the compiler's parts leave out.
  if (path === "@ts-morph/common" && !moduleAt(importer).startsWith("adopt/")) return sibling("typescript");
  if (INSTALLED.some((name) => `${path}/`.startsWith(`${name}/`))) return { external: true };
  packages.add(path);
  return sibling(path);
}

/**
 * esbuild takes a file with `export =`, or with no export, for CommonJS, and then wraps every module that the file
 * leads to in a function, which slows the start. An entry's stub turns the default export back into `module.exports`.
 */
function asEsModule({ path }) {
  const code = readFileSync(path, "utf8").replace(/^export = /m, "export default ");
  const imports = addedImports(moduleAt(path)).map((each) => `import "${each}";`);
  return { contents: [code, ...imports, "export {};"].join("\n"), loader: "ts" };
}

/**
 * esbuild makes a chunk for each set of entries that share some code, and a plain run would load twenty of them. When
 * the later entries import the whole command and all the stages, each of those stays in one piece.
 */
function addedImports(module) {
  if (!modules.has(module) || [...WORKERS, "cache/bytecode", "cli/index"].includes(module)) return [];
  const wholes = EARLY.includes(module) ? ["cli"] : ["cli", "pipeline"];
  return wholes.map((stage) => `${"../".repeat(module.split("/").length)}src/${stage}/index.js`);
}

function setup({ onResolve, onLoad }) {
  onResolve({ filter: /./ }, link);
  onLoad({ filter: /\.ts$/ }, asEsModule);
}

/** esbuild splits only ES modules, and only among entries that it knows of when it starts. */
async function split() {
  const known = modules.size;
  const result = await build({
    ...OPTIONS,
    entryPoints: [...modules].map((each) => ({ in: `src/${each}.ts`, out: basename(fileOf(each), ".js") })),
    outdir: "dist/bundles",
    format: "esm",
    splitting: true,
    plugins: [{ name: "link", setup }],
  });
  return modules.size > known ? split() : result;
}

async function writeModules() {
  const { outputFiles, metafile } = await split();
  for (const { path, text } of outputFiles) {
    const commonJs = await transform(text, { format: "cjs" });
    // Minified as a script, it keeps its top-level names, for the stack of an internal error.
    const { code } = await transform(commonJs.code, { minify: true, lineLimit: 200 });
    writeFileSync(path, `"use strict";${code}`);
  }
  for (const entry of ENTRIES) {
    const bundle = `dist/bundles/${fileOf(entry)}`;
    const from = `require("${"../".repeat(entry.split("/").length)}${bundle}")`;
    // Named one by one, so that an ES module can import them by name.
    const lines = metafile.outputs[bundle].exports.map((name) =>
      name === "default" ? `module.exports = ${from}.default;\n` : `exports.${name} = ${from}.${name};\n`,
    );
    writeFileSync(`dist/${entry}.js`, lines.join(""));
  }
}

async function writePackage(name) {
  const { outputFiles, metafile } = await build({
    ...OPTIONS,
    entryPoints: [name],
    mainFields: ["module", "main"],
    minify: true,
    lineLimit: 200,
  });
  const licenses = licensesOf(Object.keys(metafile.inputs));
  writeFileSync(`dist/bundles/${fileOf(name)}`, [outputFiles[0].text, ...licenses].join(""));
}

function licensesOf(inputs) {
  const folders = new Set(
    inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  return [...folders].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    const terms = file ? readFileSync(`${folder}/${file}`, "utf8") : "";
    return `/*! ${name} (${license})\n${terms.replaceAll("*/", "* /")}*/\n`;
  });
}

/** Deletes the declaration files that no `types` of package.json leads to. */
function pruneDeclarations() {
  const needed = new Set(
    Object.values(manifest.exports).flatMap(({ types }) => (types ? resolve(types) : [])),
  );
  for (const file of needed)
    for (const { fileName } of ts.preProcessFile(readFileSync(file, "utf8")).importedFiles)
      if (fileName.startsWith(".")) needed.add(resolve(file, "..", fileName.replace(/\.js$/, ".d.ts")));
  for (const name of readdirSync("dist", { recursive: true }))
    if (name.endsWith(".d.ts") && !needed.has(resolve("dist", name))) rmSync(`dist/${name}`);
}

rmSync("dist/bundles", { recursive: true, force: true });
mkdirSync("dist/bundles");
await writeModules();
for (const name of packages) await writePackage(name);
await writeCompiler();
pruneDeclarations();
