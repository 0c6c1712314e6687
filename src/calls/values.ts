import type { ts } from "@ts-morph/common";
import type { UnknownData } from "../aggregation/index.js";
import type { Literal, Model } from "../model/index.js";

/** What an expression may hold, traced back from its use. Parts are lazy, since most are never asked for. */
export type Value =
  | Unknown
  | { kind: "choice"; options: Value[] }
  /** `isArgument`: it was passed to the function that uses it, which may test for it first. */
  | { kind: "literal"; value: Literal | undefined; node?: ts.Node; isArgument?: boolean }
  | ObjectValue
  | ArrayValue
  | FunctionValue
  | ClassValue
  | Instance
  | Typed
  | { kind: "module"; source: ts.SourceFile }
  /** An export of a package, or anything made with one. `name` is the last property read. */
  | { kind: "package"; specifier: string; name?: string }
  /** Mongoose itself or a connection, and the `models` of either. */
  | { kind: "connection" }
  | { kind: "registry" }
  | { kind: "schema"; node: ts.Node }
  | Tied
  /** A model whose schema was not read, or whose name several schemas share. No annotation makes it another. */
  | { kind: "unread" }
  /** A model's `collection`, which belongs to the native driver. */
  | { kind: "collection"; model: Model };

export interface Unknown {
  kind: "unknown";
  instanceOf?: UnknownData["instanceOf"];
  /** The property that it was read from. */
  key?: string;
  /** Looks further afield: at annotations, callers and providers. Only a query's receiver is worth that. */
  search?: Lazy;
}

/** A value that is tied to one of the project's models: the model itself, or a document or a query of it. */
export interface Tied {
  kind: "model" | "document" | "query";
  model: Model;
  /** It may belong to one of the model's discriminators instead, as `this` in a static may. */
  mayBeVariant?: boolean;
  /** For a query: awaiting it gives one document. */
  givesDocument?: boolean;
}

export type Lazy = () => Value;

/** An array's item, or an object's property. */
export interface Part {
  value: Lazy;
  /** The expression that gives the value, or else the declaration. */
  node: ts.Node;
  isConditional?: boolean;
}

export interface Property extends Part {
  key: string;
  keyNode: ts.Node;
}

export interface Item extends Part {
  /** It stands for any number of unknown items. */
  isSpread?: boolean;
}

export interface ObjectValue {
  kind: "object";
  node: ts.Node;
  /** A key comes again only where the later property is conditional. */
  properties: Property[];
  isOpen?: boolean;
}

export interface ArrayValue {
  kind: "array";
  node: ts.Node;
  items: Item[];
}

export interface FunctionValue {
  kind: "function";
  node: ts.FunctionLikeDeclaration;
  frame: Frame;
}

export interface ClassValue {
  kind: "class";
  node: ts.ClassLikeDeclaration;
  frame: Frame;
}

export interface Instance {
  kind: "instance";
  of: ClassValue;
  /** Absent where the `new` was not seen. */
  args?: Lazy[];
}

/** Known only by an interface or a type literal. */
export interface Typed {
  kind: "typed";
  declarations: ts.Node[];
  bindings: TypeBindings;
}

/** What the type parameters in scope stand for. */
export type TypeBindings = ReadonlyMap<ts.Node, Lazy>;

/** A call that is being followed. The outermost frame has no function, and stands for no call in particular. */
export interface Frame {
  function?: ts.Node;
  args?: Lazy[];
  self?: Value;
  /** The frame in which the function was made. */
  parent?: Frame;
  traced: Map<ts.Node, Value>;
}

export const UNKNOWN: Unknown = { kind: "unknown" };
export const UNREAD: Value = { kind: "unread" };
export const UNDEFINED: Value = { kind: "literal", value: undefined };

const MAX_OPTIONS = 32;

export function oneOf(values: Value[]): Value {
  const options = [...new Set(values.flatMap(optionsOf))];
  if (options.length === 0 || options.length > MAX_OPTIONS) return UNKNOWN;
  return options.length === 1 ? options[0]! : { kind: "choice", options };
}

export function optionsOf(value: Value): Value[] {
  return value.kind === "choice" ? value.options : [value];
}

/** The options but for null and undefined, which nothing can be read from. */
export function presentOptions(value: Value): Value[] {
  return optionsOf(value).filter((each) => each.kind !== "literal" || (each.value ?? null) !== null);
}

export function textOf(value: Value): string | undefined {
  const isKey =
    value.kind === "literal" && (typeof value.value === "string" || typeof value.value === "number");
  return isKey ? String(value.value) : undefined;
}

/** Computes once. A value that depends on itself is unknown. */
export function lazily(compute: Lazy): Lazy {
  let value: Value | undefined;
  return () => {
    if (!value) {
      value = UNKNOWN;
      value = compute();
    }
    return value;
  };
}

/** An unknown value that a search of the project may yet tell. `searched` makes the search. */
export function searchable(search: Lazy): Unknown {
  return { kind: "unknown", search: lazily(search) };
}

/** The value, with every search that it offers made. */
export function searched(value: Value): Value {
  return oneOf(
    optionsOf(value).map((each) => (each.kind === "unknown" && each.search ? each.search() : each)),
  );
}

/** What an operation gives on a value that only a search can tell. */
export function afterSearch(value: Value, operation: (found: Value) => Value): Unknown {
  if (value.kind !== "unknown" || !value.search) return UNKNOWN;
  const resultOf = (found: Value): Value => (found.kind === "unknown" ? UNKNOWN : searched(operation(found)));
  return searchable(() => oneOf(presentOptions(searched(value)).map(resultOf)));
}

/** Whether tracing left some option open, so that a search or an annotation may tell more. */
export function isVague(value: Value): boolean {
  return presentOptions(value).some(({ kind }) => kind === "unknown" || kind === "package");
}

/** The value, or else what a search finds in place of its unknown part. */
export function orElse(value: Value, fallback: Lazy): Value {
  if (!isVague(value)) return value;
  const vague = searchable(() => {
    const found = searched(value);
    const other = isVague(found) ? searched(fallback()) : found;
    return isVague(other) ? found : other;
  });
  if (value.kind !== "choice") return value.kind === "unknown" ? { ...value, search: vague.search } : vague;
  return oneOf([...value.options.filter((each) => !isVague(each)), vague]);
}

/** The one model, document or query that the value is wherever it is present. */
export function tieOf(value: Value): Tied | undefined {
  const [first, ...others] = presentOptions(searched(value));
  if (!first || !isTied(first)) return undefined;
  const agree = others.every((each) => each.kind === first.kind && each.model === first.model);
  return agree ? first : undefined;
}

function isTied(value: Value): value is Tied {
  return value.kind === "model" || value.kind === "document" || value.kind === "query";
}
