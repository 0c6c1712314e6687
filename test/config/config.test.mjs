import assert from "node:assert/strict";
import { test } from "node:test";
import { loadConfiguration } from "../../dist/config/index.js";
import { diskFiles, relativePath } from "../../dist/files/index.js";
import { createProject } from "../support/cli.mjs";

function load(files, { config, ...options } = {}) {
  const { root } = createProject(files);
  const { settings, configFile, ...rest } = loadConfiguration({ cwd: root, config, options }, diskFiles);
  return { ...JSON.parse(JSON.stringify(settings).replaceAll(root, "~")), ...rest };
}

function failureOf(files, options) {
  try {
    load(files, options);
  } catch ({ diagnostic: { code, message, hint, location } }) {
    const place = location ? `${location.file.split("/").at(-1)}:${location.line}:${location.column} ` : "";
    return `${place}${code} ${message}${hint ? ` ${hint}` : ""}`;
  }
}

const CONFIG = "mtgen.config.json";

test("camelCase and flag spellings mean the same", () => {
  const camel = load({ [CONFIG]: { nullable: false, strictCreate: true, noMongoose: true, noFormat: true } });
  const flags = load({
    [CONFIG]: { "no-nullable": true, "strict-create": true, "no-mongoose": true, "no-format": true },
  });
  assert.deepEqual(flags, camel);
  const { nullable, strictCreate, importMongoose, format } = camel;
  assert.deepEqual([nullable, strictCreate, importMongoose, format], [false, true, false, false]);
});

const commented = '{\n  // Zürich\n  "types": { "Money": "\'é\' | 1", },\n  /* a */ "refs": "union",\n}\n';
const saved = {
  "comments and trailing commas": commented,
  "a byte-order mark and CRLF": `\uFEFF${commented.replaceAll("\n", "\r\n")}`,
  "UTF-16": Buffer.from(`\uFEFF${commented}`, "utf16le"),
};
for (const [name, content] of Object.entries(saved)) {
  test(`reads a config with ${name}`, () => {
    assert.deepEqual(
      load({ [CONFIG]: content }),
      load({ [CONFIG]: { types: { Money: "'é' | 1" }, refs: "union" } }),
    );
  });
}

test("the config's paths are relative to it, the flags' to the working directory, and flags win", () => {
  const files = {
    [`api/${CONFIG}`]: { include: ["src\\models"], output: "gen", project: ".", refs: "union" },
    "api/jsconfig.json": {},
  };
  const stored = load(files, { config: "api" });
  assert.deepEqual(
    [stored.root, stored.include, stored.output, stored.project],
    ["~/api", ["~/api/src/models"], "~/api/gen/mongoose.gen.d.ts", "~/api/jsconfig.json"],
  );
  const flagged = load(files, { config: `api/${CONFIG}`, output: "out.ts", refs: "id" });
  assert.deepEqual([flagged.output, flagged.refs], ["~/out.ts", "id"]);
});

const failures = [
  ['{\n  "ouput": "a"\n}', `${CONFIG}:2:3 MT1002 "ouput" is not an option. Did you mean "output"?`],
  ['{ "hasOwnProperty": 1 }', `${CONFIG}:1:3 MT1002 "hasOwnProperty" is not an option.`],
  ['{ "strict": "yes" }', `${CONFIG}:1:3 MT1002 "strict" must be true or false, not "yes".`],
  ['{ "mongoose": 5 }', `${CONFIG}:1:3 MT1002 "mongoose" must be 6 or 7 or 8 or 9, not 5.`],
  ['{ "types": { "A": 1 } }', `${CONFIG}:1:14 MT1002 "types.A" must be a non-empty string, not 1.`],
  [
    '{ "plugins": { "p": { "method": {} } } }',
    `${CONFIG}:1:23 MT1002 "plugins.p.method" is not an option. Did you mean "methods"?`,
  ],
  [
    '{ "format": true, "no-format": true }',
    `${CONFIG}:1:19 MT1002 "no-format" contradicts another spelling of "format".`,
  ],
  ['{ "refs": "id"\n  "strict": true }', `${CONFIG}:2:3 MT1002 This file is not valid JSON: comma expected.`],
  ["[]", `${CONFIG}:1:1 MT1002 This file must hold a JSON object.`],
  ['{ "output": "a.js" }', 'MT1002 The output must be a folder, a .d.ts file or a .ts file, not "a.js".'],
  [
    '{ "augment": "User" }',
    `${CONFIG}:1:3 MT1002 "augment" must be true, false or a list of model names, not "User".`,
  ],
  ['{ "emit": { "zed": "a.ts" } }', `${CONFIG}:1:13 MT1002 "emit.zed" is not an option. Did you mean "zod"?`],
  ['{ "emit": { "zod": "a.js" } }', 'MT1002 The output for zod must be a .ts file, not "a.js".'],
  ['{ "emit": { "zod": "a.ts" }, "output": "a.ts" }', 'MT1002 Two outputs would be written to "a.ts".'],
  [
    '{ "diagnostics": { "MT2001": "off" } }',
    `${CONFIG}:1:20 MT1002 "diagnostics.MT2001" is an error, and only a warning or a note has a level to set.`,
  ],
  [
    '{ "diagnostics": { "3003": "off" } }',
    `${CONFIG}:1:20 MT1002 "diagnostics.3003" is not a code of mtgen. Write it as the message does, such as MT3003.`,
  ],
  ['{ "project": "api" }', 'MT1004 There is no tsconfig.json or jsconfig.json at "api".'],
];
for (const [text, wanted] of failures) {
  test(`rejects ${text.replace(/\s+/g, " ")}`, () => assert.equal(failureOf({ [CONFIG]: text }), wanted));
}

test("rejects a value that was saved in a legacy code page", () => {
  const latin1 = (text) => Buffer.from(text, "latin1");
  assert.match(failureOf({ [CONFIG]: latin1('{ "output": "données" }') }), /:1:3 .*not UTF-8/);
  assert.match(failureOf({ "montype.ini": latin1("[types]\nA = Donnée") }), /:2:1 .*not UTF-8/);
  assert.equal(failureOf({ [CONFIG]: latin1("// données\n{}") }), undefined);
});

test("a config that was named must exist", () => {
  assert.equal(failureOf({}, { config: "a.json" }), 'MT1004 There is no config file at "a.json".');
});

const generated = "// Generated by mtgen. Do not edit: run mtgen to update it.\n";
const outputs = [
  [{}, {}, "types/mongoose.gen.d.ts"],
  [{ "src/a.ts": "" }, {}, "src/interfaces/mongoose.gen.d.ts"],
  [{}, { compat: "mongoose-tsgen" }, "src/interfaces/mongoose.gen.ts"],
  [{ "src/interfaces/mongoose.gen.ts": generated }, {}, "src/interfaces/mongoose.gen.ts"],
  [{ "gen/mongoose.gen.ts": "export {};" }, { output: "gen" }, "gen/mongoose.gen.d.ts"],
  [{ "v1.0/a": "" }, { output: "v1.0" }, "v1.0/mongoose.gen.d.ts"],
  [{ "montype.ini": "", "MonType.ts": "// generated by montype on some day\n" }, {}, "MonType.ts"],
];
for (const [files, options, wanted] of outputs) {
  test(`writes to ${wanted} given ${JSON.stringify([Object.keys(files), options])}`, () => {
    assert.equal(relativePath("~", load(files, options).output), wanted);
  });
}

const asking = (mongoose) => ({ "package.json": { dependencies: { mongoose } } });
const majors = [
  [{}, 9],
  [asking("^7.6.0"), 7],
  [asking("^7 || ^8"), 8],
  [asking("~5.13.2"), 6],
  [asking("latest"), 9],
  [{ "packages/api/package.json": asking("7.1")["package.json"] }, 7],
  [{ ...asking("^7"), "node_modules/mongoose/package.json": { version: "8.1.0" } }, 8],
  [{ ...asking("^7"), [CONFIG]: { mongoose: 6 } }, 6],
  [{ "api/package.json": asking("8")["package.json"], [CONFIG]: { include: "api/src/*.ts" } }, 8],
];
for (const [files, wanted] of majors) {
  test(`targets Mongoose ${wanted} given ${JSON.stringify(files)}`, () => {
    assert.equal(load(files).mongooseMajor, wanted);
  });
}

test("takes a config of mongoose-tsgen, and notes what has no effect", () => {
  const { include, imports, notes } = load({
    [CONFIG]: { model_path: "./models", imports: ['import A from "a"'], "no-experimental-resolver": true },
  });
  assert.deepEqual([include, imports], [["~/models"], ['import A from "a"']]);
  assert.deepEqual(
    notes.map(({ severity, code }) => [severity, code]),
    [["note", "MT1006"]],
  );
});

const ini = `; types of our own
[types]
Schema.Types.Long = bigint ; not number
Point = { x: number; y: number } # in metres
Money = ./money#Money

[imports]
import = Big, Small
from = 'sizes'
import = * as dates
from = "./dates"

[ignore]
filename = index.ts
filename = draft.ts
`;
const inis = {
  "as it is": [{ "montype.ini": ini }],
  "as Notepad saves it": [{ "montype.ini": Buffer.from(`\uFEFF${ini.replaceAll("\n", "\r\n")}`, "utf16le") }],
  "when it is named": [{ "etc/types.ini": ini }, { config: "etc/types.ini" }],
  "beside a JSON config": [{ "montype.ini": ini, [CONFIG]: {} }],
};
for (const [name, args] of Object.entries(inis)) {
  test(`reads montype.ini ${name}`, () => {
    const { types, imports, exclude } = load(...args);
    assert.deepEqual(types, { Long: "bigint", Point: "{ x: number; y: number }", Money: "./money#Money" });
    assert.deepEqual(imports, ['import { Big, Small } from "sizes";', 'import * as dates from "./dates";']);
    assert.deepEqual(exclude, ["~/**/index.ts", "~/**/draft.ts"]);
  });
}

const values = [
  ['"number"', "number"],
  ["'number' ; why", "number"],
  ['"{ a: 1; b: 2 } # kept"', "{ a: 1; b: 2 } # kept"],
  [`"'a'"`, "'a'"],
  [`'"a"'`, '"a"'],
  ['"\\"a\\" | null"', '"a" | null'],
  ['"a" | "b;c"', '"a" | "b;c"'],
  ["'a' | 'b'", "'a' | 'b'"],
  ['".\\new\\types#Id"', ".\\new\\types#Id"],
  ["null", "null"],
  ["(a: string) => void;", "(a: string) => void;"],
];
test("a value in montype.ini loses its quotes only where they enclose all of it", () => {
  const lines = values.map(([written], index) => `T${index} ${index % 2 ? ":" : "="} ${written}`);
  const { types } = load({ "montype.ini": `[ Types ] # ours\n${lines.join("\n")}` });
  assert.deepEqual(
    Object.values(types),
    values.map(([, meant]) => meant),
  );
});

test("names the line at fault in montype.ini", () => {
  assert.match(failureOf({ "montype.ini": "[type]\nA = b" }), /^montype.ini:2:1 .*Did you mean "types"/);
  assert.match(failureOf({ "montype.ini": "[types]\n\nA" }), /^montype.ini:3:1 .*Expected "name = value"/);
  assert.match(failureOf({ "montype.ini": "[imports]\nimport = A" }), /^montype.ini:2:1 .*needs a "from"/);
});
