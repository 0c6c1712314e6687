// Runs after tsc, and makes the command start sooner: loading modules would be half of a typical run. It puts one
// bundle in the place of dist/cli/index.js, and in dist/vendor the parts of the compiler that mtgen uses and one file for each
// package that most runs load.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { getLibFiles } from "@ts-morph/common";
import { build, transform } from "esbuild";
import { exported, reachedFrom, treeShake } from "./tree-shake.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/** The packages that most runs load, and that consist of many files. */
const PACKAGES = ["fast-glob", "picomatch", "jsonc-parser", "yaml", "write-file-atomic"];

/** Stands for `@ts-morph/common`. Whatever the build has not foreseen comes from the real package. */
const COMPILER = `
const whole = new Proxy({}, { get: (_, name) => require("@ts-morph/common").ts[name] });
export const ts = Object.setPrototypeOf({ ...require("../vendor/typescript-syntax.js") }, whole);
for (const name of CHECKING) Object.defineProperty(ts, name, { get: () => require("../vendor/typescript-checker.js")[name] });
export const getLibFiles = () => require("../vendor/typescript-libraries.js");`;

function compilerNamesInUse() {
  const files = readdirSync("src", { recursive: true }).filter((name) => name.endsWith(".ts"));
  const code = files.map((name) => readFileSync(`src/${name}`, "utf8")).join("\n");
  const words = code.match(/(?<=\bts\.)\w+|\{[^{}]*\}(?= = ts;)/g).flatMap((each) => each.match(/\w+/g));
  return [...new Set(words)].filter((name) => exported.has(name)).sort();
}

function writeVendored(name, code) {
  mkdirSync("dist/vendor", { recursive: true });
  writeFileSync(`dist/vendor/${name}.js`, code);
}

async function writeCompiler(part, code) {
  writeVendored(`typescript-${part}`, (await transform(code, { minify: true, format: "cjs" })).code);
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

const plugin = {
  name: "mtgen",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /./, namespace: "compiler" }, () => ({ external: true }));
    // The command's script has loaded this one already, and the two must share its state.
    onResolve({ filter: /\/bytecode\.js$/ }, () => ({ path: "../cache/bytecode.js", external: true }));
    onResolve({ filter: /^[^.]/ }, ({ path }) => {
      if (path === "@ts-morph/common") return { path, namespace: "compiler" };
      return { path: PACKAGES.includes(path) ? `../vendor/${path}.js` : path, external: true };
    });
    onLoad({ filter: /./, namespace: "compiler" }, () => ({
      contents: COMPILER.replace("CHECKING", JSON.stringify(checking)),
    }));
  },
};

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
  writeVendored(name, [outputFiles[0].text, ...licensesOf(Object.keys(metafile.inputs))].join(""));
}
// Names are kept, for the stack of an internal error.
await build({
  ...options,
  entryPoints: ["./src/cli/index.ts"],
  outfile: "dist/cli/index.js",
  minifyWhitespace: true,
  plugins: [plugin],
});
