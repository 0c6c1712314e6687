import { ts } from "@ts-morph/common";
import { compareText } from "../../diagnostics/index.js";
import { key as propertyKey } from "../../dts/index.js";
import { grouped, joined, spell, spellSignature } from "../spelling.js";
import type { Parameter, Signature, Spelling } from "../spelling.js";
import { parameterName, settled } from "../written/parameters.js";
import { printOptional } from "./print-combinations.js";
import type { Position, TypePrinter } from "./type-printer.js";

export function printObject(type: ts.Type, position: Position, printer: TypePrinter): Spelling {
  const [call, ...others] = type.getCallSignatures();
  const isPlainFunction =
    others.length + type.getConstructSignatures().length + type.getProperties().length === 0;
  if (call && isPlainFunction) return spellSignature(printSignature(call, position, printer), " => ");
  return printMembers(type, position, printer, " ");
}

export function printMembers(
  type: ts.Type,
  position: Position,
  printer: TypePrinter,
  gap: " " | "\n",
): Spelling {
  const { checker } = printer;
  const signature = (each: ts.Signature): Spelling => spellSignature(printSignature(each, position, printer));
  const properties = type.getProperties().filter(isPublic);
  // A mapped type's keys are in a union's order, which depends on what the checker saw first.
  const isMapped = (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped;
  if (isMapped) properties.sort((a, b) => compareText(a.name, b.name));
  const members = [
    ...type.getCallSignatures().map(signature),
    ...type.getConstructSignatures().map((each) => spell("new ", signature(each))),
    ...checker.getIndexInfosOfType(type).map(({ keyType, type: value }) => {
      const inner = { ...position, allowsAny: true };
      return spell("[key: ", printer.print(keyType, inner), "]: ", printer.print(value, inner));
    }),
    ...properties.map((property) => {
      const value = checker.getTypeOfSymbol(property);
      const isStated = property.declarations?.some((each) => ts.isPropertySignature(each)) ?? false;
      const inner = { ...position, allowsAny: position.allowsAny || isStated };
      return property.flags & ts.SymbolFlags.Optional
        ? spell(propertyKey(property.name), "?: ", printOptional(value, inner, printer))
        : spell(propertyKey(property.name), ": ", printer.print(value, inner));
    }),
  ];
  if (members.length === 0) return spell("{}");
  return gap === " "
    ? spell("{ ", joined(members, "; "), " }")
    : spell("{\n  ", joined(members, ";\n  "), ";\n}");
}

function isPublic({ flags, escapedName, valueDeclaration }: ts.Symbol): boolean {
  const modifiers = valueDeclaration ? ts.getCombinedModifierFlags(valueDeclaration) : 0;
  const isHidden =
    modifiers & ts.ModifierFlags.NonPublicAccessibilityModifier || flags & ts.SymbolFlags.Prototype;
  return !isHidden && !/^__[@#]/.test(String(escapedName));
}

export function printTuple(type: ts.TupleTypeReference, position: Position, printer: TypePrinter): Spelling {
  const { elementFlags, readonly } = type.target;
  const elements = printer.checker.getTypeArguments(type).slice(0, elementFlags.length);
  const printed = elements.map((element, index) => {
    const flags = elementFlags[index] ?? 0;
    if (flags & ts.ElementFlags.Optional)
      return spell(grouped(printOptional(element, position, printer)), "?");
    const each = printer.print(element, position);
    if (flags & ts.ElementFlags.Rest) return spell("...", grouped(each), "[]");
    return flags & ts.ElementFlags.Variadic ? spell("...", each) : each;
  });
  return spell(readonly ? "readonly [" : "[", joined(printed, ", "), "]");
}

export function printSignature(signature: ts.Signature, outer: Position, printer: TypePrinter): Signature {
  const self = signature.thisParameter && printer.checker.getTypeOfSymbol(signature.thisParameter);
  // The `this` parameter is not printed, so its type parameter could never be inferred.
  const generics = (signature.typeParameters ?? []).filter((each) => each !== self);
  const position = { ...outer, bound: new Set([...outer.bound, ...generics]) };
  const stated = { ...position, allowsAny: true };
  const declared = generics.map((each) => {
    const [constraint, fallback] = [each.getConstraint(), each.getDefault()];
    const node = each.symbol.declarations?.find(ts.isTypeParameterDeclaration)?.constraint;
    // The checker's constraint is the base one, which has lost the `T` of `K extends keyof T`.
    const isOriginal = node && printer.checker.getTypeAtLocation(node.parent) === each;
    const bound = isOriginal ? printer.checker.getTypeFromTypeNode(node) : constraint;
    return spell(
      each.symbol.name,
      bound ? spell(" extends ", printer.print(bound, stated)) : "",
      fallback ? spell(" = ", printer.print(fallback, stated)) : "",
    );
  });
  const parameters = settled(signature.parameters.flatMap((each) => printParameter(each, stated, printer)));
  const allowsAny = position.allowsAny || signature.declaration?.type !== undefined;
  return {
    typeParameters: declared.length > 0 ? spell("<", joined(declared, ", "), ">") : spell(),
    parameters,
    returns: printer.print(signature.getReturnType(), {
      ...position,
      allowsAny: allowsAny && outer.parents.length > 0,
    }),
  };
}

function printParameter(symbol: ts.Symbol, position: Position, printer: TypePrinter): Parameter[] {
  const { checker } = printer;
  const type = checker.getTypeOfSymbol(symbol);
  const node =
    symbol.valueDeclaration && ts.isParameter(symbol.valueDeclaration) ? symbol.valueDeclaration : undefined;
  const name = node?.name ? parameterName(node.name) : symbol.name;
  if (!node?.dotDotDotToken)
    return [parameter(name, type, node !== undefined && checker.isOptionalParameter(node))];

  // A wrapper passes its function's parameters on as a tuple.
  const tuple = checker.isTupleType(type) ? (type as ts.TupleTypeReference) : undefined;
  if (!tuple || tuple.target.combinedFlags & ts.ElementFlags.Variable) {
    const list = printer.print(type, position);
    return [
      {
        name,
        rest: true,
        optional: false,
        type: list.text[0] === "unknown" ? { ...list, text: ["unknown[]"] } : list,
      },
    ];
  }
  return tuple.target.elementFlags.map((flags, index) => {
    const label = tuple.target.labeledElementDeclarations?.[index]?.name;
    const element = checker.getTypeArguments(tuple)[index] ?? checker.getUnknownType();
    return parameter(label ? parameterName(label) : name, element, (flags & ts.ElementFlags.Optional) !== 0);
  });

  function parameter(label: string, value: ts.Type, optional: boolean): Parameter {
    const printed = optional ? printOptional(value, position, printer) : printer.print(value, position);
    return { name: label, rest: false, optional, type: printed };
  }
}
