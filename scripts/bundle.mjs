// Runs after tsc, and makes the command start sooner: loading modules would be half of a typical run. It puts a bundle
// in the place of dist/cli/index.js, and in dist/bundles the rest of the command, the parts of the compiler that it
// uses, and one file for each package that most runs load. The library, dist/index.js, uses none of them.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { getLibFiles } from "@ts-morph/common";
import { build, transform } from "esbuild";
import { exported, reachedFrom, treeShake } from "./tree-shake.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/**
 * The modules through which each bundle is reached from the others. A cached run loads only the first. It has the
 * modules of which there must be one copy, since others tell their objects apart by class or by identity.
 */
const BUNDLES = {
  "cli/index": ["diagnostics/index", "files/index", "config/index", "memo/index"],
  "bundles/stages": ["pipeline/index", "format/prettier-thread"],
  "bundles/commands": ["cli/adopt", "cli/scaffold", "cli/init"],
};

/** The packages that most runs load, and that consist of many files. */
const PACKAGES = ["fast-glob", "picomatch", "jsonc-parser", "yaml", "write-file-atomic"];

/** Stands for `@ts-morph/common`. Whatever the build has not foreseen comes from the real package. */
const COMPILER = `
const whole = new Proxy({}, { get: (_, name) => require("@ts-morph/common").ts[name] });
export const ts = Object.setPrototypeOf({ ...require("../bundles/typescript-syntax.js") }, whole);
for (const name of CHECKING) Object.defineProperty(ts, name, { get: () => require("../bundles/typescript-checker.js")[name] });
export const getLibFiles = () => require("../bundles/typescript-libraries.js");`;

function compilerNamesInUse() {
  const files = readdirSync("src", { recursive: true }).filter((name) =>
    /^(?!adopt|scaffold).*\.ts$/.test(name),
  );
  const code = files.map((name) => readFileSync(`src/${name}`, "utf8")).join("\n");
  const words = code.match(/(?<=\bts\.)\w+|\{[^{}]*\}(?= = ts;)/g).flatMap((each) => each.match(/\w+/g));
  return [...new Set(words)].filter((name) => exported.has(name)).sort();
}

function writeBundle(name, code) {
  mkdirSync("dist/bundles", { recursive: true });
  writeFileSync(`dist/bundles/${name}.js`, code);
}

async function writeCompiler(part, code) {
  writeBundle(`typescript-${part}`, (await transform(code, { minify: true, format: "cjs" })).code);
}

/** Their comments are two thirds of them. */
function libraries() {
  const bare = ({ fileName, text }) => ({ fileName, text: text.replace(/^\s*\/\*[*!][^]*?\*\/\n?/gm, "") });
  const [license] = treeShake([]).match(/^\/\*![^]*?\*\//);
  return `${license}\nmodule.exports = ${JSON.stringify(getLibFiles().map(bare))};`;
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

const names = compilerNamesInUse();
const checking = names.filter((name) => reachedFrom([exported.get(name)]).has("createTypeChecker"));
await writeCompiler("syntax", treeShake(names.filter((name) => !checking.includes(name))));
await writeCompiler("checker", treeShake(checking));
await writeCompiler("libraries", libraries());

const bundleOf = (module) => Object.keys(BUNDLES).find((name) => BUNDLES[name].includes(module));

function linking(bundle) {
  function setup({ onResolve, onLoad }) {
    onResolve({ filter: /./, namespace: "link" }, () => ({ external: true }));
    // The command's script has loaded this one already, and the two must share its state.
    onResolve({ filter: /\/bytecode\.js$/ }, () => ({ path: "../cache/bytecode.js", external: true }));
    onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
      const module = relative("src", join(resolveDir, path)).replaceAll("\\", "/").replace(/\.js$/, "");
      return (bundleOf(module) ?? bundle) === bundle ? undefined : { path: module, namespace: "link" };
    });
    onResolve({ filter: /^[^.]/ }, ({ path }) => {
      // Those commands load the whole compiler anyway, through ts-morph.
      if (path === "@ts-morph/common" && bundle !== "bundles/commands") return { path, namespace: "link" };
      return { path: PACKAGES.includes(path) ? `../bundles/${path}.js` : path, external: true };
    });
    onLoad({ filter: /./, namespace: "link" }, ({ path }) => ({
      contents: bundleOf(path)
        ? `module.exports = require("../${bundleOf(path)}.js").modules["${path}"]();`
        : COMPILER.replace("CHECKING", JSON.stringify(checking)),
    }));
  }
  return { name: "linking", setup };
}

const options = { bundle: true, platform: "node", target: "node20.19", lineLimit: 200 };
for (const name of PACKAGES) {
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: [name],
    mainFields: ["module", "main"],
    minify: true,
    metafile: true,
    write: false,
  });
  writeBundle(name, [outputFiles[0].text, ...licensesOf(Object.keys(metafile.inputs))].join(""));
}
for (const [name, modules] of Object.entries(BUNDLES)) {
  const loaders = modules.map((module) => `"${module}": () => require("./${module}.js")`);
  const main = name === "cli/index" ? 'export { main } from "./cli/index.js";' : "";
  await build({
    ...options,
    stdin: { contents: `${main} export const modules = { ${loaders} };`, resolveDir: "src" },
    outfile: `dist/${name}.js`,
    // Names are kept, for the stack of an internal error.
    minifyWhitespace: true,
    plugins: [linking(name)],
  });
}
