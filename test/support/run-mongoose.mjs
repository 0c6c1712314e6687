import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import { MONGOOSE } from "./compile.mjs";

const require = createRequire(import.meta.url);

const PLUGIN = /[\\/]node_modules[\\/](mongoose-[\w-]+|passport-local-mongoose)[\\/](?!node_modules)/;

/**
 * Runs a program's `main.js` on an instance of the real Mongoose that no other program shares, and gives that
 * instance. `files` are CommonJS modules of one folder, by name. Plugins are loaded anew, and get that instance too.
 */
export function runProgram(files, major) {
  const { Mongoose } = require(MONGOOSE[major]);
  const mongoose = new Mongoose({ autoIndex: false, autoCreate: false, bufferCommands: false });
  const modules = new Map();
  const run = (filename, text, load) => {
    if (!modules.has(filename)) {
      const module = { exports: {} };
      modules.set(filename, module);
      compileFunction(text, ["require", "module", "exports"], { filename })(load, module, module.exports);
    }
    return modules.get(filename).exports;
  };
  const installed = (from) => (specifier) => {
    if (specifier === "mongoose") return mongoose;
    const path = from.resolve(specifier);
    return PLUGIN.test(path)
      ? run(path, readFileSync(path, "utf8"), installed(createRequire(path)))
      : from(specifier);
  };
  const own = (specifier) => {
    const filename = `${specifier.slice(2)}.js`;
    return specifier.startsWith("./") ? run(filename, files[filename], own) : installed(require)(specifier);
  };
  own("./main");
  return mongoose;
}

/** Puts functions in the place of the driver's, so that a model works without a server. */
export function stubCollection(Model, functions) {
  for (const [name, answer] of Object.entries(functions)) {
    Model.collection[name] = (...args) => {
      // Mongoose 6 passes a callback.
      const done = typeof args.at(-1) === "function" ? args.pop() : undefined;
      return done ? done(null, answer(...args)) : Promise.resolve(answer(...args));
    };
  }
}
