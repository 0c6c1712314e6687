import { ts } from "@ts-morph/common";
import { parentOf } from "../../files/index.js";
import { boundNames } from "../../project/index.js";
import { attempt, settle, type Completion } from "../branching/branches.js";
import { loadedValue, unloaded, type Source } from "./deferral.js";
import { declaredExports, starExports, type Export } from "./exports.js";
import { hoistVariables } from "../syntax/hoisting.js";
import { declareImports } from "./imports.js";
import { entriesOf } from "../values/listing.js";
import type { Machine } from "../machine.js";
import { get, ownSlot, read } from "../values/properties.js";
import { Scope } from "../scope.js";
import { DEFAULT_EXPORT, execute, hoistFunctions } from "../syntax/statements.js";
import { Unknown, unknown } from "../values/unknown.js";
import { Obj, type Slot, type Value } from "../values/values.js";

/** One source file. Its code runs when an export that it defines is read. Reading a re-export does not run it. */
export class Module {
  private readonly scope: Scope;
  private readonly commonJs: Obj;
  private readonly declared: Export[];
  private readonly stars: ts.StringLiteral[];
  /** Absent for CommonJS. */
  readonly namespace: Obj | undefined;
  private hasStarted = false;
  private isRisky = false;
  private isSearching = false;

  constructor(
    private readonly m: Machine,
    readonly source: ts.SourceFile,
  ) {
    const file = source.fileName;
    const exports = m.object();
    this.commonJs = m.object({ exports });
    const wrapper = new Scope(m.journal, undefined, { self: exports, args: [] }, file);
    const require = m.realm.requireFrom(file);
    const given = { module: this.commonJs, exports, require, __filename: file, __dirname: parentOf(file) };
    for (const [name, value] of Object.entries(given)) wrapper.slots.set(name, { value });
    this.scope = wrapper.child(m.journal);
    this.declared = source.statements.flatMap(declaredExports);
    this.stars = starExports(source);
    if (this.declared.length + this.stars.length > 0) {
      // Code that is compiled to CommonJS can read its own exports from `exports`.
      exports.prototype = this.namespace = this.makeNamespace();
    }
  }

  /** The value that `require` returns for this module. */
  get exports(): Value {
    if (this.namespace) return this.namespace;
    this.run();
    const assigned = this.scope.slots.get(DEFAULT_EXPORT);
    return assigned ? read(this.m, assigned) : get(this.m, this.commonJs, "exports", this.source);
  }

  /** The exports that are known without loading anything more. */
  loadedExports(): [name: string, value: Value][] {
    if (this.namespace) {
      return this.declared.map(({ name, local, from }) => [
        name,
        from ? undefined : loadedValue(this.scope.slots.get(local)),
      ]);
    }
    const whole = loadedValue(this.scope.slots.get(DEFAULT_EXPORT) ?? this.commonJs.slots.get("exports"));
    const parts = whole instanceof Obj ? [...whole.slots] : [];
    return [["default", whole], ...parts.map(([name, slot]): [string, Value] => [name, loadedValue(slot)])];
  }

  /** The unloaded import that an export is computed from, if any. Without a name, one entry for each export. */
  awaitedBy(name: string | undefined): (Source | undefined)[] {
    if (this.namespace) {
      const wanted = this.declared.filter((each) => name === undefined || each.name === name);
      return wanted.map(({ local, from, node }) => {
        if (from !== undefined) return { specifier: from, importer: this.source.fileName, node, name: local };
        this.run();
        return unloaded(this.scope.slots.get(local))?.source;
      });
    }
    this.run();
    const whole = this.scope.slots.get(DEFAULT_EXPORT) ?? this.commonJs.slots.get("exports");
    const { value } = whole ?? {};
    const parts = value instanceof Obj && value.kind === "object" ? [...value.slots.values()] : [whole];
    return parts.map((slot) => unloaded(slot)?.source);
  }

  run(): void {
    const { m, source } = this;
    // In the real application any importer may be the first, so an error in this module could reach each of them.
    if (this.isRisky && m.home !== source.fileName) m.risks++;
    m.at(source.fileName, () => this.hasStarted || (this.isRisky = m.isRisky(() => this.start())), 0);
  }

  private start(): void {
    this.hasStarted = true;
    const { m, source, scope } = this;
    m.budget.grant(source.text.length);
    m.independently(() => {
      hoistVariables(source, scope);
      declareImports(m, source, scope);
      hoistFunctions(m, source.statements, scope);
      let completion: Completion;
      for (const statement of source.statements) {
        completion = m.budget.afresh(() => attempt(() => execute(m, statement, scope)));
        // A top-level throw is usually a check for an environment variable, which passes in the real application.
        if (completion?.kind === "throw") this.declareFailed(statement);
        if (completion?.kind === "throw" || completion?.value instanceof Unknown) completion = undefined;
        if (completion) break;
      }
      settle(m, 0, completion, () => true);
    });
  }

  private declareFailed(node: ts.Statement): void {
    this.m.thrown.push(node);
    const declarations = ts.isVariableStatement(node) ? node.declarationList.declarations : [];
    for (const name of declarations.flatMap((each) => boundNames(each.name))) {
      this.m.put(this.scope, name, { value: unknown("working it out throws", node) });
    }
  }

  private makeNamespace(): Obj {
    const { m } = this;
    const namespace = m.object();
    namespace.slots.set("__esModule", { value: true, hidden: true });
    for (const each of this.declared) {
      namespace.slots.set(each.name, { node: each.node, lazy: { read: () => this.readExport(each) } });
    }
    namespace.missing = (key, node) => (key === "default" ? undefined : this.searchStars(key, node));
    namespace.fill = () => {
      namespace.fill = undefined;
      for (const star of this.stars) {
        const { slots, open } = entriesOf(m, m.modules.require(star.text, this.source.fileName, star));
        for (const [key, slot] of slots) {
          if (key !== "default" && !namespace.slots.has(key)) namespace.slots.set(key, slot);
        }
        namespace.open ??= open;
      }
    };
    return namespace;
  }

  private readExport({ name, local, from, node }: Export): Value {
    const { m } = this;
    if (from !== undefined) return m.modules.import(from, local, this.source.fileName, node);
    this.run();
    const slot = this.scope.slots.get(local);
    if (slot) return read(m, slot);
    const reason = this.source.isDeclarationFile
      ? `only the type of "${name}" is declared`
      : `"${name}" has no value yet when it is imported`;
    return unknown(reason, node, { name });
  }

  private searchStars(key: string, node: ts.Node): Slot | undefined {
    if (this.isSearching) return undefined;
    const { m } = this;
    this.isSearching = true;
    try {
      let doubt: Slot | undefined;
      for (const star of this.stars) {
        if (!m.modules.mayExport(star.text, this.source.fileName, key)) continue;
        const other = m.modules.require(star.text, this.source.fileName, star);
        const slot =
          other instanceof Obj ? ownSlot(m, other, key, node) : { value: get(m, other, key, node) };
        if (slot?.value instanceof Unknown) doubt ??= slot;
        else if (slot) return slot;
      }
      return doubt;
    } finally {
      this.isSearching = false;
    }
  }
}
