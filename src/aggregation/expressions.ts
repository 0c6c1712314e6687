import type { Location } from "../diagnostics/index.js";
import { isOperator, isWholeArray, isWholeObject, type Data, type ObjectData } from "./data.js";
import { Call } from "./operators/call.js";
import { OPERATORS } from "./operators/table.js";
import { valueAt } from "./paths.js";
import { checkPath, within, type StageContext } from "./context.js";
import { ANY, arrayOf, DATE, MISSING, objectOf, scalar, type Shape } from "./shape.js";
import { missingAsNull, union } from "./unions.js";
import { literalShape } from "./operators/values.js";

/** The values that an aggregation expression can have. */
export function evaluate(data: Data, context: StageContext): Shape {
  switch (data.kind) {
    case "literal":
      return typeof data.value === "string" && data.value.startsWith("$")
        ? reference(data.value, data.location, context)
        : literalShape(data.value);
    case "array": {
      const items = data.items.map((each) => missingAsNull(evaluate(each, context)));
      return arrayOf(union(items), isWholeArray(data) && items.length > 0);
    }
    case "object":
      return isOperator(data) ? apply(data, context, "expression") : objectLiteral(data, context);
    case "unknown":
      return data.instanceOf && data.instanceOf !== "RegExp" ? scalar(data.instanceOf) : ANY;
  }
}

/** A field of `$group` and its like. */
export function accumulate(data: Data, context: StageContext): Shape {
  return data.kind === "object" && isOperator(data) ? apply(data, context, "accumulator") : ANY;
}

/** The operands of an unknown operator are not read, since it may give them another meaning. */
function apply(data: ObjectData, context: StageContext, role: Call["role"]): Shape {
  const { key, value } = data.entries[0]!;
  const operator = OPERATORS.get(key);
  if (!operator || !isWholeObject(data) || data.entries.length > 1) return ANY;
  const call = new Call(value, role, context, evaluate);
  const result = typeof operator.gives === "function" ? operator.gives(call) : operator.gives;
  call.readRest(operator.isGuard);
  return result;
}

function objectLiteral(data: ObjectData, context: StageContext): Shape {
  const fields = data.entries.map(({ key, value }) => [key, evaluate(value, context)] as const);
  return isWholeObject(data) ? objectOf(fields) : ANY;
}

/** `$a.b` or `$$name.a.b`. Stored data may have a field that no schema declares, so one that is not found is unknown. */
function reference(text: string, location: Location, context: StageContext): Shape {
  const [name, ...path] = (text.startsWith("$$") ? text.slice(2) : `CURRENT.${text.slice(1)}`).split(".");
  const start = variable(name!, context);
  if (path.length === 0) return start;
  // In an expression a number is a field's name, though it looks like an index. A lone `$` is no path at all.
  if (path.some((each) => /^\d*$/.test(each))) return ANY;
  const scope = start === context.row ? context : within(start, context);
  return checkPath(path.join("."), location, scope) ? valueAt(start, path, context.catalog) : ANY;
}

function variable(name: string, { variables, row }: StageContext): Shape {
  if (variables.has(name)) return variables.get(name)!;
  if (name === "ROOT" || name === "CURRENT") return row;
  return name === "NOW" ? DATE : name === "REMOVE" ? MISSING : ANY;
}
