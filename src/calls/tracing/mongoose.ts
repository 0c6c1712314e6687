import { ts } from "@ts-morph/common";
import { collectionOf } from "../../aggregation/index.js";
import { finalName, locate } from "../../project/index.js";
import { BUILDER_METHODS, givesDocument, QUERY_METHODS } from "../methods.js";
import {
  afterSearch,
  oneOf,
  optionsOf,
  textOf,
  UNKNOWN,
  UNREAD,
  type Frame,
  type Lazy,
  type Tied,
  type Value,
} from "../values.js";
import type { Tracer } from "./tracer.js";

const CONNECTION: Value = { kind: "connection" };
const DRIVER: Value = { kind: "package", specifier: "mongodb" };

/** The model that a call such as `mongoose.model(…)` registers. Undefined where reading the schemas saw it register none. */
export function registered(
  t: Tracer,
  node: ts.CallExpression,
  args: Lazy[],
  frame: Frame,
): Value | undefined {
  const models = t.models.registeredBy(node);
  const [model] = models;
  if (!model) return undefined;
  if (models.length > 1 || frame.args) {
    // In a helper, an argument tells which model is meant: its name, or its class.
    const named = args.slice(0, 2).map((each) => modelFor(t, each()));
    const meant = named.findLast((each) => each.kind === "model" && models.includes(each.model));
    if (meant || !model.ambiguous || models.length > 1) return meant ?? UNREAD;
  }
  const { file, line } = locate(node);
  const isDescribed = !model.ambiguous || (model.location.file === file && model.location.line === line);
  return isDescribed ? { kind: "model", model } : UNREAD;
}

/** The model that a name or a decorated class stands for. */
export function modelFor(t: Tracer, given: Value): Value {
  const modelOf = (each: Value): Value => {
    if (each.kind === "unknown") return afterSearch(each, modelOf);
    const model = each.kind === "class" ? t.models.ofClass(each.node) : undefined;
    return model ? { kind: "model", model } : t.models.named(textOf(each));
  };
  return oneOf(optionsOf(given).map(modelOf));
}

export function mongooseMember(t: Tracer, owner: Value, key: string): Value {
  switch (owner.kind) {
    case "connection":
      if (key === "models") return { kind: "registry" };
      if (["connection", "default", "mongoose", "Mongoose", "base"].includes(key)) return CONNECTION;
      return ["db", "collections", "mongo"].includes(key)
        ? DRIVER
        : { kind: "package", specifier: "mongoose", name: key };
    case "registry":
      return t.models.named(key);
    case "collection": {
      const name = collectionOf(owner.model, t.settings.mongooseMajor);
      return name !== undefined && ["name", "collectionName"].includes(key)
        ? { kind: "literal", value: name }
        : DRIVER;
    }
    case "model":
    case "document":
    case "query":
      return memberOfTied(owner, key);
    default:
      return UNKNOWN;
  }
}

function memberOfTied(owner: Tied, key: string): Value {
  const { kind, model } = owner;
  if (key === (kind === "query" ? "model" : "constructor"))
    return kind === "model" ? UNKNOWN : { kind: "model", model, mayBeVariant: true };
  if (key === "collection") return { kind: "collection", model };
  if (key === "db" || (kind === "model" && key === "base")) return CONNECTION;
  if (kind === "model" && key === "discriminators") return { kind: "registry" };
  return kind === "model" && key === "modelName" ? { kind: "literal", value: model.name } : UNKNOWN;
}

const LOOK_UPS = ["model", "$model", "getModelForClass", "getModelWithString"];

/** Undefined where the call is none of Mongoose's or Typegoose's. */
export function callOfMongoose(t: Tracer, owner: Value, method: string, args: Lazy[]): Value | undefined {
  const isMongooses =
    owner.kind === "package"
      ? /goose/.test(owner.specifier)
      : ["connection", "model", "document"].includes(owner.kind);
  if (isMongooses && LOOK_UPS.includes(method) && args[0]) return modelOfLookUp(t, args);
  if (isMongooses && ["connect", "createConnection", "useDb", "asPromise", "openUri"].includes(method))
    return CONNECTION;
  if (method === "collection" && ["connection", "unknown", "typed"].includes(owner.kind)) return DRIVER;
  if (owner.kind === "model") {
    if (t.models.hasStatic(owner.model, method)) return UNKNOWN;
    if (method === "create")
      return args.length === 1 && args[0]!().kind === "object" ? { ...owner, kind: "document" } : UNKNOWN;
    const isQuery = QUERY_METHODS.has(method) || method === "where";
    return isQuery ? { ...owner, kind: "query", givesDocument: givesDocument(method) } : UNKNOWN;
  }
  if (owner.kind === "document") return method === "save" || method === "populate" ? owner : UNKNOWN;
  if (owner.kind !== "query") return undefined;
  if (method === "exec") return awaited(owner);
  if (QUERY_METHODS.has(method)) return { ...owner, givesDocument: givesDocument(method) };
  return BUILDER_METHODS.has(method)
    ? { ...owner, givesDocument: owner.givesDocument && method !== "lean" }
    : UNKNOWN;
}

/** `model("User", schema)` in code that was not evaluated may register another schema than the known User's. */
function modelOfLookUp(t: Tracer, [name, schema]: Lazy[]): Value {
  const given = schema?.();
  const isSame = (value: Value): boolean =>
    value.kind !== "model" || given?.kind !== "schema" || t.models.ofSchema(given.node) === value.model;
  const found = modelFor(t, name!());
  return (!given || given.kind === "schema" || given.kind === "literal") && isSame(found) ? found : UNREAD;
}

/** A promise is traced as its value, so `await` changes only a query: into its document, if it gives one. */
export function awaited(value: Value): Value {
  const resultOf = (each: Value): Value => {
    if (each.kind === "unknown") return { ...each, ...afterSearch(each, resultOf) };
    if (each.kind !== "query") return each;
    return each.givesDocument ? { kind: "document", model: each.model, mayBeVariant: true } : UNKNOWN;
  };
  return oneOf(optionsOf(value).map(resultOf));
}

const QUERY_HOOK = /^\^?(find|count|updateMany|deleteMany)/;

/** What `this` is in a function that is given to a schema's `pre` or `post`. */
export function selfOfHook(t: Tracer, hook: ts.Node, frame: Frame): Value | undefined {
  const call = hook.parent;
  if (!ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression)) return undefined;
  const [event] = call.arguments;
  if (!event || call.arguments.length !== 2 || !["pre", "post"].includes(finalName(call.expression)!))
    return undefined;
  const schema = t.trace(call.expression.expression, frame);
  const model = schema.kind === "schema" ? t.models.ofSchema(schema.node) : undefined;
  const name = ts.isRegularExpressionLiteral(event) ? event.text.slice(1) : textOf(t.trace(event, frame));
  if (!model || !name) return undefined;
  const kind = name === "save" ? "document" : QUERY_HOOK.test(name) ? "query" : undefined;
  return kind && { kind, model, mayBeVariant: true };
}
