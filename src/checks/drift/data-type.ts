import { ts } from "@ts-morph/common";
import { type References } from "../../names/index.js";
import { basesOf, isTypeDeclaration } from "../../project/index.js";
import { referentOf, type Written } from "../../signatures/index.js";

/** The type that a statement gives the data: the `IUser` of `Schema<IUser>`, or of `IUserModel extends Model<IUser>`. */
export function dataTypeOf({ on, types: [first] }: Written, references: References): ts.Node | undefined {
  return on === "schema" || on === "model" ? first : firstArgumentOf(first, references, new Set());
}

function firstArgumentOf(node: ts.Node, references: References, seen: Set<ts.Node>): ts.Node | undefined {
  if (seen.has(node)) return undefined;
  seen.add(node);
  const inFirstOf = (types: readonly ts.Node[]): ts.Node | undefined =>
    types.map((each) => firstArgumentOf(each, references, seen)).find(Boolean);
  if (ts.isParenthesizedTypeNode(node)) return inFirstOf([node.type]);
  if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) return inFirstOf(node.types);

  const referent = referentOf(node, references);
  const given = (node as ts.NodeWithTypeArguments).typeArguments ?? [];
  if (referent?.kind === "global") return inFirstOf(given);
  if (referent?.kind === "package")
    return /(Model|Schema)$/.test(referent.path.at(-1) ?? "") ? given[0] : undefined;
  if (referent?.kind !== "declared") return undefined;

  const found = inFirstOf(referent.declarations.filter(isTypeDeclaration).flatMap(basesOf));
  // `interface Repository<T> extends Model<T>`
  const { typeParameters = [] } = referent.declarations[0] as {
    typeParameters?: readonly ts.TypeParameterDeclaration[];
  };
  const index = typeParameters.findIndex(({ name }) => name.text === found?.getText());
  return index >= 0 ? given[index] : found;
}
