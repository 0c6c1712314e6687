import { outputsOf, type Settings } from "../config/index.js";
import { ancestorsOf, diskFiles, isWithin, parentOf, relativePath } from "../files/index.js";
import { configFilesFor, isPrettierIgnored } from "../format/index.js";
import type { Edits } from "./edits.js";

/** Formatting is the slowest part of a small run, and a generated file gains little from it. */
export function ignoreInPrettier(settings: Settings, edits: Edits): void {
  for (const output of outputsOf({ ...settings, declarationMap: false })) {
    const [config] = configFilesFor(diskFiles, output);
    if (!config || !isWithin(settings.root, output) || isPrettierIgnored(diskFiles, output)) continue;
    // Prettier reads only the file of the folder that it is run in, and that is where the config is, as a rule.
    const packages = ancestorsOf(settings.root).filter(
      (each) => isWithin(parentOf(config), each) && diskFiles.kind(`${each}/package.json`),
    );
    const folder =
      packages.find((each) => diskFiles.kind(`${each}/.prettierignore`)) ?? packages.at(-1) ?? settings.root;
    const path = `${folder}/.prettierignore`;
    const pattern = escaped(relativePath(folder, output));
    appendLine(path, pattern, edits);
  }
}

/** GitHub folds a file with this attribute in a pull request. A line that unsets it is respected. */
export function markAsGenerated(settings: Settings, edits: Edits): void {
  for (const output of outputsOf(settings)) {
    const folder = isWithin(settings.root, output) ? settings.root : parentOf(output);
    const path = `${folder}/.gitattributes`;
    // In this file a space ends the pattern, even after a backslash.
    const pattern = escaped(relativePath(folder, output)).replaceAll(" ", "[[:space:]]");
    const isMarked = (edits.read(path) ?? "").split("\n").some((line) => {
      const [first = "", ...attributes] = line.trim().split(/\s+/);
      return (
        first.replace(/^\//, "") === pattern && attributes.some((each) => each.includes("linguist-generated"))
      );
    });
    if (!isMarked) appendLine(path, `${pattern} linguist-generated`, edits);
  }
}

function escaped(path: string): string {
  return path.replace(/[[\]*?]|^[#!]/g, "\\$&");
}

function appendLine(path: string, line: string, edits: Edits): void {
  const before = (edits.read(path) ?? "").replace(/(?<=[^\n])$/, "\n");
  edits.add(path, { text: `${before}${line}\n`, summary: `added ${line}` });
}
