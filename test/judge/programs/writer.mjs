import fc from "fast-check";

export const HEADER = 'const mongoose = require("mongoose");\nconst { Schema, Types } = mongoose;\n';

/**
 * Gathers a program's files. The arbitraries give writers, `(out, scope) => code`, so that names are handed out only
 * when a program is written, and fast-check can shrink any part of it without the rest changing its meaning.
 */
export class Output {
  files = {};
  #lines = [];
  #count = 0;

  name(stem) {
    return `${stem}${++this.#count}`;
  }

  line(code) {
    this.#lines.push(code);
  }

  /** The statements that `write` adds, taken out of the current block. */
  block(write) {
    const outer = this.#lines;
    this.#lines = [];
    write();
    const lines = this.#lines;
    this.#lines = outer;
    return lines.join("\n");
  }

  file(name, write) {
    this.files[name] = `${HEADER}${this.block(write)}\n`;
  }

  constant(code, stem = "value") {
    const name = this.name(stem);
    this.line(`const ${name} = ${code};`);
    return name;
  }

  /** Moves an expression, with the statements that it needs, to a file of its own. */
  imported(write) {
    const name = this.name("part");
    this.file(`${name}.js`, () => this.line(`exports.${name} = ${write()};`));
    this.line(`const { ${name} } = require("./${name}");`);
    return name;
  }

  factory(write) {
    const name = this.name("make");
    this.line(`function ${name}() {\n${this.block(() => this.line(`return ${write()};`))}\n}`);
    return `${name}()`;
  }
}

/** One of these, the first being what a failure shrinks to. Each is `[weight, arbitrary]`. */
export function weighted(...choices) {
  const options = choices.map(([weight, arbitrary]) => ({ weight, arbitrary }));
  return fc.oneof({ withCrossShrink: true }, ...options);
}

/** A value once in `odds` times, and otherwise undefined. */
export function sometimes(odds, arbitrary) {
  return weighted([odds - 1, fc.constant(undefined)], [1, arbitrary]);
}

const PLACES = [
  (_, write) => write(),
  (out, write) => out.constant(write()),
  (out, write) => out.imported(write),
  (out, write) => out.factory(write),
  (out, write) => `${out.constant(`{ inner: ${write()} }`)}.inner`,
];

/** The same expression, now and then reached through a constant, another file or a function. */
export function placed(writers, odds = 5) {
  return fc.tuple(writers, sometimes(odds, fc.constantFrom(...PLACES))).map(
    ([write, place = PLACES[0]]) =>
      (out, scope) =>
        place(out, () => write(out, scope)),
  );
}

/** An object literal of the entries whose value is given. */
export function literal(entries) {
  const given = Object.entries(entries).filter(([, code]) => code !== undefined);
  return `{ ${given.map(([key, code]) => `${/^\w+$/.test(key) ? key : `"${key}"`}: ${code}`).join(", ")} }`;
}
