import { ts } from "@ts-morph/common";
import { isTypeDeclaration, type TypeDeclaration } from "../../project/index.js";

export type Properties = Map<string, { node: ts.TypeElement; optional: boolean }>;

/**
 * The declarations of a generated file, read without the checker. They are parsed from its text, because the emitter's
 * statements hold a field's type, and any type that is copied from the project, only as a string.
 */
export class DeclaredTypes {
  private readonly byName = new Map<string, TypeDeclaration>();

  constructor(text: string) {
    for (const each of ts.createSourceFile("types.d.ts", text, ts.ScriptTarget.Latest, true).statements) {
      if (isTypeDeclaration(each) && !each.typeParameters) this.byName.set(each.name.text, each);
    }
  }

  /** The declaration that a name stands for, past any that only give it another name. */
  find(name: string, seen: string[] = []): TypeDeclaration | undefined {
    const found = seen.includes(name) ? undefined : this.byName.get(name);
    const aliased = found && ts.isTypeAliasDeclaration(found) ? referenceOf(found.type) : undefined;
    return (aliased && this.find(aliased.name, [...seen, name])) ?? found;
  }

  /** Undefined for a type that is not an object with named properties. */
  propertiesOf(node: ts.Node | undefined, outer: ts.Node[] = []): Properties | undefined {
    if (!node || outer.includes(node)) return undefined;
    const of = (inner: ts.Node | undefined): Properties | undefined =>
      this.propertiesOf(inner, [...outer, node]);
    if (ts.isTypeAliasDeclaration(node) || ts.isParenthesizedTypeNode(node)) return of(node.type);
    if (ts.isTypeLiteralNode(node)) return ownProperties(node.members);
    if (ts.isIntersectionTypeNode(node)) return merged(node.types.map(of));
    if (ts.isInterfaceDeclaration(node))
      return merged([...(node.heritageClauses?.[0]?.types.map(of) ?? []), ownProperties(node.members)]);

    const reference = referenceOf(node);
    if (!reference) return undefined;
    const { name, parameters } = reference;
    const [subject, keys] = parameters;
    if (!subject) return of(this.find(name));
    const whole = of(subject);
    const listed = keys && keysOf(keys);
    if (!whole || name === "Readonly") return whole;
    if (name === "Partial")
      return new Map([...whole].map(([key, each]) => [key, { ...each, optional: true }]));
    if (!listed || (name !== "Omit" && name !== "Pick")) return undefined;
    return new Map([...whole].filter(([key]) => listed.includes(key) === (name === "Pick")));
  }
}

/** A named type, without the `globalThis.` that keeps a model from capturing a global. */
export function referenceOf(node: ts.Node): { name: string; parameters: readonly ts.TypeNode[] } | undefined {
  if (!ts.isTypeReferenceNode(node) && !ts.isExpressionWithTypeArguments(node)) return undefined;
  const name = (ts.isTypeReferenceNode(node) ? node.typeName : node.expression).getText();
  const parameters = node.typeArguments ?? [];
  return { name: parameters.length > 0 ? name.replace(/^globalThis\./, "") : name, parameters };
}

function ownProperties(members: readonly ts.TypeElement[]): Properties | undefined {
  if (members.some(({ name }) => !name || !("text" in name))) return undefined;
  return new Map(
    members.map((node) => [(node.name as ts.Identifier).text, { node, optional: !!node.questionToken }]),
  );
}

function merged(parts: (Properties | undefined)[]): Properties | undefined {
  return parts.every((part) => part !== undefined) ? new Map(parts.flatMap((part) => [...part])) : undefined;
}

function keysOf(node: ts.TypeNode): string[] | undefined {
  const keys = (ts.isUnionTypeNode(node) ? node.types : [node]).map((each) =>
    ts.isLiteralTypeNode(each) && ts.isStringLiteral(each.literal) ? each.literal.text : undefined,
  );
  return keys.every((key) => key !== undefined) ? keys : undefined;
}
