import { isBuiltin } from "node:module";
import { ts } from "@ts-morph/common";
import { isInstalled, packageName } from "../../project/index.js";
import { LIMITS, pastLimit } from "../budget.js";
import { describedModule, isDescribedModule } from "../builtins/packages.js";
import type { Source } from "./deferral.js";
import { evaluate } from "../syntax/expressions.js";
import type { Machine } from "../machine.js";
import { Module } from "./module.js";
import { findSlot, get } from "../values/properties.js";
import { Scope } from "../scope.js";
import { mapOptions, Unknown, unknown } from "../values/unknown.js";
import { Obj, type Value } from "../values/values.js";

/** Loads each module once, with the interop between ESM and CommonJS that compilers provide. */
export class Modules {
  private readonly byFile = new Map<string, Module | Value>();
  /** The files that each module has loaded. */
  private readonly imports = new Map<string, Set<string>>();
  private readonly described = new Map<string, Value>();

  constructor(private readonly m: Machine) {}

  isDescribed(specifier: string): boolean {
    return this.m.environment.describes(specifier) || isDescribedModule(specifier);
  }

  /** Whether an import leads out of the user's own code. */
  isPackage({ specifier, importer }: Source): boolean {
    const file = this.m.project.resolve(specifier, importer);
    return file ? isInstalled(file) : !specifier.startsWith(".");
  }

  /** Whether an import is of a package, or of a value that the project makes from a package, such as a logger. */
  leadsToPackage(source: Source, seen = new Set<Module>()): boolean {
    if (this.isPackage(source)) return true;
    const { m } = this;
    const file = m.project.resolve(source.specifier, source.importer);
    const module = file && m.nesting < LIMITS.nesting ? this.load(file) : undefined;
    if (!(module instanceof Module) || seen.has(module)) return false;
    const awaited = module.awaitedBy(source.name);
    const leads = (each: Source | undefined): boolean =>
      each !== undefined &&
      !this.isDescribed(each.specifier) &&
      this.leadsToPackage(each, new Set([...seen, module]));
    return awaited.length > 0 && awaited.every(leads);
  }

  /** A `Module` for a source file, the value of a JSON file, or an `Unknown` for a file that cannot be parsed. */
  load(file: string): Module | Value {
    if (!this.byFile.has(file)) {
      const opened = this.m.at(file, () => this.open(file));
      this.byFile.set(file, opened);
    }
    return this.byFile.get(file);
  }

  private open(file: string): Module | Value {
    const { m } = this;
    const { source, problem } = m.project.parse(file);
    if (problem || !source) {
      const cause = source ? "other" : "limit";
      return new Unknown({ cause, reason: "it comes from a file that cannot be read", problem });
    }
    return m.independently(() => (file.endsWith(".json") ? this.json(source) : new Module(m, source)));
  }

  private json(source: ts.SourceFile): Value {
    const [statement] = source.statements;
    const scope = new Scope(this.m.journal, undefined, { self: undefined, args: [] }, source.fileName);
    this.m.budget.grant(source.text.length);
    return statement && ts.isExpressionStatement(statement)
      ? evaluate(this.m, statement.expression, scope)
      : undefined;
  }

  require(specifier: Value, importer: string, node: ts.Node): Value {
    return mapOptions(specifier, (name) => {
      if (name instanceof Unknown) return name.derive();
      if (typeof name !== "string") return unknown("the module's name is not text", node);
      if (this.isDescribed(name)) return this.describe(name);
      const { m } = this;
      if (m.nesting >= LIMITS.nesting) return pastLimit("nesting", node);
      const file = m.project.resolve(name, importer);
      if (!file || (m.skipsPackages && isInstalled(file))) {
        m.risks++;
        return notFound(name, node);
      }
      this.imports.set(importer, (this.imports.get(importer) ?? new Set<string>()).add(file));
      const loaded = this.load(file);
      return loaded instanceof Module ? loaded.exports : loaded;
    });
  }

  /** These files and their transitive imports, as far as they were loaded, breadth first. */
  *reachedFrom(files: readonly string[]): Iterable<string> {
    const seen = new Set(files);
    for (const file of seen) {
      yield file;
      for (const next of [...(this.imports.get(file) ?? [])].sort()) seen.add(next);
    }
  }

  /** Runs a bare `import "./x"`, but only from an entry to a file of the project. */
  runForEffects({ specifier, importer }: Source): void {
    const { m } = this;
    const file = m.environment.isEntry(importer) ? m.project.resolve(specifier, importer) : undefined;
    const loaded = file && /\.[cm]?[jt]sx?$/.test(file) && !isInstalled(file) ? this.load(file) : undefined;
    if (loaded instanceof Module && m.nesting < LIMITS.nesting) loaded.run();
  }

  private describe(specifier: string): Value {
    if (!this.described.has(specifier)) {
      const { m } = this;
      const make = (): Value =>
        m.environment.describes(specifier) ? m.environment.module(specifier) : describedModule(m, specifier);
      const exports = m.at("", () => m.independently(make));
      this.described.set(specifier, exports);
    }
    return this.described.get(specifier);
  }

  /** The namespace object that `import()` resolves to. */
  namespace(specifier: Value, importer: string, node: ts.Node): Value {
    const { m } = this;
    return mapOptions(this.require(specifier, importer, node), (exports) => {
      if (!(exports instanceof Obj) || isEsm(exports) || exports.slots.has("default")) return exports;
      const namespace = m.create("object", exports);
      namespace.slots = new Map(exports.slots);
      namespace.slots.set("default", { value: exports, hidden: true });
      return namespace;
    });
  }

  /** The value of one export. The name `*` gives the whole namespace. */
  import(specifier: string, name: string, importer: string, node: ts.Node): Value {
    const { m } = this;
    if (m.nesting >= LIMITS.nesting) return pastLimit("nesting", node);
    m.nesting++;
    try {
      return mapOptions(this.require(specifier, importer, node), (exports) => {
        if (name === "*" && !(exports instanceof Obj && exports.kind === "object")) return exports;
        if (name === "*") return this.namespace(specifier, importer, node);
        if (name === "default" && !isEsm(exports)) return exports;
        if (exports instanceof Obj && !findSlot(m, exports, name, node)) {
          return unknown(`"${specifier}" has no export "${name}"`, node, { name });
        }
        return get(m, exports, name, node);
      });
    } finally {
      m.nesting--;
    }
  }

  /** False if a module's text shows that it cannot export the name. Saves parsing most files behind `export *`. */
  mayExport(specifier: string, importer: string, name: string): boolean {
    const file = this.isDescribed(specifier) ? undefined : this.m.project.resolve(specifier, importer);
    const text = file && this.m.project.text(file);
    return text === undefined || text.includes(name) || /export\s*\*|exportStar|module\.exports/.test(text);
  }
}

function isEsm(exports: Value): boolean {
  return exports instanceof Obj && exports.slots.has("__esModule");
}

function notFound(specifier: string, node: ts.Node): Unknown {
  if (/^[./]/.test(specifier)) return unknown(`"${specifier}" was not found`, node);
  const reason = isBuiltin(specifier)
    ? `it comes from Node's "${specifier}"`
    : `"${specifier}" is not installed`;
  return new Unknown({ cause: "package", reason, node, package: packageName(specifier) });
}
