// Puts the bodies of tiny functions in the place of their calls. Most of the compiler's calls are to such functions,
// and a run is over before V8's optimizer would have inlined them.
import { ts } from "@ts-morph/common";
import { bindingOf, FunctionTemplates, isCallee, isVariable } from "./function-templates.mjs";

const temporary = (index) => `$argument${index}`;

/** Takes a script that is run as strict code, and that ends its statements with semicolons. */
export function withInlinedCalls(text) {
  const file = ts.createSourceFile("script.ts", text, ts.ScriptTarget.Latest, true);
  ts.bindSourceFile(file, { target: ts.ScriptTarget.Latest, alwaysStrict: true });
  const templates = new FunctionTemplates(file);
  /** How many temporary variables each function's body needs. */
  const temporaries = new Map();

  /**
   * A `place` has the `host`, which is the body that can declare temporaries, and how many of those are `taken`.
   * Inside a template it has the `values` of the parameters, the `site` of the outermost call, and the `callers`.
   */
  function print(node, place) {
    if (place.values && isVariable(node)) return ` ${place.values.get(node.text) ?? node.text}`;
    const inlined = inline(node, place);
    if (inlined) return inlined;
    const isBody = ts.isBlock(node) && ts.isFunctionLike(node.parent);
    const isApart = isBody || ts.isFunctionLike(node) || ts.isClassLike(node);
    const inner = isApart ? { host: isBody && node, taken: 0 } : place;
    let [printed, from] = ["", node.pos];
    ts.forEachChild(node, (child) => {
      printed += text.slice(from, child.pos) + print(child, inner);
      from = child.end;
    });
    if (!temporaries.has(node)) return printed + text.slice(from, node.end);
    const names = Array.from({ length: temporaries.get(node) }, (_, index) => temporary(index));
    return `${printed}${text.slice(from, node.end - 1)}var ${names};}`;
  }

  const isStable = (node) =>
    ts.isNumericLiteral(node) ||
    ts.isStringLiteral(node) ||
    (ts.isIdentifier(node) && templates.isConstant(node));

  function inline(call, place) {
    const template = templates.calledBy(call);
    const { site = call, host, callers = [] } = place;
    // A method that is returned and called at once would gain a `this`.
    if (!template || callers.includes(template) || isCallee(call)) return undefined;
    const { body, names, free, takesAnyArgument } = template;
    const given = call.arguments;
    if (given.length > names.length || given.some(ts.isSpreadElement)) return undefined;
    if (free.some((name) => bindingOf(name) !== bindingOf(name, site))) return undefined;
    const saved = takesAnyArgument ? [] : given.filter((node) => !isStable(node));
    if (saved.length > 0 && !host) return undefined;

    const taken = place.taken + saved.length;
    if (saved.length > 0) temporaries.set(host, Math.max(taken, temporaries.get(host) ?? 0));
    const steps = [];
    const values = new Map(names.map((name) => [name, "(void 0)"]));
    given.forEach((node, index) => {
      const value = `(${print(node, { ...place, taken })})`;
      const variable = saved.includes(node) && temporary(place.taken + steps.length);
      if (variable) steps.push(`${variable} = ${value}`);
      values.set(names[index], variable || value);
    });
    const inside = { host, taken, values, site, callers: [...callers, template] };
    return ` (${[...steps, asExpression(body.statements, inside)]})`;
  }

  function asExpression([first, ...rest], place) {
    if (!first) return "void 0";
    if (ts.isBlock(first)) return asExpression([...first.statements, ...rest], place);
    const value = first.expression ? `(${print(first.expression, place)})` : "void 0";
    if (ts.isReturnStatement(first)) return value;
    if (ts.isExpressionStatement(first)) return `(${value}, ${asExpression(rest, place)})`;
    const branch = (statement) => asExpression(statement ? [statement, ...rest] : rest, place);
    return `(${value} ? ${branch(first.thenStatement)} : ${branch(first.elseStatement)})`;
  }

  return print(file, { taken: 0 });
}
