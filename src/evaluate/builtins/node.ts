import { posix } from "node:path";
import { absolutePath } from "../../files/index.js";
import { get } from "../properties.js";
import { Unknown, unknown } from "../unknown.js";
import { Obj, type Native } from "../values.js";
import { OBJECT_STATICS } from "./object.js";
import { pure, tableOf } from "./pure.js";

const filePath = (url: string): string => url.replace(/^file:\/\//, "");
const isAbsolute = (path: string): boolean => /^(\/|\w:)/.test(path);

const resolve = (...segments: string[]): string => {
  if (!segments.some(isAbsolute)) throw new Error("the working directory is not known");
  return absolutePath(...segments);
};

/** Names only, so that a file which loads every model in a folder is followed. No content is read. */
const readdirSync: Native = (m, { args: [folder, options], node }) => {
  if (typeof folder !== "string" || !isAbsolute(folder) || options instanceof Obj) {
    return folder instanceof Unknown ? folder.derive() : unknown("this folder is not listed", node);
  }
  return m.array(m.project.files.list(absolutePath(folder)).map(({ name }) => name));
};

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
    resolve: pure(resolve, "string"),
  }),
  url: () => ({ fileURLToPath: pure(filePath, "string") }),
  fs: () => ({ readdirSync }),
  util: () => ({ inherits }),
  module: () => ({ createRequire }),
};
