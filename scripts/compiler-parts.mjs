// The parts of the TypeScript compiler that mtgen loads in the place of the whole.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { getLibFiles } from "@ts-morph/common";
import { transform } from "esbuild";
import { exported, LICENSE, treeShake } from "./tree-shake.mjs";

/** The compiler's exports that many runs do without, by the part that is loaded for them. The rest are in "syntax". */
const LATER_PARTS = {
  resolver: {
    builds: ["syntax"],
    names: [
      ...["parseConfigFileTextToJson", "parseJsonConfigFileContent", "preProcessFile", "libs"],
      ...["createModuleResolutionCache", "resolveModuleName", "resolveTypeReferenceDirective"],
    ],
  },
  printer: { builds: ["syntax"], names: ["createPrinter", "visitEachChild"] },
  checker: { builds: ["syntax", "resolver", "printer"], names: ["createProgram", "bindSourceFile"] },
};

const fileOf = (part) => `typescript-${part}.js`;
const apiOf = (part) => `require("./${fileOf(part)}").api`;
const getters = Object.entries(LATER_PARTS).flatMap(([part, { names }]) =>
  names.map((name) => `get ${name}() { return ${apiOf(part)}.${name}; }`),
);

/** Stands for `@ts-morph/common`. Whatever the build has not foreseen comes from the real package. */
const FACADE = `
const whole = new Proxy({}, { get: (_, name) => require("@ts-morph/common").ts[name] });
exports.ts = { __proto__: whole, ...${apiOf("syntax")}, ${getters} };
exports.getLibFiles = () => require("./${fileOf("libraries")}");`;

function compilerNamesInUse() {
  const files = readdirSync("src", { recursive: true }).filter((name) => /^(?!adopt).*\.ts$/.test(name));
  const code = files.map((name) => readFileSync(`src/${name}`, "utf8")).join("\n");
  const words = code.match(/(?<=\bts\.)\w+|\{[^{}]*\}(?= = ts;)/g).flatMap((each) => each.match(/\w+/g));
  return [...new Set(words)].filter((name) => exported.has(name)).sort();
}

async function writePart(part, code) {
  writeFileSync(
    `dist/bundles/${fileOf(part)}`,
    (await transform(code, { minify: true, format: "cjs" })).code,
  );
}

/** Without their comments, which are two thirds of them. The DOM's and the workers' are loaded only when read. */
async function writeLibraries() {
  const entries = [];
  for (const { fileName, text } of getLibFiles()) {
    const bare = JSON.stringify(text.replace(/^\s*\/\*[*!][^]*?\*\/\n?/gm, ""));
    const part = bare.length > 100_000 && fileName.replace(".d.ts", "");
    if (part) await writePart(part, `${LICENSE}\nmodule.exports = ${bare};`);
    const member = part ? `get text() { return require("./${fileOf(part)}"); }` : `text: ${bare}`;
    entries.push(`{ fileName: "${fileName}", ${member} }`);
  }
  await writePart("libraries", `${LICENSE}\nmodule.exports = [${entries}];`);
}

export async function writeCompiler() {
  const later = Object.values(LATER_PARTS).flatMap(({ names }) => names);
  const syntax = { names: compilerNamesInUse().filter((name) => !later.includes(name)) };
  for (const [part, code] of treeShake({ syntax, ...LATER_PARTS }, fileOf)) await writePart(part, code);
  await writeLibraries();
  writeFileSync("dist/bundles/typescript.js", FACADE);
}
