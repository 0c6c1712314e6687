import { loadConfiguration } from "../../dist/config/index.js";
import { readSchemas } from "../../dist/mongoose/index.js";
import { openProject } from "../../dist/project/index.js";

const ROOT = "/program";

function inMemory(texts) {
  const paths = Object.keys(texts).map((name) => `${ROOT}/${name}`);
  const kind = (path) =>
    paths.includes(path)
      ? "file"
      : paths.some((each) => each.startsWith(`${path}/`))
        ? "directory"
        : undefined;
  return {
    read: (path) => (kind(path) === "file" ? texts[path.slice(ROOT.length + 1)] : undefined),
    kind,
    list: (directory) =>
      [
        ...new Set(
          paths
            .filter((each) => each.startsWith(`${directory}/`))
            .map((each) => each.slice(directory.length + 1).split("/")[0]),
        ),
      ]
        .sort()
        .map((name) => ({ name, kind: kind(`${directory}/${name}`), isLink: false })),
    realPath: (path) => path,
  };
}

/** What mtgen reads from files that are given as texts by relative path: `{ model, diagnostics }`. */
export function readProgram(texts, options = {}) {
  const files = inMemory(texts);
  const { settings } = loadConfiguration({ cwd: ROOT, options }, files);
  const sources = Object.keys(texts).filter((name) => /^(?!node_modules\/).*\.[jt]s$/.test(name));
  return readSchemas(
    openProject(settings, files),
    sources.map((name) => `${ROOT}/${name}`),
    settings,
  );
}
