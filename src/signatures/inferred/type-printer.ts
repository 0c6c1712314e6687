import { ts } from "@ts-morph/common";
import { isInstalled } from "../../project/index.js";
import {
  globalName,
  grouped,
  joined,
  loose,
  plainText,
  spell,
  type Inlining,
  type Spelling,
} from "../spelling.js";
import { TOO_LARGE, UNRESOLVED, UNTYPED, UNWRITABLE } from "../reasons.js";
import { inliningId } from "../written/declarations.js";
import { aliasOf } from "./aliases.js";
import { printMembers, printObject, printTuple } from "./print-objects.js";
import { printIntersection, printUnion } from "./print-combinations.js";
import type { SymbolNames } from "./symbol-names.js";

const { TypeFlags: Flags } = ts;

/** A larger type is of no use to a reader, and may be infinite. */
const MAX_PARTS = 1500;
const MAX_DEPTH = 12;

/** Where in a type the printer is. */
export interface Position {
  /** The type parameters that are in scope here. */
  bound: ReadonlySet<ts.Type>;
  /** The enclosing types that are being printed, outermost first. */
  parents: readonly ts.Type[];
  /** Whether `any` was written on purpose here, as in `Record<string, any>`, and is not a failure of inference. */
  allowsAny: boolean;
}

/** Turns the checker's types into text that means the same in the generated file. */
export class TypePrinter {
  readonly inlinings = new Map<string, Inlining>();
  private parts = 0;

  constructor(
    readonly checker: ts.TypeChecker,
    readonly names: SymbolNames,
    private readonly root: string,
  ) {}

  print(type: ts.Type, position: Position): Spelling {
    if (position.parents.length === 0) this.parts = 0;
    if (type.flags & Flags.Any) {
      if (type !== this.checker.getAnyType()) return loose(UNRESOLVED);
      return position.allowsAny ? spell("any") : loose(UNTYPED);
    }
    const simple = this.primitive(type);
    if (simple !== undefined) return spell(simple);
    if (++this.parts > MAX_PARTS || position.parents.length > MAX_DEPTH) return loose(TOO_LARGE);
    const inner = { ...position, parents: [...position.parents, type] };
    const named = this.named(type, inner) ?? this.inlined(type);
    return named ?? (position.parents.includes(type) ? loose(UNWRITABLE) : this.structure(type, inner));
  }

  private primitive(type: ts.Type): string | undefined {
    if (type.flags & Flags.EnumLike) return undefined;
    if (type.isStringLiteral()) return JSON.stringify(type.value);
    if (type.flags & Flags.UniqueESSymbol) return "symbol";
    const literals = Flags.NumberLiteral | Flags.BigIntLiteral | Flags.BooleanLiteral;
    const isKeyword = "intrinsicName" in type || type.flags & Flags.Boolean;
    return isKeyword || type.flags & literals ? this.checker.typeToString(type) : undefined;
  }

  private named(type: ts.Type, position: Position): Spelling | undefined {
    const alias = aliasOf(type, this.checker);
    const aliasName = this.names.nameOf(alias?.symbol);
    // Node's aliases of Buffer are private to its declarations, and differ between their versions.
    const isBuffer = (type as Partial<ts.Type>).symbol?.name === "Buffer";
    if (alias && aliasName && !isBuffer && !(type.flags & Flags.EnumLike)) {
      return this.applied(aliasName, alias.symbol, alias.given, position);
    }
    if (this.checker.isArrayType(type) || this.checker.isTupleType(type)) return undefined;
    const { symbol } = type as Partial<ts.Type>;
    if (!symbol || type.flags & Flags.TypeParameter) return undefined;
    if (type.flags & Flags.EnumLike) return this.names.nameOf(symbol);
    const instance = instanceOf(type);
    const isNamespace = symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Enum);
    const name = instance || isNamespace ? this.names.nameOf(symbol) : undefined;
    if (!name || !instance) return name?.losses.length === 0 ? spell("typeof ", name) : name;
    const from = instance.outerTypeParameters?.length ?? 0;
    const count = instance.localTypeParameters?.length ?? 0;
    const given =
      count > 0 ? this.checker.getTypeArguments(type as ts.TypeReference).slice(from, from + count) : [];
    // `Buffer<ArrayBufferLike>` would not compile with older declarations of Node.
    return this.applied(name, symbol, /^(Buffer|Uint8Array)$/.test(symbol.name) ? [] : given, position);
  }

  private applied(
    name: Spelling,
    symbol: ts.Symbol,
    given: readonly ts.Type[],
    position: Position,
  ): Spelling {
    if (name.losses.length > 0) return name;
    const declared = (symbol.declarations ?? [])
      .map((each) => (each as { typeParameters?: readonly ts.TypeParameterDeclaration[] }).typeParameters)
      .find((list) => list !== undefined);
    const isDefault = (type: ts.Type, index: number): boolean => {
      const fallback = declared?.[index]?.default;
      return fallback !== undefined && this.checker.getTypeFromTypeNode(fallback) === type;
    };
    const stated = given.slice(0, given.findLastIndex((type, index) => !isDefault(type, index)) + 1);
    const allowsAny = position.allowsAny || symbol.name !== "Promise";
    const printed = stated.map((type) => this.print(type, { ...position, allowsAny }));
    const unfit = printed.find(({ losses }, index) => losses.length > 0 && declared?.[index]?.constraint);
    if (unfit) return { ...unfit, text: ["unknown"] };
    return printed.length > 0 ? spell(name, "<", joined(printed, ", "), ">") : name;
  }

  /** A named type of the project that cannot be imported keeps its name, unless it is generic. */
  private inlined(type: ts.Type): Spelling | undefined {
    const instance = instanceOf(type);
    const isEnum = type.flags & Flags.EnumLike && type.isUnion();
    const symbol = type.aliasSymbol ?? (instance || isEnum ? type.symbol : undefined);
    const declaration = symbol?.declarations?.[0];
    if (!symbol || !declaration || type.aliasTypeArguments?.length || instance?.typeParameters?.length)
      return undefined;
    const isNested = ts.findAncestor(declaration, (node) => ts.isFunctionLike(node) && !!node.typeParameters);
    if (isNested || isInstalled(declaration.getSourceFile().fileName) || !/^[A-Za-z]/.test(symbol.name))
      return undefined;

    const id = inliningId(declaration, this.root);
    if (!this.inlinings.has(id)) {
      const name = symbol.name === "default" ? "Default" : symbol.name;
      this.inlinings.set(id, { name, keyword: "type", body: spell() });
      const position = { bound: new Set<ts.Type>(), parents: [type], allowsAny: true };
      const body = instance
        ? spell(" ", printMembers(type, position, this, "\n"))
        : spell(" = ", this.structure(type, position), ";");
      this.inlinings.set(id, { name, keyword: instance ? "interface" : "type", body });
    }
    return spell({ kind: "inlined", id });
  }

  private structure(type: ts.Type, position: Position): Spelling {
    const { checker } = this;
    const print = (each: ts.Type): Spelling => this.print(each, position);
    if (type.isUnion()) return printUnion(type.types, position, this);
    if (type.isIntersection()) return printIntersection(type.types, position, this);
    if (type.flags & Flags.EnumLike) return spell(type.isLiteral() ? JSON.stringify(type.value) : "number");
    if (checker.isTupleType(type)) return printTuple(type as ts.TupleTypeReference, position, this);
    if (checker.isArrayType(type)) {
      const [element = checker.getUnknownType()] = checker.getTypeArguments(type as ts.TypeReference);
      return spell(type.symbol.name === "ReadonlyArray" ? "readonly " : "", grouped(print(element)), "[]");
    }
    if (type.flags & Flags.Object)
      return this.isGenericMapping(type) ? loose(UNWRITABLE) : this.object(type, position);
    if (type.flags & Flags.TypeParameter && position.bound.has(type)) return spell(type.symbol.name);
    if (type.flags & Flags.Substitution) return print((type as ts.SubstitutionType).baseType);
    if (type.isIndexType()) return spell("keyof ", grouped(print(type.type)));
    if (type.flags & Flags.IndexedAccess) {
      const { objectType, indexType } = type as ts.IndexedAccessType;
      const isBound = (each: ts.Type): boolean =>
        !(each.flags & Flags.TypeParameter) || position.bound.has(each);
      const access = spell(grouped(print(objectType)), "[", print(indexType), "]");
      if (access.losses.length === 0 && isBound(objectType) && isBound(indexType)) return access;
    }
    if (type.flags & Flags.TemplateLiteral) return this.template(type as ts.TemplateLiteralType, position);
    if (type.flags & Flags.StringMapping) {
      return spell(globalName(type.symbol.name), "<", print((type as ts.StringMappingType).type), ">");
    }
    const constraint = checker.getBaseConstraintOfType(type);
    return constraint && constraint !== type ? print(constraint) : loose(UNWRITABLE);
  }

  /** An object that exceeds `MAX_PARTS` becomes `unknown` as a whole, rather than a long list of `unknown` members. */
  private object(type: ts.Type, position: Position): Spelling {
    const printed = printObject(type, position, this);
    return this.parts > MAX_PARTS ? { ...printed, text: ["unknown"] } : printed;
  }

  private isGenericMapping(type: ts.Type): boolean {
    if (!((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped)) return false;
    const node = this.checker.typeToTypeNode(type, undefined, ts.NodeBuilderFlags.InTypeAlias);
    return !node || !ts.isTypeLiteralNode(node);
  }

  private template({ texts, types }: ts.TemplateLiteralType, position: Position): Spelling {
    const holes = types.map((type) => this.print(type, position));
    if (holes.some((hole) => plainText(hole) === "unknown")) return spell("string");
    const escaped = texts.map((text) => JSON.stringify(text).slice(1, -1).replace(/[`$]/g, "\\$&"));
    return spell(
      "`",
      escaped[0] ?? "",
      ...holes.map((hole, index) => spell("${", hole, "}", escaped[index + 1] ?? "")),
      "`",
    );
  }
}

/** The class or interface that a type is an instance of. */
function instanceOf(type: ts.Type): ts.InterfaceType | undefined {
  if (!(type.flags & Flags.Object)) return undefined;
  const isReference = (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
  const target = isReference ? (type as ts.TypeReference).target : type;
  return target.isClassOrInterface() ? target : undefined;
}
