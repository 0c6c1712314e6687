import { ts } from "@ts-morph/common";
import type { Data } from "../aggregation/index.js";
import type { Settings } from "../config/index.js";
import type { Location } from "../diagnostics/index.js";
import type { Model, SchemaModel } from "../model/index.js";
import { locate, unwrap, walk, type Project } from "../project/index.js";
import { readArguments } from "./arguments.js";
import { BUILDER_METHODS, DOCUMENT_METHODS, MODEL_METHODS, QUERY_METHODS } from "./methods.js";
import { Tracer } from "./tracing/tracer.js";
import { accessOn, callOf } from "./tracing/uses.js";
import { isVague, presentOptions, searched, tieOf, type Tied, type Value } from "./values.js";

export interface QueryCall {
  /** Undefined where the call looks like a query, but could not be tied to one model. */
  model: Model | undefined;
  /** What the first step is called on. */
  on: Tied["kind"];
  /** That may belong to one of the model's discriminators instead, as `this` in a static may. */
  mayBeVariant: boolean;
  location: Location;
  /** `User.find(filter).sort(order)` has two. */
  steps: [Step, ...Step[]];
}

export interface Step {
  /** `new` for a model's constructor. */
  method: string;
  node: Call;
  location: Location;
  /** Read when they are first asked for. */
  readonly args: Data[];
}

type Call = ts.CallExpression | ts.NewExpression;

/** Other libraries have methods of these names too, so an untied call of one is not counted as a query. */
const COMMON = new Set(["new", "create", "update", "remove", "count", "exists", "where", "populate"]);
const STARTS = [...QUERY_METHODS.keys(), ...MODEL_METHODS.keys(), "sort", "select"].filter(
  (name) => name !== "new",
);
const MAY_HOLD_QUERIES = new RegExp(
  `\\.\\s*(${STARTS.join("|")})\\s*[(<]|\\bnew\\s+[\\w$.]+\\s*\\(\\s*[{\\w]`,
);
/** After these, a chain is about the results. */
const ENDS = new Set(["then", "catch", "finally", "exec", "cursor"]);
const GLOBAL_CLASSES = /^(Date|Error|Map|Set|Promise|RegExp|URL|URLSearchParams)$/;

/** Finds the calls that reach the database, and ties each to its model by the value that it is made on. */
export class QueryFinder {
  private readonly tracer: Tracer;

  /** `sources` are searched for callers and providers, where a model is handed over. */
  constructor(project: Project, schemaModel: SchemaModel, settings: Settings, sources: readonly string[]) {
    this.tracer = new Tracer(project, settings, schemaModel, sources);
  }

  /** False where a file's text shows that it is not worth parsing. */
  mayHoldQueries(file: string): boolean {
    return MAY_HOLD_QUERIES.test(this.tracer.project.text(file) ?? "");
  }

  callsIn(file: string): QueryCall[] {
    if (!this.mayHoldQueries(file)) return [];
    const { source, problem } = this.tracer.project.parse(file);
    if (!source || problem) return [];
    const candidates: Call[] = [];
    walk(source, (node) => void (ts.isCallOrNewExpression(node) && candidates.push(node)));
    const found: QueryCall[] = [];
    const chained = new Set<Call>();
    // The first call of a chain is the one that ends first.
    for (const node of candidates.sort((a, b) => a.end - b.end)) {
      const call = chained.has(node) ? undefined : this.callAt(node);
      if (!call) continue;
      found.push(call);
      for (const step of call.steps) chained.add(step.node);
    }
    return found;
  }

  private callAt(node: Call): QueryCall | undefined {
    const { tracer } = this;
    const method = methodOf(node);
    if (method === undefined || !mayBeQuery(method, node)) return undefined;
    tracer.resetSteps();
    const callee = unwrap(node.expression);
    const receiver = tracer.trace(
      ts.isNewExpression(node) ? callee : (callee as ts.PropertyAccessExpression).expression,
    );
    // A query that is built up in steps is at hand, and other libraries' `set` and `sort` are not worth a search.
    const isStart = QUERY_METHODS.has(method) || MODEL_METHODS.has(method);
    const tie = isStart || !isVague(receiver) ? tieOf(receiver) : undefined;
    const isQuery = tie
      ? this.isMongooses(tie, method)
      : isStart && isUntiedQuery(method, searched(receiver));
    if (!isQuery) return undefined;
    const steps: QueryCall["steps"] = [this.stepAt(node, method)];
    for (let next = nextIn(node); next && method !== "new"; next = nextIn(next))
      steps.push(this.stepAt(next, methodOf(next)!));
    const { location } = steps[0];
    return {
      model: tie?.model,
      on: tie?.kind ?? "model",
      mayBeVariant: tie?.mayBeVariant ?? false,
      location,
      steps,
    };
  }

  private isMongooses({ kind, model }: Tied, method: string): boolean {
    if (kind === "document") return DOCUMENT_METHODS.has(method);
    if (kind === "query") return QUERY_METHODS.has(method) || BUILDER_METHODS.has(method);
    return (
      (QUERY_METHODS.has(method) || MODEL_METHODS.has(method)) && !this.tracer.models.hasStatic(model, method)
    );
  }

  private stepAt(node: Call, method: string): Step {
    const { tracer } = this;
    const callee = unwrap(node.expression);
    let args: Data[] | undefined;
    return {
      method,
      node,
      location: locate(
        ts.isCallExpression(node) && ts.isPropertyAccessExpression(callee) ? callee.name : node,
      ),
      get args() {
        tracer.resetSteps();
        return (args ??= readArguments(tracer, node));
      },
    };
  }
}

function methodOf(node: Call): string | undefined {
  if (ts.isNewExpression(node)) return "new";
  const callee = unwrap(node.expression);
  return ts.isPropertyAccessExpression(callee) ? callee.name.text : undefined;
}

/** Rules out by syntax what is not worth tracing, such as an array's `find` with its callback. */
function mayBeQuery(method: string, { expression, arguments: args }: Call): boolean {
  const first = args?.[0] && unwrap(args[0]);
  if (first && (ts.isFunctionLike(first) || (method === "find" && ts.isStringLiteralLike(first))))
    return false;
  if (method === "new")
    return first !== undefined && !(ts.isIdentifier(expression) && GLOBAL_CLASSES.test(expression.text));
  return (
    QUERY_METHODS.has(method) ||
    MODEL_METHODS.has(method) ||
    (BUILDER_METHODS.has(method) && first !== undefined)
  );
}

/** A call on something that is known to be no model, such as a service or a native collection, is no query. */
function isUntiedQuery(method: string, receiver: Value): boolean {
  const mayBeModel = (each: Value): boolean =>
    each.kind === "unknown" || each.kind === "model" || each.kind === "typed";
  return !COMMON.has(method) && presentOptions(receiver).some(mayBeModel);
}

function nextIn(call: Call): ts.CallExpression | undefined {
  const access = accessOn(call);
  const next =
    access && ts.isPropertyAccessExpression(access) && !ENDS.has(access.name.text) && callOf(access);
  return next && ts.isCallExpression(next) ? next : undefined;
}
