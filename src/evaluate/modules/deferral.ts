import { ts } from "@ts-morph/common";
import { finalName, requiredSpecifier, unwrap, walk } from "../../project/index.js";
import { attempt } from "../branching/branches.js";
import { LIMITS, pastLimit } from "../budget.js";
import { ITERATING } from "../syntax/calls.js";
import { isAccess } from "../syntax/chains.js";
import { evaluate } from "../syntax/expressions.js";
import type { Machine } from "../machine.js";
import type { Scope } from "../scope.js";
import { optionsOf, Unknown, unknown } from "../values/unknown.js";
import { isKind, Obj, type Lazy, type Slot, type Value } from "../values/values.js";

/** The import that a deferred value is computed from. */
export interface Source {
  specifier: string;
  importer: string;
  node: ts.Node;
  /** The imported name, if the import has one. */
  name?: string;
}

/**
 * An import, or something computed from one, that is worked out when it is first read. This is why a model file
 * that sets up a logger or a queue costs nothing for it.
 */
export class Deferred implements Lazy {
  isLoaded = false;
  /** Statements that use the value, and so may change it. They run once it is read. */
  readonly dependents: Deferred[] = [];
  readonly home: string;
  private value: Value;
  private isRisky = false;

  constructor(
    private readonly m: Machine,
    readonly source: Source,
    private readonly compute: () => Value,
  ) {
    this.home = m.home;
  }

  read(): Value {
    const { m, source, home } = this;
    // Skip a package that another module has loaded already too, so that the result does not depend on their order.
    const isSkipped = m.skipsPackages && (!this.isLoaded || home !== m.home);
    if (isSkipped && m.modules.isPackage(source)) {
      return new Unknown({
        cause: "package",
        reason: `it comes from "${source.specifier}"`,
        node: source.node,
      });
    }
    if (this.isRisky && home !== m.home) m.risks++;
    if (this.isLoaded) return this.value;
    if (m.nesting >= LIMITS.nesting) return pastLimit("nesting", source.node);
    this.isRisky = m.isRisky(() => m.at(home, () => this.load()));
    return this.value;
  }

  private load(): void {
    const { m, source } = this;
    this.isLoaded = true;
    this.value = unknown("it is needed before it is made, through a cycle of imports", source.node);
    m.nesting++;
    try {
      const threw = m.independently(() => attempt(() => void (this.value = this.compute())));
      if (threw) this.value = unknown("working it out throws", source.node);
      for (const dependent of this.dependents) dependent.read();
    } finally {
      m.nesting--;
    }
  }
}

export function unloaded(slot: Slot | undefined): Deferred | undefined {
  return slot?.lazy instanceof Deferred && !slot.lazy.isLoaded ? slot.lazy : undefined;
}

/** A slot's value, if that takes no loading. */
export function loadedValue({ lazy, value }: Slot = {}): Value {
  return lazy instanceof Deferred && lazy.isLoaded ? lazy.read() : value;
}

/** The interop helpers that tsc, Babel and esbuild wrap around `require`. */
const INTEROP = /^_+(import(Default|Star)|interopRequire\w+|toESM)$/;

/**
 * The unloaded import at the start of a chain such as `pino().child()`, and whether the chain calls anything.
 * `isKept` means that the chain's value is stored for later, so that deferring it can lose only the effects of its
 * calls.
 */
function rootOf(
  m: Machine,
  node: ts.Expression,
  scope: Scope,
  isKept = false,
): { source: Source; calls: boolean } | undefined {
  let calls = false;
  for (let link = unwrap(node); ; link = unwrap(link)) {
    if (ts.isIdentifier(link)) {
      const slot = scope.find(link.text);
      // Whether this is deferred depends on whether another module has loaded the import already.
      if (slot?.lazy instanceof Deferred && (calls || !isKept) && slot.lazy.home !== m.home)
        m.isolation.entangle();
      const source = unloaded(slot)?.source;
      return source && { source, calls };
    }
    const specifier = requiredSpecifier(link);
    if (specifier !== undefined) {
      return m.modules.isDescribed(specifier)
        ? undefined
        : { source: { specifier, importer: scope.file, node: link }, calls };
    }
    if (ts.isCallExpression(link) && link.arguments[0] && INTEROP.test(finalName(link.expression) ?? "")) {
      link = link.arguments[0];
    } else if (ts.isCallExpression(link) || ts.isNewExpression(link)) {
      calls = true;
      link = link.expression;
    } else if (isAccess(link) || ts.isAwaitExpression(link)) link = link.expression;
    else if (ts.isBinaryExpression(link) && ts.isNumericLiteral(link.left)) link = link.right;
    else return undefined;
  }
}

/** The variables that an expression names. */
function mentioned(node: ts.Node, scope: Scope): Map<string, Slot> {
  const found = new Map<string, Slot>();
  walk(node, (each) => {
    const isVariable =
      ts.isIdentifier(each) && !(ts.isPropertyAccessExpression(each.parent) && each.parent.name === each);
    const slot = isVariable && scope.find(each.text);
    if (slot) found.set(each.text, slot);
    return !ts.isFunctionLike(each);
  });
  return found;
}

function matters(m: Machine, node: ts.Expression, scope: Scope): boolean {
  if (m.environment.isRelevant(node)) return true;
  const isSignificant = (value: Value): boolean => value instanceof Obj && m.environment.isSignificant(value);
  const values = [...mentioned(node, scope).values()].map(loadedValue);
  return [...values, scope.frame.self].flatMap(optionsOf).some(isSignificant);
}

/** Whether evaluating this would load an import without affecting any schema, so that it can be skipped. */
export function needsImport(m: Machine, node: ts.Expression, scope: Scope): boolean {
  const root = rootOf(m, node, scope);
  return root !== undefined && !(root.calls && matters(m, node, scope));
}

function defer(m: Machine, node: ts.Expression, scope: Scope): Deferred | undefined {
  const root = rootOf(m, node, scope, true);
  if (!root) return undefined;
  if (root.calls && matters(m, node, scope)) return undefined;
  // An entry's call into the project, such as `registerModels()`, may define models whatever its arguments are.
  if (root.calls && m.environment.isEntry(scope.file) && !m.modules.leadsToPackage(root.source))
    return undefined;
  const frozen = scope.child(m.journal);
  frozen.slots = mentioned(node, scope);
  return new Deferred(m, root.source, () => evaluate(m, node, frozen));
}

/** A slot for the value of an expression. It is lazy if evaluating the expression would load an import. */
export function slotFor(
  m: Machine,
  expression: ts.Expression,
  scope: Scope,
  node: ts.Node = expression,
): Slot & { node: ts.Node } {
  const lazy = defer(m, expression, scope);
  return lazy ? { lazy, node } : { value: evaluate(m, expression, scope), node };
}

/** Runs an expression statement. A statement that only uses a package is deferred until one of its imports is read. */
export function runOrDefer(m: Machine, node: ts.Expression, scope: Scope): void {
  const root = rootOf(m, node, scope);
  const canWait =
    root &&
    !mayChangeLocals(node, scope) &&
    (root.calls ? m.modules.leadsToPackage(root.source) : m.modules.isPackage(root.source));
  const statement = canWait ? defer(m, node, scope) : undefined;
  if (statement) {
    for (const slot of m.unknownConditions > 0 ? [] : mentioned(node, scope).values())
      unloaded(slot)?.dependents.push(statement);
  } else if (root && requiredSpecifier(unwrap(node)) !== undefined) m.modules.runForEffects(root.source);
  else evaluate(m, node, scope);
}

/** Whether a call probably changes a local object, as `extend(fields, …)` and `list.forEach(…)` do. */
function mayChangeLocals(node: ts.Expression, scope: Scope): boolean {
  const inner = unwrap(node);
  if (!ts.isCallExpression(inner)) return false;
  return (
    ITERATING.has(finalName(inner.expression)) ||
    inner.arguments.some((argument) => {
      let root = unwrap(argument);
      while (isAccess(root)) root = unwrap(root.expression);
      const value = ts.isIdentifier(root) ? scope.find(root.text)?.value : undefined;
      return isKind(value, "object") || isKind(value, "array");
    })
  );
}
