import { objectWith, type Data } from "../aggregation/index.js";
import {
  BUILDER_METHODS,
  DOCUMENT_METHODS,
  MODEL_METHODS,
  QUERY_METHODS,
  type QueryCall,
  type Role,
  type Step,
} from "../calls/index.js";
import { entriesOf, itemsOf, valuesAt } from "./data.js";
import { Options } from "./options.js";

/** One trip to the database, with its parts gathered from arguments, options and chained calls. */
export interface Operation {
  method: string;
  options: Options;
  filters: Data[];
  updates: Data[];
  documents: Data[];
  projections: Data[];
  sorts: Data[];
  distinct: Data[];
  /** The arguments of each `populate`. */
  populates: Data[][];
}

/** The builder's methods that add the operator of their name. */
const CONDITIONS = new Set([
  "gt",
  "gte",
  "lt",
  "lte",
  "ne",
  "in",
  "nin",
  "all",
  "regex",
  "size",
  "mod",
  "elemMatch",
  "exists",
]);

function blank(method: string, options = new Options()): Operation {
  return {
    method,
    options,
    filters: [],
    updates: [],
    documents: [],
    projections: [],
    sorts: [],
    distinct: [],
    populates: [],
  };
}

/** `helpers` are the names of the model's query helpers. After any other unknown method, the chain is no query. */
export function operationsOf({ on, steps }: QueryCall, helpers: string[]): Operation[] {
  const [first] = steps;
  if (first.method === "bulkWrite") return bulkOperations(first.args);
  const operation = blank(first.method);
  const starts = { model: MODEL_METHODS, document: DOCUMENT_METHODS, query: undefined }[on];
  let subject: Data | undefined;
  for (const step of steps) {
    const { method } = step;
    // On a query, `exists` is a condition.
    const isCondition = method === "exists" && (step !== first || on === "query");
    const roles =
      (step === first ? starts?.get(method) : undefined) ??
      (isCondition ? undefined : QUERY_METHODS.get(method));
    if (roles?.length) addArguments(operation, step, roles);
    else if (isCondition || BUILDER_METHODS.has(method)) subject = addBuilderStep(operation, step, subject);
    else if (!helpers.includes(method)) break;
  }
  const { options } = operation;
  operation.projections.push(...["projection", "fields", "select"].flatMap((name) => options.values(name)));
  operation.sorts.push(...options.values("sort"));
  operation.populates.push(...options.values("populate").map((each) => [each]));
  return [operation];
}

function addArguments(operation: Operation, { method, args }: Step, roles: Role[]): void {
  operation.method = method;
  const [first, second] = args;
  // Without an array, `create` takes every argument for a document.
  if (method === "create" && first?.kind === "object") return void operation.documents.push(...args);
  // The constructor's second argument may be the value of `strict`.
  const mayBeStrict =
    second && second.kind !== "object" && !(second.kind === "literal" && second.value === null);
  if (method === "new" && mayBeStrict) operation.options.add(objectWith("strict", second.location, second));
  for (const [position, data] of args.entries()) {
    // A spread may hold the options, and hides the position of every later argument.
    if (data.kind === "unknown" && data.isSpread) return operation.options.add(data);
    addArgument(operation, roles[position], data);
  }
}

function addArgument(operation: Operation, role: Role | undefined, data: Data): void {
  switch (role) {
    case "filter":
      return void operation.filters.push(data);
    case "id":
      return void (data.kind === "literal" && operation.filters.push(objectWith("_id", data.location, data)));
    case "update":
      return void operation.updates.push(data);
    case "documents":
      return void operation.documents.push(...(data.kind === "array" ? data.items : [data]));
    case "projection":
      return void operation.projections.push(data);
    case "path":
      return void operation.distinct.push(data);
    case "populate":
      return void operation.populates.push([data]);
    case "options":
      return operation.options.add(data);
    default:
      return;
  }
}

/** `subject` is the argument of the last `where("path")`, which later conditions are about. Gives the next one. */
function addBuilderStep(
  operation: Operation,
  { method, args, location }: Step,
  subject: Data | undefined,
): Data | undefined {
  const [first, second] = args;
  const addCondition = (path: Data | undefined, value: Data): void => {
    const isText = path?.kind === "literal" && typeof path.value === "string";
    operation.filters.push(
      isText ? objectWith(String(path.value), path.location, value) : { kind: "unknown", location },
    );
  };
  if (CONDITIONS.has(method)) {
    const namesPath =
      second !== undefined ||
      (method === "exists" && first?.kind === "literal" && typeof first.value === "string");
    const operand = (namesPath ? second : first) ?? { kind: "literal", value: true, location };
    addCondition(namesPath ? first : subject, objectWith(`$${method}`, location, operand));
    return subject;
  }
  if (!first) return subject;
  if (method === "where") {
    if (second) addCondition(first, second);
    else if (first.kind !== "literal") operation.filters.push(first);
    return first;
  }
  if (method === "equals") addCondition(subject, first);
  else if (["and", "or", "nor"].includes(method)) {
    const list: Data = first.kind === "object" ? { kind: "array", location, items: [first] } : first;
    operation.filters.push(objectWith(`$${method}`, location, list));
  } else if (method === "select") operation.projections.push(first);
  else if (method === "sort") operation.sorts.push(first);
  else if (method === "populate") operation.populates.push(args);
  else if (method === "setOptions") operation.options.add(first);
  else if (method === "set")
    operation.updates.push(
      first.kind === "literal" && second ? objectWith(String(first.value), first.location, second) : first,
    );
  return subject;
}

const BULK_ROLES = new Map<string, Role>([
  ["filter", "filter"],
  ["update", "update"],
  ["document", "documents"],
  ["replacement", "documents"],
]);

function bulkOperations([list, shared]: Data[]): Operation[] {
  return itemsOf(list)
    .flatMap(entriesOf)
    .map(({ key, value }) => {
      const operation = blank(key, new Options(shared ? [shared, value] : [value]));
      for (const [name, role] of BULK_ROLES)
        for (const data of valuesAt(value, name)) addArgument(operation, role, data);
      return operation;
    });
}
