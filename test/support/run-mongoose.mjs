import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import { MONGOOSE } from "./compile.mjs";

const require = createRequire(import.meta.url);

/**
 * Runs a program's `main.js` on an instance of the real Mongoose that no other program shares, and gives that
 * instance. `files` are CommonJS modules of one folder, by name.
 */
export function runProgram(files, major) {
  const { Mongoose } = require(MONGOOSE[major]);
  const mongoose = new Mongoose({ autoIndex: false, autoCreate: false, bufferCommands: false });
  const modules = new Map();
  const load = (specifier) => {
    if (specifier === "mongoose") return mongoose;
    if (!specifier.startsWith("./")) return require(specifier);
    const filename = `${specifier.slice(2)}.js`;
    if (!modules.has(filename)) {
      const module = { exports: {} };
      modules.set(filename, module);
      compileFunction(files[filename], ["require", "module", "exports"], { filename })(
        load,
        module,
        module.exports,
      );
    }
    return modules.get(filename).exports;
  };
  load("./main");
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
