import type { ts } from "@ts-morph/common";
import { CODES, type Code } from "../../diagnostics/index.js";
import type { Machine, Obj, Unknown } from "../../evaluate/index.js";
import { relativePath } from "../../files/index.js";
import { locate } from "../../project/index.js";
import type { Library } from "../library/library.js";
import type { Schema, SchemaId, SourceRange } from "../../model/index.js";
import type { Findings } from "./findings.js";
import { Overrides } from "./overrides.js";

/** Where a field or member stands. */
export interface Place {
  /** As `overrides` spells it: `User.address.city`. */
  path: string;
  node: ts.Node;
  /** The schemas that lead here, outermost first. */
  owners: Obj[];
}

export interface Warning {
  code: Code;
  severity?: "note";
  /** What could not be worked out, and what stands in its place. */
  subject: string;
  why?: Unknown;
  hint?: string;
}

/** What is gathered while schemas are turned into plain data. */
export class Context {
  readonly m: Machine;
  readonly overrides: Overrides;
  /** The config's `assumePresent`, and its keys that no field has matched yet. */
  readonly assumed: Overrides;
  readonly unmetAssumptions: Set<string>;
  readonly serverOnly: Overrides;
  readonly findings: Findings;
  /** The schemas of the root that is being described. */
  described: Schema[] = [];
  readonly entries = new Map<SchemaId, Schema>();
  /** The entry of each embedded schema, by the schema or by the path that adds discriminators to it. */
  readonly embedded = new Map<Obj, Schema>();
  /** The paths and models that use each schema. */
  readonly uses = new Map<Obj, Set<unknown>>();
  /** The schema that each entry was made from. */
  readonly origins = new Map<Schema, Obj>();
  /** The model names that a ref may use. */
  modelNames: ReadonlySet<string> = new Set();
  private readonly warnedPlugins = new Set<string>();
  private readonly warned = new Map<ts.Node, Set<string>>();

  constructor(readonly library: Library) {
    this.m = library.m;
    const { assumePresent } = library.settings;
    this.unmetAssumptions = new Set(assumePresent);
    this.assumed = Overrides.ofKeys(assumePresent, (key) => this.unmetAssumptions.delete(key));
    this.serverOnly = Overrides.ofKeys(library.settings.serverOnly);
    this.findings = { roots: [], diagnostics: [], overrides: [], inlined: library.inlined };
    this.overrides = new Overrides(library.settings.overrides, (key) => this.findings.overrides.push(key));
  }

  /** The path itself, or `path~2`, `path~3`, … if that id is taken. */
  freeId(path: string): SchemaId {
    let id = path;
    for (let count = 2; this.entries.has(id); count++) id = `${path}~${count}`;
    return id;
  }

  /** A package's plugin gets one warning, wherever it is used. */
  isFirstWarningOf(plugin: string): boolean {
    if (this.warnedPlugins.has(plugin)) return false;
    this.warnedPlugins.add(plugin);
    return true;
  }

  noteUse(schema: Obj, user: unknown): void {
    this.uses.set(schema, (this.uses.get(schema) ?? new Set()).add(user));
  }

  /** Warns once for a place in the code, however many models it reaches. */
  warn({ path, node }: Pick<Place, "path" | "node">, { code, severity, subject, why, hint }: Warning): void {
    const message = why ? `${subject}: ${this.reasonOf(why, node)}.` : `${subject}.`;
    const seen = this.warned.get(node) ?? new Set();
    const key = `${message} ${path.includes(".") ? path.slice(path.lastIndexOf(".")) : ""}`;
    if (seen.has(key)) return;
    this.warned.set(node, seen.add(key));
    if (why?.origin.problem) this.findings.diagnostics.push(why.origin.problem);
    const actual = why?.origin.cause === "limit" ? CODES.limitReached : code;
    this.findings.diagnostics.push({
      severity: severity ?? "warning",
      code: actual,
      message,
      location: locate(node),
      path,
      hint,
    });
  }

  private reasonOf({ origin: { reason, node } }: Unknown, near: ts.Node): string {
    if (
      !node ||
      (node.getSourceFile() === near.getSourceFile() && node.pos >= near.pos && node.end <= near.end)
    )
      return reason;
    const { file, line, column } = locate(node);
    return `${reason} (${relativePath(this.library.settings.root, file)}:${line}:${column})`;
  }
}

export function overrideHint(path: string): string {
  return `State the type in the config: "overrides": { ${JSON.stringify(path)}: "…" }`;
}

export function rangeOf(node: ts.Node): SourceRange {
  const source = node.getSourceFile();
  return { file: source.fileName, start: node.getStart(source), end: node.end };
}
