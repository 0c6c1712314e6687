import { ts } from "@ts-morph/common";
import { schemaTypeRow } from "../../model/index.js";
import { docComment } from "../../project/index.js";
import { NOTES } from "../rules/notes.js";
import {
  ANY,
  enumOf,
  STRING,
  unionOf,
  type Member,
  type ObjectRule,
  type Rule,
  type Value,
} from "../rules/rule.js";
import { ruleOfForm } from "../rules/scalars.js";
import { referenceOf, type DeclaredTypes, type Properties } from "./declared-types.js";

/** `absent` is a value that `JSON.stringify` leaves out. */
interface SentValue extends Value {
  absent?: boolean;
}

const NUMBER: Rule = { kind: "number" };

const BIG_INTEGER = unionOf(schemaTypeRow("BigInt")!.body.map(ruleOfForm));

const CLASS_NAME =
  /^(?:(?:globalThis\.)?InstanceType<typeof )?(?:globalThis\.|mongoose\.(?:\w+\.)*)?(\w+)>?$/;
const LISTS = /^(ReadonlyArray|Array|(mongoose\.Types|mtgen)\.(Document)?Array)$/;
const MAPS = /^(Record|Map|mongoose\.Types\.Map)$/;

/** Turns the types of what `toJSON()` gives into rules for its JSON. */
export class TypeRules {
  constructor(
    private readonly types: DeclaredTypes,
    /** The rule that stands for a type of the generated file. */
    private readonly refer: (name: string) => Rule | undefined,
  ) {}

  valueOf(node: ts.Node): SentValue {
    if (ts.isTypeAliasDeclaration(node) || ts.isParenthesizedTypeNode(node)) return this.valueOf(node.type);
    if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword)
      return this.valueOf(node.type);
    if (ts.isUnionTypeNode(node)) {
      const all = node.types.map((each) => this.valueOf(each));
      const rules = all
        .map(({ rule }) => rule)
        .filter((rule) => rule.kind !== "enum" || rule.values.length > 0);
      return {
        rule: unionOf(rules),
        nullable: all.some(({ nullable }) => nullable),
        absent: all.some(({ absent }) => absent),
        notes: all.flatMap(({ notes }) => notes),
      };
    }
    switch (ts.isLiteralTypeNode(node) ? node.literal.kind : node.kind) {
      case ts.SyntaxKind.AnyKeyword:
        return { rule: ANY, nullable: true, notes: [] };
      case ts.SyntaxKind.NullKeyword:
        return { rule: enumOf(), nullable: true, notes: [] };
      case ts.SyntaxKind.UndefinedKeyword:
      case ts.SyntaxKind.VoidKeyword:
      case ts.SyntaxKind.NeverKeyword:
      case ts.SyntaxKind.FunctionType:
        return { rule: enumOf(), nullable: false, absent: true, notes: [] };
      case ts.SyntaxKind.BigIntKeyword:
        return { rule: BIG_INTEGER, nullable: false, notes: [NOTES.bigint] };
      default: {
        const notes: string[] = [];
        const rule = this.ruleOf(node, notes);
        return rule
          ? { rule, nullable: false, notes }
          : { rule: ANY, nullable: true, absent: true, notes: [NOTES.unknownType] };
      }
    }
  }

  private ruleOf(node: ts.Node, notes: string[]): Rule | undefined {
    const holding = (kind: "array" | "map", element: ts.Node): Rule => {
      const { rule, nullable, absent, notes: own } = this.valueOf(element);
      notes.push(...own);
      return { kind, of: { rule, nullable: nullable || !!absent, notes: [] } };
    };
    if (node.kind === ts.SyntaxKind.StringKeyword || ts.isTemplateLiteralTypeNode(node)) return STRING;
    if (node.kind === ts.SyntaxKind.NumberKeyword) return NUMBER;
    if (node.kind === ts.SyntaxKind.BooleanKeyword) return { kind: "boolean" };
    if (ts.isLiteralTypeNode(node)) return literalRule(node.literal);
    if (ts.isArrayTypeNode(node)) return holding("array", node.elementType);

    const { name, parameters = [] } = referenceOf(node) ?? {};
    const last = parameters.at(-1);
    if (name && last && (LISTS.test(name) || MAPS.test(name)))
      return holding(LISTS.test(name) ? "array" : "map", last);
    const named =
      name && ((!last && this.refer(name)) || classRule(CLASS_NAME.exec(node.getText())?.[1] ?? ""));
    if (named) return named;
    const properties = this.types.propertiesOf(node);
    return properties && this.objectRule(properties);
  }

  private objectRule(properties: Properties): ObjectRule {
    const members = [...properties].flatMap(([name, { node, optional }]): Member[] => {
      const type = ts.isMethodSignature(node) ? undefined : (node as ts.PropertySignature).type;
      if (!type) return [];
      const { absent = false, nullable, rule, notes } = this.valueOf(type);
      const mayLack = optional || absent;
      // Mongoose takes null wherever it takes nothing.
      const value = { rule, nullable: nullable || mayLack, notes: [...new Set(notes)] };
      return [{ ...value, name, doc: docComment(node), optional: mayLack }];
    });
    return { kind: "object", members, unknownKeys: "dropped" };
  }
}

/** What `JSON.stringify` makes of an instance of a class. */
function classRule(name: string): Rule | undefined {
  const form = schemaTypeRow(name)?.sent;
  return form ? ruleOfForm(form) : name === "Binary" ? STRING : undefined;
}

function literalRule(node: ts.LiteralTypeNode["literal"]): Rule {
  if (ts.isStringLiteralLike(node)) return enumOf(node.text);
  const text = node.getText();
  return enumOf(text === "true" || text === "false" ? text === "true" : Number(text));
}
