import type { ts } from "@ts-morph/common";
import {
  call,
  entriesOf,
  isKind,
  Obj,
  optionsOf,
  read,
  rehearse,
  typeOf,
  Unknown,
  type Machine,
  type Value,
} from "../../evaluate/index.js";
import type { Field, Schema, Serialization, Transform, TransformedValue } from "../../model/index.js";
import type { Context } from "./context.js";

type Followed = Extract<Transform, { kind: "followed" }>;

const OPAQUE: Transform = { kind: "opaque" };

/** A stand-in for what the transform is given. Each value in it is unknown, and known by its identity. */
class Sample {
  readonly paths = new Map<Value, string[]>();
  private readonly doubt: Unknown;

  constructor(
    private readonly m: Machine,
    node: ts.Node,
  ) {
    this.doubt = new Unknown({ cause: "parameter", reason: "it depends on the document", node });
  }

  object(fields: Field[], virtuals: string[], prefix: string[] = []): Obj {
    const made = this.m.object();
    for (const { name, type, role } of fields) {
      const path = [...prefix, name];
      const value =
        type.kind === "nested"
          ? this.object(type.fields, [], path)
          : this.doubt.derive(role ? { truthy: true } : {});
      this.paths.set(value, path);
      made.slots.set(name, { value });
    }
    for (const name of virtuals) {
      const value = this.doubt.derive();
      this.paths.set(value, [name]);
      made.slots.set(name, { value });
    }
    return made;
  }
}

/** Runs a transform on a sample, and reads what it did from the result. */
export function followTransform(
  context: Context,
  transform: Value,
  entry: Schema,
  options: Serialization,
  node: ts.Node,
): Transform {
  const { m, library } = context;
  const all = [
    ...entry.virtuals.map(({ name }) => name).filter((name) => !name.includes(".")),
    ...(entry.hasIdVirtual ? ["id"] : []),
  ];
  const { virtuals: wanted } = options;
  const virtuals = all.filter((name) => (Array.isArray(wanted) ? wanted.includes(name) : wanted));

  const run = (): Transform => {
    const sample = new Sample(m, node);
    const given = sample.object(entry.fields, virtuals);
    const document = sample.object(entry.fields, all);
    const before = snapshot(given);
    const parameter = new Unknown(
      { cause: "parameter", reason: "it depends on the call", node },
      { type: "object" },
    );
    document.prototype = parameter;
    let escaped = false;
    library.onEscape = (value) => void (escaped ||= value === given || sample.paths.has(value));
    m.skipsPackages = true;
    const returned = optionsOf(
      call(m, transform, { self: undefined, args: [document, given, parameter], node }),
    );
    const [result, ...others] = new Set(returned.map((value) => (value === undefined ? given : value)));
    if (escaped || others.length > 0 || !isKind(result, "object") || result === document) return OPAQUE;
    const followed: Followed = { kind: "followed", removed: [], assigned: [] };
    return compare(m, before, result, [], sample, followed) ? followed : OPAQUE;
  };
  try {
    return rehearse(m, run, OPAQUE);
  } finally {
    library.onEscape = undefined;
  }
}

interface Snapshot {
  value: Value;
  children: Map<string, Snapshot>;
}

function snapshot(value: Value): Snapshot {
  const slots = value instanceof Obj ? [...value.slots] : [];
  return { value, children: new Map(slots.map(([key, slot]) => [key, snapshot(slot.value)])) };
}

/** False where the result has keys that cannot be named. */
function compare(
  m: Machine,
  before: Snapshot,
  after: Obj,
  prefix: string[],
  sample: Sample,
  changes: Followed,
): boolean {
  const { slots, open } = entriesOf(m, after);
  let isFollowed = !open;
  for (const key of new Set([...before.children.keys(), ...slots.keys()])) {
    const path = [...prefix, key];
    const [old, slot] = [before.children.get(key), slots.get(key)];
    const options = optionsOf(slot && read(m, slot));
    const values = options.filter((option) => option !== undefined);
    const conditional = slot?.maybe === true || values.length < options.length;
    if (values.length === 0) {
      if (old) changes.removed.push({ path, conditional: false });
    } else if (old && values.length === 1 && values[0] === old.value) {
      if (conditional) changes.removed.push({ path, conditional });
      if (old.value instanceof Obj) isFollowed &&= compare(m, old, old.value, path, sample, changes);
    } else changes.assigned.push({ path, conditional, value: describeValue(values, sample) });
  }
  return isFollowed;
}

function describeValue(values: Value[], sample: Sample): TransformedValue {
  const path = values.length === 1 ? sample.paths.get(values[0]) : undefined;
  if (path) return { kind: "copy", path };
  const [type, ...others] = new Set(values.map(typeOf));
  const isPrimitive = others.length === 0 && (type === "string" || type === "number" || type === "boolean");
  return isPrimitive ? { kind: "primitive", type } : { kind: "unknown" };
}
