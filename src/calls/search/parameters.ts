import { ts } from "@ts-morph/common";
import { moduleStem } from "../../files/index.js";
import { importOf } from "../../names/index.js";
import { exportedName, finalName, nameOf, requiredSpecifier, walk } from "../../project/index.js";
import { argumentsOf } from "../tracing/functions.js";
import type { Tracer } from "../tracing/tracer.js";
import { callOf, declarationOf, withWrappers } from "../tracing/uses.js";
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

type Call = ts.CallExpression | ts.NewExpression;

/** A name that is in more files than this is too common to be worth following. */
const MAX_FILES = 200;

/** A parameter of a function that was not entered by a call: what is injected, else what every caller passes. */
export function unboundParameter(t: Tracer, node: ts.ParameterDeclaration): Value {
  const [value] = t.once(node, () => [
    searchable(() =>
      t.nested(() => {
        const provided = injected(t, node);
        if (provided) return searched(provided);
        const stated = node.type ? searched(annotated(t, node.type)) : UNKNOWN;
        if (!isVague(stated) || stated.kind === "package") return stated;
        const passed = callsOf(t, node.parent).map((call) => {
          const given = argumentsOf(t, call, t.outermost)[positionOf(node)]?.();
          return searched(given ?? (node.initializer ? t.trace(node.initializer) : UNDEFINED));
        });
        return oneOf(passed);
      }),
    ),
  ]);
  return value ?? UNKNOWN;
}

function callsOf(t: Tracer, node: ts.SignatureDeclaration): Call[] {
  const callee = ts.isConstructorDeclaration(node) ? node.parent : node;
  return t.once(callee, () => {
    const immediate = ts.isExpression(callee) && callOf(callee);
    const candidates = immediate ? [immediate] : [...callsByName(t, callee), ...callsOfDefault(t, callee)];
    const isCallee = (value: Value): boolean =>
      (value.kind === "function" || value.kind === "class") && value.node === callee;
    return [...new Set(candidates)].filter(
      (call) => optionsOf(t.trace(call.expression)).some(isCallee) || isByType(t, call, isCallee),
    );
  });
}

/** A method may be called on something that only its annotation tells. */
function isByType(t: Tracer, { expression }: Call, isCallee: (value: Value) => boolean): boolean {
  return ts.isPropertyAccessExpression(expression) && isCallee(searched(t.trace(expression)));
}

function boundNameOf(callee: ts.Node): string | undefined {
  const { parent } = ts.isExpression(callee) ? withWrappers(callee) : callee;
  if (ts.isBinaryExpression(parent)) return finalName(parent.left);
  return nameOf(
    ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent)
      ? parent
      : callee,
  );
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

/** The calls of whatever the callee's module exports as a whole, which each importer names as it likes. */
function callsOfDefault(t: Tracer, callee: ts.Node): Call[] {
  const source = callee.getSourceFile();
  const name = boundNameOf(callee);
  const isTopLevel = !ts.findAncestor(
    callee.parent,
    (each) => ts.isFunctionLike(each) || ts.isClassLike(each),
  );
  const isNamedExport = name !== undefined && (exportedName(source, name) ?? "default") !== "default";
  if (!isTopLevel || isNamedExport || (ts.isExpression(callee) && ts.isCallExpression(callee.parent)))
    return [];
  const word = /([A-Za-z_$][\w$]*)(\/index)?$/.exec(moduleStem(source.fileName))?.[1] ?? "";
  const files = t.words.filesWith(word);
  const calls: Call[] = [];
  for (const file of files.length > MAX_FILES ? [] : files) {
    const tree = t.project.parse(file).source;
    if (!tree) continue;
    walk(tree, (node) => {
      const specifier = ts.isCallOrNewExpression(node) && specifierOf(node.expression);
      if (specifier && t.project.resolve(specifier, file) === source.fileName) calls.push(node);
    });
  }
  return calls;
}

function specifierOf(callee: ts.Expression): string | undefined {
  const declaration = ts.isIdentifier(callee) ? declarationOf(callee) : undefined;
  return declaration ? importOf(declaration)?.specifier : requiredSpecifier(callee);
}
