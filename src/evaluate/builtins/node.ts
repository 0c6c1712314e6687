import { posix } from "node:path";
import { absolutePath } from "../../files/index.js";
import type { Machine } from "../machine.js";
import { get } from "../values/properties.js";
import { mapOptions, Unknown, unknown } from "../values/unknown.js";
import { Obj, type Native, type Value } from "../values/values.js";
import { OBJECT_STATICS } from "./object.js";
import { applyPure, pure, tableOf } from "./pure.js";

const filePath = (url: string): string => url.replace(/^file:\/\//, "");

/** Makes an `fs` function that reads a path through the project, so that the cache knows of the read. */
function looking(look: (m: Machine, path: string, options: Value) => Value): Native {
  return (m, { args: [given, options], node }) =>
    mapOptions(given, (path) => {
      if (path instanceof Unknown) return path.derive();
      const isPath = typeof path === "string" && !path.includes("\0");
      const seen = isPath ? look(m, absolutePath(m.environment.workingDirectory, path), options) : undefined;
      return seen ?? unknown("this use of the disk is not followed", node);
    });
}

/** Enough of `fs` for code that loads every model in a folder, or finds its settings. Only JSON files can be read. */
function fileSystem(): Record<string, Native> {
  return {
    existsSync: looking((m, path) => m.project.files.kind(path) !== undefined),
    readdirSync: looking((m, path, options) =>
      options instanceof Obj ? undefined : m.array(m.project.files.list(path).map(({ name }) => name)),
    ),
    readFileSync: looking((m, path) => (path.endsWith(".json") ? m.project.text(path) : undefined)),
  };
}

const resolve: Native = (m, { args, node }) =>
  applyPure(m, absolutePath, [m.environment.workingDirectory, ...args], node, "string");

const inherits: Native = (m, { args: [derived, base], node }) => {
  const args = [derived, base].map((each) => get(m, each, "prototype", node));
  return void OBJECT_STATICS.setPrototypeOf(m, { self: undefined, args, node });
};

const createRequire: Native = (m, { args: [url], node }) =>
  typeof url === "string" ? m.realm.requireFrom(filePath(url)) : unknown("its file is not known", node);

/** The parts of Node's own modules that model files use. */
export const NODE_MODULES: Record<string, () => Record<string, Native>> = {
  path: () => ({
    ...tableOf("basename dirname extname join normalize", (name) => pure(posix[name as "join"], "string")),
    resolve,
  }),
  url: () => ({ fileURLToPath: pure(filePath, "string") }),
  fs: fileSystem,
  util: () => ({ inherits }),
  module: () => ({ createRequire }),
};
