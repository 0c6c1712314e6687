import { ts } from "@ts-morph/common";
import { finalName } from "../../project/index.js";
import { returned } from "../tracing/functions.js";
import { memberOf } from "../tracing/members.js";
import { modelFor } from "../tracing/mongoose.js";
import type { Tracer } from "../tracing/tracer.js";
import { oneOf, searched, textOf, tieOf, UNKNOWN, type Value } from "../values.js";

/** What Nest's decorators put into a parameter or a property. Undefined where they say nothing of models. */
export function injected(
  t: Tracer,
  node: ts.ParameterDeclaration | ts.PropertyDeclaration,
): Value | undefined {
  for (const { expression: call } of ts.getDecorators(node) ?? []) {
    if (!ts.isCallExpression(call)) continue;
    const [token] = call.arguments;
    const decorator = exportName(t, call.expression);
    if (decorator === "InjectConnection") return { kind: "connection" };
    if (!token) continue;
    if (decorator === "InjectModel") return modelFor(t, t.trace(token));
    const provided = decorator === "Inject" ? providedAs(t, token) : undefined;
    if (provided) return provided;
  }
  return undefined;
}

/** The name under which a package exports a function, however it is imported. Applications write their own too. */
function exportName(t: Tracer, callee: ts.Expression): string | undefined {
  const value = t.trace(callee);
  return (value.kind === "package" && value.name) || finalName(callee);
}

function providedAs(t: Tracer, token: ts.Expression): Value | undefined {
  if (ts.isCallExpression(token) && token.arguments[0] && exportName(t, token.expression) === "getModelToken")
    return modelFor(t, t.trace(token.arguments[0]));
  const name = textOf(t.trace(token));
  const providers = name === undefined ? [] : providersOf(t).filter((each) => each.token === name);
  return providers.length > 0 ? tieOf(oneOf(providers.map((each) => valueOf(t, each.provider)))) : undefined;
}

/** The custom providers, such as `{ provide: "CAT_MODEL", useFactory }`. */
function providersOf(t: Tracer): { token: string | undefined; provider: Value }[] {
  return t.once(providersOf, () =>
    t.words
      .identifiers("provide")
      .map(({ parent }) => parent)
      .filter(ts.isPropertyAssignment)
      .map(({ initializer, parent }) => ({ token: textOf(t.trace(initializer)), provider: t.trace(parent) })),
  );
}

function valueOf(t: Tracer, provider: Value): Value {
  const factory = memberOf(t, provider, "useFactory");
  if (factory.kind === "function") return searched(returned(t, factory));
  return factory.kind === "literal" ? searched(memberOf(t, provider, "useValue")) : UNKNOWN;
}
