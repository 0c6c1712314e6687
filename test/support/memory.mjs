import { loadConfiguration } from "../../dist/config/index.js";
import { findSources } from "../../dist/files/index.js";
import { openProject } from "../../dist/project/index.js";

export const ROOT = "/app";

/** A project that exists only in memory. `given` maps paths under the root to text or JSON values. */
export function projectInMemory(given, options = {}) {
  const texts = new Map(
    Object.entries(given).map(([path, content]) => [
      `${ROOT}/${path}`,
      typeof content === "string" ? content : JSON.stringify(content),
    ]),
  );
  const below = (folder) => [...texts.keys()].filter((path) => path.startsWith(`${folder}/`));
  const kind = (path) => (texts.has(path) ? "file" : below(path).length > 0 ? "directory" : undefined);
  const reads = new Set();
  const files = {
    kind,
    read: (path) => (reads.add(path.slice(ROOT.length + 1)), texts.get(path)),
    realPath: (path) => path,
    list: (folder) =>
      [...new Set(below(folder).map((path) => path.slice(folder.length + 1).split("/")[0]))]
        .sort()
        .map((name) => ({ name, kind: kind(`${folder}/${name}`), isLink: false })),
  };
  const { settings } = loadConfiguration({ cwd: ROOT, options }, files);
  return {
    project: openProject(settings, files),
    settings,
    reads,
    sources: () => findSources(files, settings),
  };
}
