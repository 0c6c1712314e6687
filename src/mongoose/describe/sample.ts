import type { ts } from "@ts-morph/common";
import { entriesOf, Obj, oneOf, optionsOf, read, typeOf, Unknown, type Value } from "../../evaluate/index.js";
import type { Field, Schema, Transform, TransformedValue } from "../../model/index.js";
import type { Context } from "./context.js";

type Changes = Extract<Transform, { kind: "followed" }>;

/** How deep in subdocuments a sample goes. */
const MAX_DEPTH = 4;

/** A stand-in for a document's data. Each value in it is unknown, and known by its identity. */
export class Sample {
  /** The plain objects that are the document's own: itself and those nested in it. */
  readonly own = new Set<Value>();
  private readonly paths = new Map<Value, string[]>();
  private readonly onDocument = new Set<Value>();
  private readonly before = new Map<Obj, Map<string, Value>>();
  private readonly elements = new Map<Obj, Value>();
  private readonly doubt: Unknown;

  constructor(
    private readonly context: Context,
    node: ts.Node,
  ) {
    this.doubt = new Unknown({ cause: "parameter", reason: "it depends on the document", node });
  }

  /** It has every virtual, since the options that decide on them may come from a call or from a parent. */
  of(schema: Schema, prefix: string[] = [], depth = 0): Obj {
    const virtuals = schema.virtuals.map(({ name }) => name).filter((name) => !name.includes("."));
    return this.object(schema.fields, [...virtuals, ...(schema.hasIdVirtual ? ["id"] : [])], prefix, depth);
  }

  /** A sample of the hydrated document. Its values are distinct from the data's, since they pass through getters. */
  document(schema: Schema): Obj {
    const known = new Set(this.paths.keys());
    const made = this.of(schema);
    for (const value of this.paths.keys()) if (!known.has(value)) this.onDocument.add(value);
    return made;
  }

  /** How `after` differs from an object that `of` made. Undefined if it has unknown keys. */
  changes(original: Obj, after: Obj): Changes | undefined {
    const changes: Changes = { kind: "followed", removed: [], assigned: [] };
    return this.compare(original, after, [], changes) ? changes : undefined;
  }

  private object(fields: Field[], virtuals: string[], prefix: string[], depth: number): Obj {
    const values = new Map<string, Value>([
      ...fields.map((field) => [field.name, this.value(field, [...prefix, field.name], depth)] as const),
      ...virtuals.map((name) => [name, this.doubt.derive(name === "id" ? { truthy: true } : {})] as const),
    ]);
    const made = this.context.m.object();
    for (const [name, value] of values) {
      made.slots.set(name, { value });
      this.paths.set(optionsOf(value)[0], [...prefix, name]);
    }
    this.before.set(made, values);
    if (depth === 0) this.own.add(made);
    return made;
  }

  private value({ type, role, required, default: given }: Field, path: string[], depth: number): Value {
    if (type.kind === "nested") return this.object(type.fields, [], path, depth);
    const inner = type.kind === "array" ? type.of : type;
    const child = inner.kind === "subdocument" ? this.context.entries.get(inner.schema) : undefined;
    // A schema that holds itself is not yet fully described.
    if (!child?.toJSON || depth >= MAX_DEPTH) return this.doubt.derive(role ? { truthy: true } : {});
    let made = this.of(child, path, depth + 1);
    if (type.kind === "array") {
      const element = this.doubt.derive({ options: [made], count: "many" });
      made = this.context.m.array([element]);
      this.elements.set(made, element);
    }
    return required === "always" || given === "value" ? made : oneOf([made, undefined], this.doubt);
  }

  private compare(original: Obj, after: Obj, prefix: string[], changes: Changes): boolean {
    const { m } = this.context;
    const before = this.before.get(original)!;
    const { slots, open } = entriesOf(m, after);
    let isFollowed = !open;
    for (const key of new Set([...before.keys(), ...slots.keys()])) {
      const path = [...prefix, key];
      const slot = slots.get(key);
      const [old, ...absent] = optionsOf(before.get(key));
      const options = optionsOf(slot && read(m, slot));
      const values = options.filter((option) => option !== undefined);
      const mayLack = slot?.maybe === true || values.length < options.length;
      const isKept = values.some((value) => value === old) && this.holdsSame(old);
      const others = values.filter((value) => value !== old || !isKept);
      if (old && (values.length === 0 || slot?.maybe || (mayLack && absent.length === 0)))
        changes.removed.push({ path, conditional: values.length > 0 });
      if (others.length > 0)
        changes.assigned.push({ path, conditional: isKept || mayLack, value: this.describe(others) });
      const [inner] = isKept && old instanceof Obj ? optionsOf(this.elements.get(old) ?? old) : [];
      if (inner instanceof Obj) isFollowed &&= this.compare(inner, inner, path, changes);
    }
    return isFollowed;
  }

  /** False for an array that has gained other elements. */
  private holdsSame(value: Value): boolean {
    if (!(value instanceof Obj) || !value.items) return true;
    const [element] = optionsOf(this.elements.get(value));
    return value.items.flatMap(optionsOf).every((each) => each === element);
  }

  private describe(values: Value[]): TransformedValue {
    const [only] = values;
    const path = values.length === 1 && this.isUntouched(only) ? this.paths.get(only) : undefined;
    if (path) return { kind: "copy", path, ...(this.onDocument.has(only) && { viaGetter: true }) };
    const [type, ...others] = new Set(values.map(typeOf));
    const isPrimitive = others.length === 0 && (type === "string" || type === "number" || type === "boolean");
    return isPrimitive ? { kind: "primitive", type } : { kind: "unknown" };
  }

  private isUntouched(value: Value): boolean {
    const [inner] = value instanceof Obj ? optionsOf(this.elements.get(value) ?? value) : [];
    if (!(inner instanceof Obj) || !this.before.has(inner)) return true;
    const changes = this.holdsSame(value) ? this.changes(inner, inner) : undefined;
    return changes?.removed.length === 0 && changes.assigned.length === 0;
  }
}
