import { ts } from "@ts-morph/common";

interface Alias {
  symbol: ts.Symbol;
  given: readonly ts.Type[];
}

/** The checker's private record of a type's instantiation. No public API gives these type arguments. */
interface Mapper {
  source?: ts.Type;
  target?: ts.Type;
  sources?: readonly ts.Type[];
  targets?: readonly ts.Type[];
  mapper1?: Mapper;
  mapper2?: Mapper;
}

/**
 * The alias that a type came from. The checker drops `aliasSymbol` for a branch of a conditional type, such as most
 * `lean()` results, and writing that branch out would take pages.
 */
export function aliasOf(type: ts.Type, checker: ts.TypeChecker): Alias | undefined {
  if (type.aliasSymbol) return { symbol: type.aliasSymbol, given: type.aliasTypeArguments ?? [] };
  const { symbol, mapper } = type as Partial<ts.Type> & { mapper?: Mapper };
  let node: ts.Node | undefined = symbol?.declarations?.[0];
  if (!node || !mapper || !(ts.isMappedTypeNode(node) || ts.isTypeLiteralNode(node))) return undefined;
  while (ts.isParenthesizedTypeNode(node.parent) || isBranch(node)) node = node.parent;
  if (!ts.isTypeAliasDeclaration(node.parent)) return undefined;

  const { name, typeParameters = [] } = node.parent;
  const given = typeParameters.flatMap((each) => argumentFor(checker.getTypeAtLocation(each), mapper) ?? []);
  const alias = checker.getSymbolAtLocation(name);
  return alias && given.length === typeParameters.length ? { symbol: alias, given } : undefined;
}

function isBranch(node: ts.Node): boolean {
  return (
    ts.isConditionalTypeNode(node.parent) &&
    [node.parent.trueType, node.parent.falseType].some((each) => each === node)
  );
}

function argumentFor(parameter: ts.Type, mapper: Mapper | undefined): ts.Type | undefined {
  if (!mapper) return undefined;
  if (mapper.source === parameter) return mapper.target;
  if (mapper.sources) return mapper.targets?.[mapper.sources.indexOf(parameter)];
  return argumentFor(parameter, mapper.mapper1) ?? argumentFor(parameter, mapper.mapper2);
}
