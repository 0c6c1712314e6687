import { ancestorsOf, parentOf } from "../../files/index.js";
import type { Project } from "../../project/index.js";

/** Major, minor and patch. */
export type Version = [number, number, number];

const SECTIONS = ["dependencies", "devDependencies", "peerDependencies"];

/** The version of a package that a file gets: the installed one, else the newest that a package.json allows. */
export function versionOf({ packages }: Project, name: string, file: string): Version | undefined {
  const directory = parentOf(file);
  const declared = ancestorsOf(directory).flatMap((ancestor) => {
    const manifest = packages.at(ancestor)?.manifest ?? {};
    return SECTIONS.map((section) => (manifest[section] as Record<string, unknown> | undefined)?.[name]);
  });
  const range = [packages.find(name, directory)?.manifest.version, ...declared].find(
    (each) => typeof each === "string",
  );
  return range === undefined ? undefined : newestIn(range);
}

/** Undefined for a range with no upper end, a tag or a URL. */
function newestIn(range: string): Version | undefined {
  const [, sign, ...parts] =
    /^\s*([\^~]?)[=v]*(\d+)(?:\.(\d+))?(?:\.(\d+))?/.exec(range.split("||").at(-1) ?? "") ?? [];
  if (sign === undefined) return undefined;
  const fixed = { "^": 1, "~": 2 }[sign] ?? 3;
  return parts.map((part, index) => (index < fixed && part ? Number(part) : Infinity)) as Version;
}

export function isOlder(version: Version, than: Version): boolean {
  const index = version.findIndex((part, position) => part !== than[position]);
  return index >= 0 && (version[index] as number) < (than[index] as number);
}
