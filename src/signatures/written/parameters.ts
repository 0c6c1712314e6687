import { ts } from "@ts-morph/common";
import { key as propertyKey } from "../../dts/index.js";
import { isJavaScript } from "../../files/index.js";
import { namedBy } from "../../names/index.js";
import { untypedParameter } from "../reasons.js";
import { forChecker, joined, loose, plainText, spell, unionOf } from "../spelling.js";
import type { Parameter, Spelling } from "../spelling.js";
import { evidentType } from "./evident-types.js";
import { isOptionalTag } from "./jsdoc-types.js";

export function isThisParameter({ name }: ts.ParameterDeclaration): boolean {
  return ts.isIdentifier(name) && name.text === "this";
}

/** Whether this is the `T` of `function <T>(this: T)`, which Mongoose decides and the caller does not. */
export function isThisType(declaration: ts.Node, owner: ts.Node): boolean {
  if (!ts.isTypeParameterDeclaration(declaration) || declaration.parent !== owner) return false;
  const self = ts.isFunctionLike(owner) ? owner.parameters.find(isThisParameter) : undefined;
  return self?.type?.getText() === declaration.name.text;
}

export function writeParameters(
  node: ts.SignatureDeclaration,
  write: (type: ts.Node) => Spelling,
): Parameter[] {
  const inJavaScript = isJavaScript(node.getSourceFile().fileName);
  const parameters = node.parameters
    .filter((parameter) => !isThisParameter(parameter))
    .map((parameter) => (inJavaScript ? fromJavaScript(parameter, write) : fromTypeScript(parameter, write)));
  return settled(parameters);
}

/** Makes a list legal as a signature: names are distinct, and nothing required follows something optional. */
export function settled(parameters: Parameter[]): Parameter[] {
  const lastRequired = parameters.findLastIndex(({ optional, rest }) => !optional && !rest);
  return parameters.map((parameter, index) => {
    const isRepeated = parameters.slice(0, index).some(({ name }) => name === parameter.name);
    const name = isRepeated ? `${parameter.name}${index + 1}` : parameter.name;
    if (!parameter.optional || index > lastRequired) return { ...parameter, name };
    const takesAnything = /^(any|unknown)$|\| undefined$/.test(plainText(parameter.type));
    const type = takesAnything ? parameter.type : unionOf([parameter.type, spell("undefined")]);
    return { name, rest: false, optional: false, type };
  });
}

export function parameterName(name: ts.BindingName): string {
  return ts.isIdentifier(name) ? name.text : ts.isObjectBindingPattern(name) ? "options" : "values";
}

function fromTypeScript(node: ts.ParameterDeclaration, write: (type: ts.Node) => Spelling): Parameter {
  const name = parameterName(node.name);
  const rest = node.dotDotDotToken !== undefined;
  const optional = !rest && (node.questionToken !== undefined || node.initializer !== undefined);
  const stated = node.type ? write(node.type) : node.initializer && evidentType(node.initializer);
  // The checker may still find a type, from the function's context or the parameter's default.
  const type = stated ?? forChecker(loose(untypedParameter(name), rest ? "any[]" : "any"));
  return { name, rest, optional, type: rest ? asList(type) : type };
}

function fromJavaScript(node: ts.ParameterDeclaration, write: (type: ts.Node) => Spelling): Parameter {
  const name = parameterName(node.name);
  const rest = node.dotDotDotToken !== undefined;
  const [tag] = ts.getJSDocParameterTags(node);
  const stated = tag?.typeExpression?.type ?? ts.getJSDocTypeTag(node)?.typeExpression.type;
  if (!stated) return { name, rest, optional: !rest, type: rest ? spell("any[]") : untyped(node) };
  const isList =
    ts.isJSDocVariadicType(stated) || ts.isArrayTypeNode(stated) || namedBy(stated)?.[0] === "Array";
  const type = rest && !isList ? spell("(", write(stated), ")[]") : write(stated);
  const isOptional = node.initializer !== undefined || (tag !== undefined && isOptionalTag(tag));
  return { name, rest: rest || ts.isJSDocVariadicType(stated), optional: !rest && isOptional, type };
}

function asList(type: Spelling): Spelling {
  return plainText(type) === "unknown" ? spell(type, "[]") : type;
}

/** JavaScript that states no type accepts anything, unless a default or a pattern says more. */
function untyped({ name, initializer }: ts.ParameterDeclaration | ts.BindingElement): Spelling {
  if (!ts.isObjectBindingPattern(name)) return (initializer && evidentType(initializer)) ?? spell("any");
  const members = name.elements.map((element) => {
    const key = element.propertyName ?? element.name;
    const isNamed = !element.dotDotDotToken && (ts.isIdentifier(key) || ts.isStringLiteral(key));
    return isNamed ? spell(propertyKey(key.text), "?: ", untyped(element)) : undefined;
  });
  const named = members.filter((member) => member !== undefined);
  const isOpen = named.length < members.length || named.length === 0;
  return spell("{ ", joined(isOpen ? [...named, "[key: string]: any"] : named, "; "), " }");
}
