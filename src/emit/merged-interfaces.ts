import type { DtsFile, Statement } from "../dts/index.js";

/** Nothing can be merged into an alias, so the object types that the project adds to become interfaces. */
export function withInterfaces(file: DtsFile, names: readonly string[]): DtsFile {
  const merged = (each: Statement): Statement =>
    each.kind === "alias" &&
    typeof each.type !== "string" &&
    each.type.kind !== "generic" &&
    names.includes(each.name)
      ? { ...each, isMerged: true }
      : each;
  return names.length === 0
    ? file
    : { ...file, sections: file.sections.map((section) => section.map(merged)) };
}
