import { ts } from "@ts-morph/common";
import { unwrap } from "../../project/index.js";
import { type Declared, type References, segmentsOf } from "../../names/index.js";

/** A type as written, with the arguments of the generic aliases that lead to it. */
export interface Written {
  node: ts.TypeNode;
  given?: ReadonlyMap<ts.Node, Written>;
}

/** The kind of one member of a union, as far as syntax tells. `node` is the syntax that decided it. */
export type Shape = { node: ts.Node } & (
  | { kind: "string" | "number" | "boolean" | "bigint" | "symbol"; isNarrow: boolean }
  | { kind: "null" | "undefined" | "any" | "function" | "class" | "unknown" }
  | { kind: "array"; elements: Written[] }
  /** `member` gives the shapes of one property, or of all properties if it has no key. */
  | { kind: "object"; member?: (key?: string) => Shape[] }
  /** A global, or a type of a package. `path` is as written where the package is not installed. */
  | { kind: "foreign"; path: string[]; specifier?: string; isGlobal: boolean; args: Written[] }
);

const { SyntaxKind } = ts;

const PRIMITIVES = new Map([
  [SyntaxKind.StringKeyword, "string"],
  [SyntaxKind.NumberKeyword, "number"],
  [SyntaxKind.BooleanKeyword, "boolean"],
  [SyntaxKind.BigIntKeyword, "bigint"],
  [SyntaxKind.SymbolKeyword, "symbol"],
] as const);

/** Aliases may refer to themselves, or double at each level. */
const MAX_DEPTH = 60;
const MAX_STEPS = 5_000;

/** The members of the union of these types, following aliases, enums and imports. `never` has none. */
export function shapesOf(references: References, types: Written[]): Shape[] {
  return types.flatMap((type) => new ShapeReader(references).ofType(type));
}

/** As `shapesOf`, without `null` and `undefined`. */
export function presentShapesOf(references: References, types: Written[]): Shape[] {
  return shapesOf(references, types).filter((shape) => !isNullishShape(shape));
}

/** As `shapesOf`, but without substituting the arguments of a generic alias. */
export function declaredShapesOf(references: References, node: ts.TypeNode): Shape[] {
  const reader = new ShapeReader(references);
  return ts.isTypeReferenceNode(node) ? reader.ofName(node.typeName, node, []) : reader.ofType({ node });
}

export function isNullishShape({ kind }: Shape): boolean {
  return kind === "null" || kind === "undefined";
}

export function isNullishKeyword(node: ts.TypeNode): boolean {
  const { kind } = ts.isLiteralTypeNode(node) ? node.literal : node;
  return kind === SyntaxKind.NullKeyword || kind === SyntaxKind.UndefinedKeyword;
}

/** The argument that a type parameter stands for, or else the type itself. */
export function substituted(references: References, written: Written): Written {
  const { node, given } = written;
  const path = given && ts.isTypeReferenceNode(node) ? segmentsOf(node.typeName) : undefined;
  const referent = path && references.resolve(path, node, "type");
  const argument = referent?.kind === "declared" ? given?.get(referent.declarations[0]) : undefined;
  return argument ? substituted(references, argument) : written;
}

class ShapeReader {
  private steps = 0;
  private depth = 0;

  constructor(private readonly references: References) {}

  ofType(written: Written): Shape[] {
    return this.bounded(written.node, () => this.ofSyntax(written));
  }

  private bounded(node: ts.Node, read: () => Shape[]): Shape[] {
    if (this.steps++ > MAX_STEPS || this.depth > MAX_DEPTH) return [{ kind: "unknown", node }];
    this.depth++;
    const shapes = read();
    this.depth--;
    return shapes;
  }

  private ofSyntax({ node, given }: Written): Shape[] {
    const inner = (each: ts.TypeNode): Shape[] => this.ofType({ node: each, given });
    const primitive = PRIMITIVES.get(node.kind as never);
    if (primitive) return [{ kind: primitive, isNarrow: false, node }];
    if (ts.isTypeReferenceNode(node)) {
      const args = (node.typeArguments ?? []).map((each) => ({ node: each, given }));
      return this.ofName(node.typeName, node, args, given);
    }
    if (ts.isUnionTypeNode(node)) return node.types.flatMap(inner);
    if (ts.isParenthesizedTypeNode(node) || ts.isNamedTupleMember(node)) return inner(node.type);
    if (ts.isLiteralTypeNode(node)) return this.ofExpression(node.literal);
    if (ts.isArrayTypeNode(node))
      return [{ kind: "array", elements: [{ node: node.elementType, given }], node }];
    if (ts.isTupleTypeNode(node)) {
      const types = node.elements.map((each) => (ts.isNamedTupleMember(each) ? each.type : each));
      const isPlain = !types.some((each) => ts.isRestTypeNode(each) || ts.isOptionalTypeNode(each));
      return [{ kind: "array", elements: isPlain ? types.map((each) => ({ node: each, given })) : [], node }];
    }
    if (ts.isIntersectionTypeNode(node)) {
      const branded = node.types.flatMap(inner).filter((shape) => "isNarrow" in shape);
      return branded.length > 0 ? narrowed(branded) : [{ kind: "object", node }];
    }
    if (ts.isTypeOperatorNode(node) && node.operator === SyntaxKind.ReadonlyKeyword) return inner(node.type);
    if (ts.isTypeOperatorNode(node) || ts.isTemplateLiteralTypeNode(node))
      return [{ kind: "string", isNarrow: true, node }];
    if (ts.isIndexedAccessTypeNode(node)) return this.ofIndexed(inner(node.objectType), node);
    if (ts.isTypeQueryNode(node)) return this.ofVariable(node.exprName);
    if (ts.isTypeLiteralNode(node)) return [this.withMembers(node, node.members, given)];
    if (ts.isFunctionOrConstructorTypeNode(node)) return [{ kind: "function", node }];
    if (ts.isConditionalTypeNode(node) || ts.isImportTypeNode(node)) return [{ kind: "unknown", node }];
    if (node.kind === SyntaxKind.NeverKeyword) return [];
    if (node.kind === SyntaxKind.AnyKeyword || node.kind === SyntaxKind.UnknownKeyword)
      return [{ kind: "any", node }];
    const isMissing = node.kind === SyntaxKind.UndefinedKeyword || node.kind === SyntaxKind.VoidKeyword;
    return [{ kind: isMissing ? "undefined" : "object", node }];
  }

  ofName(name: ts.Node, node: ts.Node, args: Written[], given?: Written["given"]): Shape[] {
    const path = segmentsOf(name) ?? [];
    const referent = this.references.resolve(path, node, "type");
    if (referent.kind === "declared") return this.ofDeclared(referent, node, args, given);
    if (referent.kind === "package") return [{ ...referent, kind: "foreign", isGlobal: false, args, node }];
    // Buffer has no declaration until @types/node is installed.
    const isGlobal = referent.kind === "global" || path.join() === "Buffer";
    return (
      (isGlobal && this.ofUtility(path.join(), node, args)) || [
        { kind: "foreign", path, isGlobal, args, node },
      ]
    );
  }

  private ofUtility(name: string, node: ts.Node, args: Written[]): Shape[] | undefined {
    const first = (): Shape[] => (args[0] ? this.ofType(args[0]) : []);
    if (name === "Array" || name === "ReadonlyArray") return [{ kind: "array", elements: args, node }];
    if (name === "Exclude" || name === "Extract") return narrowed(first());
    if (name === "NonNullable") return first().filter((shape) => !isNullishShape(shape));
    if (name === "Readonly") return first();
    return /^((Upper|Lower)case|(Unc|C)apitalize)$/.test(name)
      ? [{ kind: "string", isNarrow: true, node }]
      : undefined;
  }

  private ofDeclared(
    { declarations, rest }: Declared,
    node: ts.Node,
    args: Written[],
    given: Written["given"],
  ): Shape[] {
    const [declaration] = declarations;
    if (ts.isEnumDeclaration(declaration)) return this.ofEnum(declaration, rest[0]);
    if (rest.length > 0) return this.ofNamespaced(declarations, rest, node, args);
    if (declarations.some(ts.isClassLike)) return [{ kind: "class", node }];
    if (ts.isTypeParameterDeclaration(declaration)) {
      const { constraint } = declaration;
      const argument = given?.get(declaration) ?? (constraint && { node: constraint });
      return argument ? this.ofType(argument) : [{ kind: "any", node }];
    }
    if (!ts.isTypeAliasDeclaration(declaration) && !ts.isInterfaceDeclaration(declaration))
      return [{ kind: "unknown", node }];
    const bound = new Map<ts.Node, Written>();
    declaration.typeParameters?.forEach((parameter, index) => {
      const argument = args[index] ?? (parameter.default && { node: parameter.default, given: bound });
      if (argument) bound.set(parameter, argument);
    });
    return ts.isTypeAliasDeclaration(declaration)
      ? this.ofType({ node: declaration.type, given: bound })
      : [this.withMembers(node, declaration.members, bound)];
  }

  private ofNamespaced(namespaces: ts.Node[], path: string[], node: ts.Node, args: Written[]): Shape[] {
    for (const { body } of namespaces.filter(ts.isModuleDeclaration)) {
      const referent = body && this.references.resolve(path, body, "type");
      if (referent?.kind === "declared" && referent.declarations[0].parent === body)
        return this.ofDeclared(referent, node, args, undefined);
    }
    return [{ kind: "unknown", node }];
  }

  private ofEnum(declaration: ts.EnumDeclaration, only?: string): Shape[] {
    return declaration.members
      .filter(({ name }) => only === undefined || keyOf(name) === only)
      .flatMap((member): Shape[] => {
        const shapes = member.initializer ? this.ofExpression(member.initializer) : [];
        // An enum member that is not a string is a number.
        return shapes[0]?.kind === "string" ? shapes : [{ kind: "number", isNarrow: true, node: member }];
      });
  }

  private withMembers(node: ts.Node, members: readonly ts.TypeElement[], given: Written["given"]): Shape {
    const member = (key?: string): Shape[] =>
      members
        .filter(ts.isPropertySignature)
        .filter(({ name }) => key === undefined || keyOf(name) === key)
        .flatMap(({ type }) => (type ? this.ofType({ node: type, given }) : []));
    return { kind: "object", member, node };
  }

  private ofIndexed(owners: Shape[], node: ts.IndexedAccessTypeNode): Shape[] {
    const { indexType } = node;
    const key = ts.isLiteralTypeNode(indexType) ? keyOf(indexType.literal) : undefined;
    return owners.flatMap((owner): Shape[] => {
      if (owner.kind === "array") return owner.elements.flatMap((each) => this.ofType(each));
      const found = (owner.kind === "object" && owner.member?.(key)) || [];
      return found.length > 0 ? found : [{ kind: "unknown", node }];
    });
  }

  /** `typeof name`. */
  private ofVariable(node: ts.Node): Shape[] {
    const referent = this.references.resolve(segmentsOf(node) ?? [], node, "value");
    if (referent.kind !== "declared") return [{ kind: "unknown", node }];
    const [[declaration], [key]] = [referent.declarations, referent.rest];
    if (ts.isEnumDeclaration(declaration)) {
      const member = (only?: string): Shape[] => this.ofEnum(declaration, only);
      return key === undefined ? [{ kind: "object", member, node }] : member(key);
    }
    if (!ts.isVariableDeclaration(declaration)) return [{ kind: "unknown", node }];
    const { type, initializer } = declaration;
    const whole = type ? this.ofType({ node: type }) : initializer ? this.ofExpression(initializer) : [];
    return referent.rest.reduce(
      (owners, each) => owners.flatMap((owner) => (owner.kind === "object" && owner.member?.(each)) || []),
      whole,
    );
  }

  /**
   * The shape of a constant, from its initializer. An array counts as an object, since its elements have no written
   * type.
   */
  private ofExpression(expression: ts.Expression): Shape[] {
    const node = unwrap(expression);
    if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node))
      return [{ kind: "string", isNarrow: true, node }];
    if (ts.isNumericLiteral(node)) return [{ kind: "number", isNarrow: true, node }];
    if (ts.isBigIntLiteral(node)) return [{ kind: "bigint", isNarrow: true, node }];
    if (ts.isPrefixUnaryExpression(node)) return this.ofExpression(node.operand);
    if (node.kind === SyntaxKind.NullKeyword) return [{ kind: "null", node }];
    if (node.kind === SyntaxKind.TrueKeyword || node.kind === SyntaxKind.FalseKeyword)
      return [{ kind: "boolean", isNarrow: true, node }];
    if (ts.isArrayLiteralExpression(node))
      return [
        { kind: "object", member: () => node.elements.flatMap((each) => this.ofExpression(each)), node },
      ];
    if (ts.isObjectLiteralExpression(node)) {
      const member = (key?: string): Shape[] =>
        node.properties
          .filter(ts.isPropertyAssignment)
          .filter(({ name }) => key === undefined || keyOf(name) === key)
          .flatMap(({ initializer }) => this.ofExpression(initializer));
      return [{ kind: "object", member, node }];
    }
    const isFrozen = ts.isCallExpression(node) && segmentsOf(node.expression)?.join() === "Object,freeze";
    if (isFrozen && node.arguments[0]) return this.ofExpression(node.arguments[0]);
    return segmentsOf(node) ? this.bounded(node, () => this.ofVariable(node)) : [{ kind: "unknown", node }];
  }
}

function keyOf(name: ts.Node): string | undefined {
  return ts.isIdentifier(name) || ts.isLiteralExpression(name) ? name.text : undefined;
}

function narrowed(shapes: Shape[]): Shape[] {
  return shapes.map((shape) => ("isNarrow" in shape ? { ...shape, isNarrow: true } : shape));
}
