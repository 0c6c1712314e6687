import { ts } from "@ts-morph/common";
import type { Data } from "../aggregation/index.js";
import type { Settings } from "../config/index.js";
import type { Location } from "../diagnostics/index.js";
import type { Model, SchemaModel } from "../model/index.js";
import { locate, unwrap, walk, type Parsed, type Project } from "../project/index.js";
import { readArguments, type WrapperCall } from "./arguments.js";
import { BUILDER_METHODS, DOCUMENT_METHODS, QUERY_METHODS, startsQuery } from "./methods.js";
import { mayHoldQueries, WRAPPER_NAME } from "./prefilter.js";
import { frameOf } from "./tracing/functions.js";
import { Tracer } from "./tracing/tracer.js";
import { accessOn, callOf, declarationOf, type Call } from "./tracing/uses.js";
import { isVague, presentOptions, searched, tieOf, type Tied, type Value } from "./values.js";

export interface QueryCall {
  /** Undefined where the call looks like a query, but could not be tied to one model. */
  model: Model | undefined;
  /** What the first step is called on. */
  on: Tied["kind"];
  /** The receiver may belong to one of the model's discriminators instead, as `this` in a static may. */
  mayBeVariant: boolean;
  location: Location;
  /** `User.find(filter).sort(order)` has two. */
  steps: [Step, ...Step[]];
  /** The call of the project's own function that makes this query, where the steps are inside that. */
  wrapper?: ts.CallExpression;
}

export interface Step {
  /** `new` for a model's constructor. */
  method: string;
  node: Call;
  location: Location;
  /** Read when they are first asked for. */
  readonly args: Data[];
}

/** What `lint` checks in one file. */
interface FileQueries {
  direct: QueryCall[];
  /** The queries that it makes through the project's own functions, as in `this.users.findOne({ email })`. */
  wrapped: QueryCall[];
  /** Why a file that may hold queries cannot be read. */
  problem: Parsed["problem"];
}

/** Other libraries have methods of these names too, so an untied call of one is not counted as a query. */
const COMMON = new Set(["new", "create", "update", "remove", "count", "exists", "where", "populate"]);
/** The classes that nearly every file makes instances of. */
const NO_MODEL = /^(Date|Map|Set|Promise|RegExp|URL|URLSearchParams|ObjectId|Error)$/;
/** A service, a repository, and the repository's base. */
const MAX_WRAPPERS = 3;
/** After these, a chain is about the results. */
const ENDS = new Set(["then", "catch", "finally", "exec", "cursor"]);

/** Finds the calls that reach the database, and ties each to its model by the value that it is made on. */
export class QueryFinder {
  private readonly tracer: Tracer;

  /** `sources` are searched for callers and providers, where a model is handed over. */
  constructor(project: Project, schemaModel: SchemaModel, settings: Settings, sources: readonly string[]) {
    this.tracer = new Tracer(project, settings, schemaModel, sources);
  }

  callsIn(file: string): QueryCall[] {
    return this.queriesAmong(this.scan(file).calls);
  }

  queriesIn(file: string): FileQueries {
    const { calls, problem } = this.scan(file);
    const direct = this.queriesAmong(calls);
    const wrapped = calls.filter(mayBeWrapper).flatMap((call) => this.queriesWrappedBy(call));
    return { direct, wrapped, problem };
  }

  private queriesWrappedBy(call: ts.CallExpression): QueryCall[] {
    if (!call.arguments.some(mayBeObject)) return [];
    this.tracer.resetSteps();
    const found = this.queriesBehind(call, { call, functions: [], frame: this.tracer.outermost });
    // Where a wrapper queries several models, another argument may decide which of them gets the object.
    return found.every(({ model }) => model && model === found[0]!.model) ? found : [];
  }

  private queriesBehind(call: ts.CallExpression, outer: WrapperCall): QueryCall[] {
    const frame = outer.functions.length < MAX_WRAPPERS ? frameOf(this.tracer, call, outer.frame) : undefined;
    if (!frame?.function) return [];
    const wrapper = { call: outer.call, functions: [...outer.functions, frame.function], frame };
    const calls = callsUnder(frame.function);
    const deeper = calls.filter(mayBeWrapper).flatMap((each) => this.queriesBehind(each, wrapper));
    return [...this.queriesAmong(calls, wrapper), ...deeper];
  }

  private scan(file: string): { calls: Call[]; problem?: Parsed["problem"] } {
    const { project } = this.tracer;
    if (!mayHoldQueries(project.text(file) ?? "")) return { calls: [] };
    const { source, problem } = project.parse(file);
    return { calls: source && !problem ? callsUnder(source) : [], problem };
  }

  private queriesAmong(candidates: Call[], wrapper?: WrapperCall): QueryCall[] {
    const found: QueryCall[] = [];
    const chained = new Set<Call>();
    for (const node of candidates) {
      const call = chained.has(node) ? undefined : this.queryAt(node, wrapper);
      if (!call) continue;
      found.push(call);
      for (const step of call.steps) chained.add(step.node);
    }
    return found;
  }

  private queryAt(node: Call, wrapper: WrapperCall | undefined): QueryCall | undefined {
    const { tracer } = this;
    const method = methodOf(node);
    if (method === undefined || !mayBeQuery(method, node)) return undefined;
    tracer.resetSteps();
    const callee = unwrap(node.expression);
    const owner = ts.isNewExpression(node) ? callee : (callee as ts.PropertyAccessExpression).expression;
    const receiver = tracer.trace(owner, wrapper?.frame);
    // Other libraries have `set` and `sort` too, so the project is not searched for the receiver of those.
    const isStart = startsQuery(method);
    const tie = isStart || !isVague(receiver) ? tieOf(receiver) : undefined;
    const isQuery = tie
      ? this.isMongooses(tie, method)
      : isStart && isUntiedQuery(method, searched(receiver));
    if (!isQuery) return undefined;

    const steps: QueryCall["steps"] = [this.stepAt(node, method, wrapper)];
    for (let next = nextIn(node); next && method !== "new"; next = nextIn(next))
      steps.push(this.stepAt(next, methodOf(next)!, wrapper));
    const { model, kind: on = "model", mayBeVariant = false } = tie ?? {};
    return { model, on, mayBeVariant, location: steps[0].location, steps, wrapper: wrapper?.call };
  }

  private isMongooses({ kind, model }: Tied, method: string): boolean {
    if (kind === "document") return DOCUMENT_METHODS.has(method);
    if (kind === "query") return QUERY_METHODS.has(method) || BUILDER_METHODS.has(method);
    return startsQuery(method) && !this.tracer.models.hasStatic(model, method);
  }

  private stepAt(node: Call, method: string, wrapper: WrapperCall | undefined): Step {
    const { tracer } = this;
    const callee = unwrap(node.expression);
    const name = ts.isCallExpression(node) && ts.isPropertyAccessExpression(callee) ? callee.name : node;
    let args: Data[] | undefined;
    return {
      method,
      node,
      location: locate(wrapper?.call ?? name),
      get args() {
        tracer.resetSteps();
        return (args ??= readArguments(tracer, node, wrapper));
      },
    };
  }
}

/** In the order in which they end, so that the first call of a chain comes first. */
function callsUnder(root: ts.Node): Call[] {
  const calls: Call[] = [];
  walk(root, (node) => void (ts.isCallOrNewExpression(node) && calls.push(node)));
  return calls.sort((a, b) => a.end - b.end);
}

/** The name only says that a method is worth looking into. What it does is then traced. */
function mayBeWrapper(node: Call): node is ts.CallExpression {
  return ts.isCallExpression(node) && WRAPPER_NAME.test(methodOf(node) ?? "");
}

function mayBeObject(argument: ts.Expression): boolean {
  const inner = unwrap(argument);
  if (!ts.isIdentifier(inner)) return ts.isObjectLiteralExpression(inner);
  const { initializer } = (declarationOf(inner) ?? {}) as { initializer?: ts.Expression };
  return !!initializer && ts.isObjectLiteralExpression(unwrap(initializer));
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
    return first !== undefined && !(ts.isIdentifier(expression) && NO_MODEL.test(expression.text));
  return startsQuery(method) || (BUILDER_METHODS.has(method) && first !== undefined);
}

/** A call on something that is known to be no model, such as a service or a native collection, is no query. */
function isUntiedQuery(method: string, receiver: Value): boolean {
  const mayBeModel = (each: Value): boolean => ["unknown", "unread", "model", "typed"].includes(each.kind);
  return !COMMON.has(method) && presentOptions(receiver).some(mayBeModel);
}

function nextIn(call: Call): ts.CallExpression | undefined {
  const access = accessOn(call);
  const next =
    access && ts.isPropertyAccessExpression(access) && !ENDS.has(access.name.text) && callOf(access);
  return next && ts.isCallExpression(next) ? next : undefined;
}
