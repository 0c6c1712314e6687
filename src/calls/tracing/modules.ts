import { ts } from "@ts-morph/common";
import { declaredExports } from "../../evaluate/index.js";
import { exportsOf, finalName, isInstalled, unwrap, type Imported } from "../../project/index.js";
import { oneOf, optionsOf, UNKNOWN, type Value } from "../values.js";
import { changeAt } from "./changes.js";
import { reachOf } from "./flow.js";
import { memberOf } from "./members.js";
import type { Tracer } from "./tracer.js";
import { accessOn, assignmentTo, declarationOf, identifiersNamed } from "./uses.js";
import { declaredValue, variableAt } from "./variables.js";

/** What `require` gives. */
export function moduleValue(t: Tracer, specifier: string, importer: string): Value {
  if (specifier === "mongoose") return { kind: "connection" };
  const file = t.project.resolve(specifier, importer);
  if (!file || isInstalled(file)) return specifier.startsWith(".") ? UNKNOWN : { kind: "package", specifier };
  const { source, problem } = t.project.parse(file);
  return !source || problem || file.endsWith(".json") ? UNKNOWN : moduleOf(t, source);
}

export function moduleOf(t: Tracer, source: ts.SourceFile): Value {
  return t.remembering(source, t.outermost, () =>
    source.statements.some(exportsAnything) ? { kind: "module", source } : commonJsExports(t, source),
  );
}

function exportsAnything(statement: ts.Statement): boolean {
  return ts.isExportDeclaration(statement) || declaredExports(statement).length > 0;
}

export function importFrom(t: Tracer, { specifier, path }: Imported, importer: string): Value {
  const module = moduleValue(t, specifier, importer);
  const [start, keys] = path[0] === "default" ? [defaultOf(t, module), path.slice(1)] : [module, path];
  return keys.reduce((owner, key) => memberOf(t, owner, key), start);
}

/** What a default import gives: of CommonJS, the exports as a whole. */
export function defaultOf(t: Tracer, module: Value): Value {
  const hasDefault =
    module.kind === "module" ||
    (module.kind === "object" && module.properties.some(({ key }) => key === "default"));
  return hasDefault ? memberOf(t, module, "default") : module;
}

/** Undefined where the module has no such export. */
export function exportOf(
  t: Tracer,
  source: ts.SourceFile,
  name: string,
  seen = new Set<ts.Node>(),
): Value | undefined {
  const { own, forwarded, stars } = exportsOf(source);
  const passedOn = forwarded.get(name);
  if (passedOn) return t.nested(() => importFrom(t, passedOn, source.fileName));
  const local = own.get(name);
  if (local !== undefined) {
    const variable = identifiersNamed(source, local).find((each) => isTopLevel(each));
    return variable ? variableAt(t, variable, t.outermost, source) : UNKNOWN;
  }
  if (name === "default") {
    const node = source.statements.find((each) => declaredExports(each)[0]?.name === "default");
    if (!node) return undefined;
    return ts.isExportAssignment(node) ? t.trace(node.expression) : declaredValue(t, node, t.outermost);
  }
  seen.add(source);
  for (const specifier of stars) {
    const file = t.project.resolve(specifier, source.fileName);
    if (!file || isInstalled(file) || !mayExport(t.project.text(file) ?? "", name)) continue;
    const other = moduleValue(t, specifier, source.fileName);
    const found = other.kind === "module" && !seen.has(other.source) && exportOf(t, other.source, name, seen);
    if (found) return found;
  }
  return undefined;
}

function isTopLevel(name: ts.Identifier): boolean {
  const isInner = (node: ts.Node): boolean =>
    ts.isBlock(node) || ts.isFunctionLike(node) || ts.isClassLike(node);
  return declarationOf(name) === name.parent && !ts.findAncestor(name.parent.parent, isInner);
}

/** Spares the parsing of most files behind an index of `export *`. */
function mayExport(text: string, name: string): boolean {
  return text.includes(name) || /export\s*\*/.test(text);
}

/** What assignments to `module.exports` and `exports` leave, or what `export =` gives. */
function commonJsExports(t: Tracer, source: ts.SourceFile): Value {
  const assigned = source.statements.find(ts.isExportAssignment);
  if (assigned) return t.trace(assigned.expression);
  let value: Value = { kind: "object", node: source, properties: [] };
  for (const name of identifiersNamed(source, "exports")) {
    const { parent } = name;
    const isProperty = ts.isPropertyAccessExpression(parent) && parent.name === name;
    if (isProperty ? finalName(parent.expression) !== "module" : declarationOf(name)) continue;
    const use = isProperty ? parent : name;
    const assignment = isProperty ? assignmentTo(use) : undefined;
    if (assignment) {
      const right = unwrap(assignment.right);
      value = ts.isIdentifier(right) ? variableAt(t, right, t.outermost, source) : t.trace(right);
    } else if (accessOn(use) || isProperty) {
      const change = changeAt(t, use, t.outermost);
      const isConditional = change !== undefined && reachOf(change.node, source) !== "always";
      if (change) value = oneOf(optionsOf(value).map((each) => change.apply(each, isConditional)));
    }
  }
  return value;
}
