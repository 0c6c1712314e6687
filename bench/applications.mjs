// Measures real applications, each in a copy, beside another build of mtgen where one is given.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { configFilesFor } from "../dist/format/config-files.js";
import { diskFiles } from "../dist/files/index.js";
import { interleave, timeProcess } from "./measure.mjs";

/** Up to the brace that opens a schema's fields. */
const SCHEMA = /^[^/*\n]*\b(new |new \w+\.|mongoose\.)Schema(<[^(]*>)?\(\s*\{/m;

/** A repository of its own, with links to what is installed. Gives the files that have a schema to add a field to. */
export function copyOf(source, scratch) {
  const folder = mkdtempSync(join(scratch, "application-"));
  const [installed, schemas] = [[], []];
  function filter(path) {
    const name = basename(path);
    if (name === "node_modules") installed.push(path);
    const isCode = /\.[cm]?[jt]s$/.test(name) && !/\b(test|spec)s?\b/.test(relative(source, path));
    if (isCode && SCHEMA.test(textOf(path))) schemas.push(join(folder, relative(source, path)));
    return name !== "node_modules" && name !== ".git";
  }
  cpSync(source, folder, { recursive: true, filter });
  for (const path of installed) symlinkSync(path, join(folder, relative(source, path)), "junction");
  spawnSync("git", ["init", "--quiet"], { cwd: folder });
  return { folder, schemas: schemas.sort() };
}

function textOf(path) {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

/** The medians for each command: without a cache, and with one after a field is added to one schema after another. */
export async function measureApplication(source, { commands, scratch, rounds }) {
  const copies = commands.map((command) => ({ command, ...copyOf(source, scratch) }));
  const run = ({ command, folder }, ...args) => timeProcess(folder, [command, ...args]);
  const [{ models }] = copies.map((copy) => JSON.parse(run(copy, "--reporter=json").stdout));
  if (copies[0].schemas.length === 0) throw new Error(`No schema to add a field to was found in ${source}.`);

  function afterEdit(copy, round) {
    const path = copy.schemas[round % copy.schemas.length];
    writeFileSync(path, textOf(path).replace(SCHEMA, `$& added${round}: String,`));
    return run(copy);
  }
  const isFormatted = configFilesFor(diskFiles, `${copies[0].folder}/output.ts`).length > 0;
  // The second build completes the stored bytecode.
  for (const copy of copies) afterEdit(copy, 99);
  return {
    name: basename(source).replace("+", "/"),
    note: `${models} ${models === 1 ? "model" : "models"}${isFormatted ? ", with Prettier" : ""}`,
    uncached: await interleave(
      rounds(11),
      copies.map((copy) => () => run(copy, "--no-cache")),
    ),
    edited: await interleave(
      rounds(31),
      copies.map((copy) => (round) => afterEdit(copy, round)),
    ),
  };
}
