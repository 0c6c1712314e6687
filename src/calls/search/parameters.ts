import { ts } from "@ts-morph/common";
import { importOf } from "../../names/index.js";
import { requiredSpecifier, walk } from "../../project/index.js";
import { argumentsOf } from "../tracing/functions.js";
import { defaultOf, moduleOf } from "../tracing/modules.js";
import type { Tracer } from "../tracing/tracer.js";
import { boundNameOf, callOf, declarationOf, type Call } from "../tracing/uses.js";
import { positionOf } from "../tracing/variables.js";
import {
  isVague,
  oneOf,
  optionsOf,
  searchable,
  searched,
  UNDEFINED,
  UNKNOWN,
  type Value,
} from "../values.js";
import { annotated } from "./annotations.js";
import { injected } from "./injection.js";

/** A name that is in more files than this is too common to be worth following. */
const MAX_FILES = 40;

/** A parameter of a function that was not entered by a call: what is injected, else what every caller passes. */
export function unboundParameter(t: Tracer, node: ts.ParameterDeclaration): Value {
  const [value] = t.once(node, () => [searchable(() => t.nested(() => searchParameter(t, node)))]);
  return value!;
}

function searchParameter(t: Tracer, node: ts.ParameterDeclaration): Value {
  const provided = injected(t, node);
  if (provided) return searched(provided);
  const stated = node.type ? searched(annotated(t, node.type)) : UNKNOWN;
  if (!isVague(stated) || stated.kind === "package") return stated;
  const passed = callsOf(t, node.parent).map((call) => {
    const given = argumentsOf(t, call, t.outermost)[positionOf(node)]?.();
    return searched(given ?? (node.initializer ? t.trace(node.initializer) : UNDEFINED));
  });
  return oneOf(passed);
}

function callsOf(t: Tracer, node: ts.SignatureDeclaration): Call[] {
  const callee = ts.isConstructorDeclaration(node) ? node.parent : node;
  return t.once(callee, () => {
    const isCallee = (value: Value): boolean =>
      (value.kind === "function" || value.kind === "class") && value.node === callee;
    const immediate = ts.isExpression(callee) && callOf(callee);
    if (immediate) return [immediate];
    const source = callee.getSourceFile();
    const isDefault = isCallee(defaultOf(t, moduleOf(t, source)));
    return [...new Set([...callsByName(t, callee), ...(isDefault ? callsOfDefault(t, source) : [])])].filter(
      (call) => optionsOf(t.trace(call.expression)).some(isCallee) || isByType(t, call, isCallee),
    );
  });
}

/** A method may be called on something that only its annotation tells. */
function isByType(t: Tracer, { expression }: Call, isCallee: (value: Value) => boolean): boolean {
  return ts.isPropertyAccessExpression(expression) && isCallee(searched(t.trace(expression)));
}

function callsByName(t: Tracer, callee: ts.Node): Call[] {
  const name = boundNameOf(callee);
  if (!name || name === "exports") return [];
  const files = new Set([callee.getSourceFile().fileName, ...t.words.filesWith(name)]);
  if (files.size > MAX_FILES) return [];
  return t.words.identifiers(name, [...files]).flatMap((each) => {
    const { parent } = each;
    return callOf(ts.isPropertyAccessExpression(parent) && parent.name === each ? parent : each) ?? [];
  });
}

/** The calls of a module's default export, which each importer names as it likes. */
function callsOfDefault(t: Tracer, source: ts.SourceFile): Call[] {
  const { fileName } = source;
  const stem = /([^/]+?)(\/index)?\.\w+$/.exec(fileName)?.[1] ?? "";
  const word = /[A-Za-z_$][\w$]*/.exec(stem)?.[0] ?? "";
  const files = t.words.filesWith(word).filter((file) => t.project.text(file)!.includes(`/${stem}`));
  const calls: Call[] = [];
  for (const file of files.length > MAX_FILES ? [] : files) {
    const tree = t.project.parse(file).source;
    if (!tree) continue;
    walk(tree, (node) => {
      const specifier = ts.isCallOrNewExpression(node) && specifierOf(node.expression);
      if (specifier && t.project.resolve(specifier, file) === fileName) calls.push(node);
    });
  }
  return calls;
}

function specifierOf(callee: ts.Expression): string | undefined {
  const declaration = ts.isIdentifier(callee) ? declarationOf(callee) : undefined;
  return declaration ? importOf(declaration)?.specifier : requiredSpecifier(callee);
}
