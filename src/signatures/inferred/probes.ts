import { ts } from "@ts-morph/common";
import { contains, hasModifier, walk } from "../../project/index.js";
import { isJavaScript } from "../../files/index.js";
import { isFunction } from "../../names/index.js";
import { DRAFT_PREFIX } from "../options.js";
import { isThisParameter } from "../written/parameters.js";
import { withoutFilters } from "./filters.js";

/** The specifier by which a probe imports the draft. */
export const DRAFT_MODULE = "mtgen:draft";

const ANY_QUERY = `${DRAFT_PREFIX}Query`;

/**
 * A copy of a function or expression, assigned to a variable beside the original. It sees the same names, but has the
 * `this` that Mongoose will bind. It has no contextual type, which could depend on the type that is being inferred.
 */
export interface Probe {
  /** The variable's name. */
  id: string;
  node: ts.FunctionLikeDeclaration | ts.Expression;
  /** The draft's name for the type of `this`. */
  self: string | undefined;
  /**
   * The fields that it reads, if it uses `this` for nothing else. An edit to another field then keeps its cached
   * result.
   */
  fields: string[] | undefined;
  /** Whether `self` is the lean type, and `this` has only `fields` of it. */
  isLean: boolean;
  /** A query helper is called on any query of its model, and may return that very query. */
  isQueryHelper: boolean;
  /** Parameters with no type of their own, which the copy takes from the original's context. */
  contextual: ts.ParameterDeclaration[];
  /** The type for an untyped first parameter: the value that Mongoose passes to a path's getter. */
  given: string | undefined;
  /** The queries of `this` whose filters the copy leaves out. */
  queries: readonly string[];
  /** JSDoc tags to leave out. */
  distrusted: ReadonlySet<ts.Node>;
}

/** In `typeof this.a` it is an identifier. */
function isThis(node: ts.Node): boolean {
  if (ts.isIdentifier(node)) return node.text === "this" && !ts.isParameter(node.parent);
  return node.kind === ts.SyntaxKind.ThisKeyword || node.kind === ts.SyntaxKind.ThisType;
}

/** For each mention of `this`: the property that is read from it, or undefined where it is used in another way. */
export function usesOfThis(node: ts.Node): (string | undefined)[] {
  const names = new Set<string | undefined>();
  walk(node, (each) => {
    const { parent } = each;
    if (isThis(each)) names.add(ts.isPropertyAccessExpression(parent) ? parent.name.text : undefined);
  });
  return [...names];
}

/** The name by which the copy refers to a parameter of the original. */
export function parameterLink({ id }: Probe, parameter: ts.ParameterDeclaration): string {
  return `${id}$${parameter.parent.parameters.indexOf(parameter)}`;
}

export function probeText(probe: Probe): string {
  const { id, node } = probe;
  if (!isFunction(node)) return `let ${id} = ${expressionCopy(node, probe)};`;
  return `let ${id} = ${classMember(node) ?? functionCopy(node, probe)};`;
}

/** A member that uses `super` or a private name cannot leave its class, so the probe refers to it there. */
export function classMember(node: ts.Node): string | undefined {
  const owner = node.parent;
  if (!ts.isClassDeclaration(owner) || !owner.name || !isFunction(node) || !node.body) return undefined;
  if (!node.name || !ts.isIdentifier(node.name) || ts.isSetAccessor(node)) return undefined;
  if (!contains(node, (each) => each.kind === ts.SyntaxKind.SuperKeyword || ts.isPrivateIdentifier(each)))
    return undefined;
  const holder = hasModifier(node, ts.SyntaxKind.StaticKeyword) ? "" : ".prototype";
  return `${ts.isGetAccessor(node) ? "() => " : ""}${owner.name.text}${holder}.${node.name.text}`;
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

function selfType({ self, isLean, fields = [] }: Probe): string | undefined {
  const type = self && `import("${DRAFT_MODULE}").${self}`;
  return isLean ? `globalThis.Pick<${type}, "${fields.join('" | "')}">` : type;
}

function functionCopy(node: ts.FunctionLikeDeclaration, probe: Probe): string {
  const { fileName } = node.getSourceFile();
  const isArrow = ts.isArrowFunction(node);
  const stated = node.parameters.find(isThisParameter);
  const keepsThis = stated?.type !== undefined && stated.type.kind !== ts.SyntaxKind.AnyKeyword;
  const owner = isArrow || keepsThis ? undefined : selfType(probe);
  const bound = probe.isQueryHelper ? owner : undefined;
  const self = bound ? ANY_QUERY : owner;

  const inJavaScript = isJavaScript(fileName);
  const first = node.parameters.find((each) => each !== stated);
  const isUntyped =
    first && !first.type && !first.dotDotDotToken && ts.getJSDocParameterTags(first).length === 0;
  const receiver = probe.given !== undefined && isUntyped ? first : undefined;
  const parameters = node.parameters
    .filter((each) => each !== stated || keepsThis)
    .map((each) => {
      if (each === receiver && !inJavaScript) return `${each.name.getText()}: ${probe.given}`;
      return (
        each.getText() + (probe.contextual.includes(each) ? `: typeof ${parameterLink(probe, each)}` : "")
      );
    });
  if (self && !inJavaScript) parameters.unshift(`this: ${self}`);

  const typeParameters = [
    ...(bound && !inJavaScript ? [`${ANY_QUERY} extends ${bound}`] : []),
    ...(node.typeParameters ?? []).map((each) => each.getText()),
  ];
  // Without the comma, a `.tsx` file would read `<T>` as an element.
  const generics = typeParameters.length > 0 ? `<${typeParameters.join(", ")},>` : "";
  const added = [
    ...(bound ? [`@template {${bound}} ${ANY_QUERY}`] : []),
    ...(self ? [`@this {${self}}`] : []),
    ...(receiver
      ? [`@param {${probe.given}} ${ts.isIdentifier(receiver.name) ? receiver.name.text : "given"}`]
      : []),
  ];
  const returns = node.type && !ts.isThisTypeNode(node.type) ? `: ${node.type.getText()}` : "";
  const name = ts.isFunctionExpression(node) ? (node.name?.text ?? "") : "";
  // The checker takes a JavaScript function that assigns to `this.x` for a constructor, but never a method.
  const isMethod = inJavaScript && !isArrow;
  const star = node.asteriskToken ? "*" : "";
  const copy = [
    inJavaScript ? commentFor(node, added, probe) : "",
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

function commentFor(node: ts.FunctionLikeDeclaration, added: string[], { distrusted }: Probe): string {
  const { text } = node.getSourceFile();
  const tags = typeTags(node).flatMap((tag) => {
    if (!distrusted.has(tag)) return [text.slice(tag.pos, tag.end).replace(/[\s*]+$/, "")];
    // A destructured parameter finds its tag by position.
    return ts.isJSDocParameterTag(tag) ? [`@param {*} ${tag.name.getText()}`] : [];
  });
  // After an object's `@param`, the parser would take `@this` for one of its properties.
  tags.unshift(...added);
  return tags.length > 0 ? `/**\n * ${tags.join("\n * ")}\n */ ` : "";
}
