import type { ts } from "@ts-morph/common";
import {
  get,
  isNullish,
  truthOf,
  Unknown,
  when,
  type Machine,
  type Obj,
  type Value,
} from "../../evaluate/index.js";
import { configuredType, type MemberType } from "../../model/index.js";
import { addPath } from "../library/definition.js";
import { libraryOf } from "../library/library.js";
import { CONFIGURED, createPath, findPath, isPath, setting } from "../library/path.js";
import { noteUnreadable } from "../library/plugins.js";
import { addTyped, bag } from "../library/schema.js";
import { defineVirtual, setAccessors } from "../library/virtuals.js";
import { fromTemplate, inlinedId } from "./type-template.js";
import { isOlder, versionOf, type Version } from "./version.js";

export type Plugin = (target: PluginTarget) => void;
type MemberKind = "methods" | "statics" | "queries" | "virtuals";

/** The schema that a described plugin is applied to, and the options that it was given. */
export class PluginTarget {
  constructor(
    readonly m: Machine,
    readonly schema: Obj,
    private readonly specifier: string,
    private readonly options: Value,
    readonly node: ts.Node,
    /** What the code has assigned to the package's `options`, for all calls. */
    private readonly defaults?: Value,
  ) {}

  get mongooseMajor(): number {
    return libraryOf(this.m).settings.mongooseMajor;
  }

  /** False where the package's version is not known. */
  isOlderThan(version: Version): boolean {
    const own = versionOf(this.m.project, this.specifier, this.node.getSourceFile().fileName);
    return own !== undefined && isOlder(own, version);
  }

  option(name: string): Value {
    return isNullish(this.options) ? undefined : get(this.m, this.options, name, this.node);
  }

  hasDefault(name: string): boolean {
    return !isNullish(this.defaults) && truthOf(get(this.m, this.defaults, name, this.node)) !== false;
  }

  /** An option that names something. Where it is unknown, the user is told and the default stands. */
  name(option: string, fallback: string): string {
    const value = this.option(option);
    if (value instanceof Unknown) noteUnreadable(this.m, this.schema, value, this.node);
    return typeof value === "string" ? value : fallback;
  }

  when(option: string, run: () => void): void {
    when(this.m, this.option(option), run);
  }

  path(name: string): Value {
    return findPath(this.m, this.schema, name)?.value;
  }

  field(name: string, type: Value, options: Record<string, Value> = {}): void {
    addTyped(this.m, this.schema, name, type, options, this.node);
  }

  /** Says that a field need not be given, though it is not always there. */
  mayFill(name: string): void {
    const path = this.path(name);
    if (isPath(this.m, path) && !setting(path, "default"))
      this.m.put(path, "[[default]]", { value: true, maybe: true });
  }

  /** Records something about the schema as a whole. */
  note(key: string, value: Value): void {
    this.m.put(bag(this.m, this.schema, "[[plugins]]"), key, { value });
  }

  /** Adds functions, each given by its call signatures. */
  functions(kind: MemberKind, table: Record<string, string | string[]>): void {
    for (const [name, signatures] of Object.entries(table)) {
      this.member(kind, name, { kind: "function", overloads: [signatures].flat().map(fromTemplate) });
    }
  }

  value(kind: MemberKind, name: string, type: string): void {
    this.member(kind, name, { kind: "value", type: fromTemplate(type) });
  }

  /**
   * Declares object types for signatures to name as `#Name`, each by its members. They are aliases, since an interface
   * is not assignable to a package's own type that has an index signature.
   */
  objectTypes(table: Record<string, string[]>): void {
    for (const [heading, members] of Object.entries(table)) {
      const [name = ""] = heading.split("<");
      const text = fromTemplate(
        `${heading.slice(name.length)} = {\n${members.map((each) => `  ${each};\n`).join("")}};`,
      );
      libraryOf(this.m).inlined.set(inlinedId(name), { name, keyword: "type", text });
    }
  }

  configuredField(name: string, type: string): void {
    const { m, node } = this;
    const path = createPath(m, "Mixed", m.object({ required: !name.endsWith("?") }), node);
    path.slots.set(CONFIGURED, { value: type, hidden: true });
    addPath(m, this.schema, name.replace(/\?$/, ""), path, node);
  }

  configuredMember(kind: MemberKind, name: string, type: string): void {
    const text = configuredType(type, libraryOf(this.m).settings.root, this.m.project);
    this.member(kind, name, { kind: "value", type: text });
  }

  private member(kind: MemberKind, name: string, type: MemberType): void {
    const { m, schema, node } = this;
    const slot = { value: m.function(name, () => undefined), node };
    libraryOf(m).memberTypes.set(slot.value, type);
    if (kind === "virtuals")
      setAccessors(m, defineVirtual(m, schema, name, undefined, node), slot, undefined);
    else m.put(bag(m, schema, kind === "queries" ? "query" : kind), name, slot);
  }
}
