import { ts } from "@ts-morph/common";
import { hasModifier, walk } from "../../project/index.js";
import { isFunction, isJavaScript } from "../names/trees.js";
import { isThisParameter } from "../written/parameters.js";
import { withoutFilters } from "./filters.js";

/** The specifier by which a probe imports the draft. */
export const DRAFT_MODULE = "mtgen:draft";

/**
 * A copy of a function or expression, bound to a variable beside the original. There it sees the same names, but
 * has the `this` that Mongoose will give it, and no contextual type, which could be made from its own.
 */
export interface Probe {
  /** The variable's name. */
  id: string;
  node: ts.FunctionLikeDeclaration | ts.Expression;
  /** The draft's name for the type of `this`. */
  self: string | undefined;
  /** Parameters with no type of their own, which the copy takes from the original's context. */
  contextual: ts.ParameterDeclaration[];
  /** The queries of `this` whose filters the copy leaves out. */
  queries: readonly string[];
  /** JSDoc tags to leave out. */
  distrusted: ReadonlySet<ts.Node>;
}

/** A function that never mentions `this` needs one probe, however many schemas share it. */
export function mentionsThis(node: ts.Node): boolean {
  let found = false;
  walk(node, ({ kind }) => {
    found ||= kind === ts.SyntaxKind.ThisKeyword || kind === ts.SyntaxKind.ThisType;
    return !found;
  });
  return found;
}

/** The name by which the copy refers to a parameter of the original. */
export function parameterLink({ id }: Probe, parameter: ts.ParameterDeclaration): string {
  return `${id}$${parameter.parent.parameters.indexOf(parameter)}`;
}

export function probeText(probe: Probe): string {
  const { id, node } = probe;
  return `let ${id} = ${isFunction(node) ? functionCopy(node, probe) : expressionCopy(node, probe)};`;
}

/** In `wrap(function () { … })`, the inner function is the one that Mongoose's `this` reaches. */
function expressionCopy(node: ts.Expression, probe: Probe): string {
  if (ts.isFunctionExpression(node)) return functionCopy(node, probe);
  if (!ts.isCallExpression(node)) return `(${node.getText()})`;
  const { text } = node.getSourceFile();
  const given = node.arguments.map((each) =>
    ts.isSpreadElement(each) ? each.getText() : expressionCopy(each, probe),
  );
  return `${text.slice(node.getStart(), node.arguments.pos)}${given.join(", ")})`;
}

function functionCopy(node: ts.FunctionLikeDeclaration, probe: Probe): string {
  const { text, fileName } = node.getSourceFile();
  const isArrow = ts.isArrowFunction(node);
  const stated = node.parameters.find(isThisParameter);
  const keepsThis = stated?.type !== undefined && stated.type.kind !== ts.SyntaxKind.AnyKeyword;
  const self = probe.self && !isArrow && !keepsThis ? `import("${DRAFT_MODULE}").${probe.self}` : undefined;

  const parameters = node.parameters
    .filter((each) => each !== stated || keepsThis)
    .map(
      (each) =>
        each.getText() + (probe.contextual.includes(each) ? `: typeof ${parameterLink(probe, each)}` : ""),
    );
  const inJavaScript = isJavaScript(fileName);
  if (self && !inJavaScript) parameters.unshift(`this: ${self}`);

  const generics = node.typeParameters
    ? `<${text.slice(node.typeParameters.pos, node.typeParameters.end)}>`
    : "";
  const returns = node.type && !ts.isThisTypeNode(node.type) ? `: ${node.type.getText()}` : "";
  const name = ts.isFunctionExpression(node) ? (node.name?.text ?? "") : "";
  // The checker takes a JavaScript function that assigns to `this.x` for a constructor, but never a method.
  const isMethod = inJavaScript && !isArrow;
  const star = node.asteriskToken ? "*" : "";
  const copy = [
    inJavaScript ? commentFor(node, self, probe) : "",
    hasModifier(node, ts.SyntaxKind.AsyncKeyword) ? "async " : "",
    isArrow ? "" : isMethod ? `${star}copy` : `function${star} ${name}`,
    `${generics}(${parameters.join(", ")})${returns} `,
    isArrow ? "=> " : "",
    node.body ? withoutFilters(node.body, self ? probe.queries : []) : "{}",
  ].join("");
  return isMethod ? `({\n${copy} }).copy` : copy;
}

const TYPE_TAGS = [
  ts.isJSDocParameterTag,
  ts.isJSDocReturnTag,
  ts.isJSDocTemplateTag,
  ts.isJSDocTypeTag,
] as const;

export function typeTags(node: ts.FunctionLikeDeclaration): ts.JSDocTag[] {
  const isOwn = (tag: ts.JSDocTag): boolean => !ts.isAccessor(node) || !ts.isJSDocTypeTag(tag);
  return ts.getJSDocTags(node).filter((tag) => isOwn(tag) && TYPE_TAGS.some((is) => is(tag)));
}

function commentFor(
  node: ts.FunctionLikeDeclaration,
  self: string | undefined,
  { distrusted }: Probe,
): string {
  const { text } = node.getSourceFile();
  const tags = typeTags(node).flatMap((tag) => {
    if (!distrusted.has(tag)) return [text.slice(tag.pos, tag.end).replace(/[\s*]+$/, "")];
    // A destructured parameter finds its tag by position.
    return ts.isJSDocParameterTag(tag) ? [`@param {*} ${tag.name.getText()}`] : [];
  });
  if (self) tags.push(`@this {${self}}`);
  return tags.length > 0 ? `/**\n * ${tags.join("\n * ")}\n */ ` : "";
}
