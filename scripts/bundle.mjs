// Runs after tsc, and makes the command start sooner: loading modules would be half of a typical run. It puts a bundle
// in the place of dist/cli/index.js, and in dist/bundles the rest of the command, the parts of the compiler that it
// uses, and one file for each package that most runs load. The library, dist/index.js, uses none of them.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { build, transform } from "esbuild";
import { COMPILER, writeCompiler } from "./compiler-parts.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/**
 * The modules through which each bundle is reached from the others. A cached run loads only the first. It has the
 * modules of which there must be one copy, since others tell their objects apart by class or by identity.
 */
const BUNDLES = {
  "cli/index": ["diagnostics/index", "files/index", "config/index", "memo/index", "format/prettier-thread"],
  "bundles/stages": ["pipeline/index"],
  "bundles/validators": ["validators/index"],
  "bundles/commands": ["cli/adopt", "cli/scaffold", "cli/init"],
};

/** The packages that most runs load, and that consist of many files. */
const PACKAGES = ["fast-glob", "picomatch", "jsonc-parser", "yaml"];

/** Those that most runs load, and that take less time to parse than Node takes to find them. */
const SMALL_PACKAGES = ["fastest-levenshtein", "pluralize", "resolve.exports", "write-file-atomic"];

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

const load = createRequire(import.meta.url);
const exportsOf = new Map(
  Object.values(BUNDLES).flatMap((modules) =>
    modules.map((each) => [each, Object.keys(load(`../dist/${each}.js`))]),
  ),
);
const bundleOf = (module) => Object.keys(BUNDLES).find((name) => BUNDLES[name].includes(module));

/** By name, since a CommonJS module would be copied for each file that imports it. */
function linkTo(module) {
  const names = exportsOf.get(module);
  return `export const { ${names} } = require("../${bundleOf(module)}.js").modules["${module}"]();`;
}

function linking(bundle) {
  function setup({ onResolve, onLoad }) {
    onResolve({ filter: /./, namespace: "link" }, () => ({ external: true }));
    // The command's script has loaded this already, and the two must share their state.
    onResolve({ filter: /\/bytecode\.js$/ }, ({ path }) => ({
      path: `../cache/${basename(path)}`,
      external: true,
    }));
    onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
      const module = relative("src", join(resolveDir, path)).replaceAll("\\", "/").replace(/\.js$/, "");
      return (bundleOf(module) ?? bundle) === bundle ? undefined : { path: module, namespace: "link" };
    });
    onResolve({ filter: /^[^.]/ }, ({ path, resolveDir }) => {
      // Those commands load the whole compiler anyway, through ts-morph.
      if (path === "@ts-morph/common" && bundle !== "bundles/commands") return { path, namespace: "link" };
      if (SMALL_PACKAGES.includes(path) || relative(".", resolveDir).includes("node_modules"))
        return undefined;
      return { path: PACKAGES.includes(path) ? `../bundles/${path}.js` : path, external: true };
    });
    onLoad({ filter: /./, namespace: "link" }, ({ path }) => ({
      contents: bundleOf(path) ? linkTo(path) : COMPILER,
    }));
  }
  return { name: "linking", setup };
}

mkdirSync("dist/bundles", { recursive: true });
await writeCompiler();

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
  writeFileSync(
    `dist/bundles/${name}.js`,
    [outputFiles[0].text, ...licensesOf(Object.keys(metafile.inputs))].join(""),
  );
}
for (const [name, modules] of Object.entries(BUNDLES)) {
  // A module that is required, and all that it imports, is wrapped in a function of its own, which takes longer.
  const [only] = modules.length === 1 ? modules : [];
  const loaders = modules.map(
    (module) => `"${module}": () => ${only ? "only" : `require("./${module}.js")`}`,
  );
  const head = only ? `import * as only from "./${only}.js";` : "";
  const main = name === "cli/index" ? 'export { main } from "./cli/index.js";' : "";
  const { outputFiles, metafile } = await build({
    ...options,
    metafile: true,
    write: false,
    stdin: { contents: `${head} ${main} export const modules = { ${loaders} };`, resolveDir: "src" },
    plugins: [linking(name)],
  });
  // Minified as a script, it keeps its top-level names, for the stack of an internal error.
  const { code } = await transform(outputFiles[0].text, { minify: true, lineLimit: options.lineLimit });
  const licenses = licensesOf(Object.keys(metafile.inputs));
  writeFileSync(`dist/${name}.js`, [code, ...licenses].join(""));
}
