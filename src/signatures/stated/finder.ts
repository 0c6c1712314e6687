import { ts } from "@ts-morph/common";
import type { Model, Schema, StatedType } from "../../model/index.js";
import { finalName, nameOf, unwrap, walk } from "../../project/index.js";
import { isJavaScript } from "../../files/index.js";
import { type References, lookUp, isFunction, nodeAt, treeOf } from "../../names/index.js";
import { statedReturn } from "../written/signatures.js";

/** The syntax that states a schema's or model's type: an annotation, a cast, or a list of type arguments. */
export interface Written extends Pick<StatedType, "on" | "of"> {
  types: readonly [ts.TypeNode, ...ts.TypeNode[]];
}

type Of = StatedType["of"];

const Kind = ts.SyntaxKind;
const CHOICES = [Kind.BarBarToken, Kind.QuestionQuestionToken];
const ASSIGNMENTS = [Kind.EqualsToken, Kind.BarBarEqualsToken, Kind.QuestionQuestionEqualsToken];

/** Finds, by syntax alone, the types that code states for a schema or model, such as `new Schema<IUser>(…)`. */
export class StatedTypeFinder {
  private readonly calls = new Map<string, Map<string | undefined, ts.CallExpression[]>>();
  private readonly byModel = new Map<string, Written[]>();

  constructor(readonly references: References) {}

  ofSchema({ declarations }: Schema): Written[] {
    return distinct(
      declarations.flatMap((range) => {
        const node = this.nodeAt(range);
        if (!node) return [];
        if (ts.isVariableDeclaration(node)) return this.ofVariable(node, "schema", new Set());
        return [...this.within(node, "schema", new Set()), ...around(node, "schema")];
      }),
    );
  }

  /** The types stated for the model, outermost first, and then the types stated for its schema. */
  ofModel(model: Model, schema: Schema): readonly Written[] {
    let found = this.byModel.get(model.name);
    if (!found) this.byModel.set(model.name, (found = this.find(model, schema)));
    return found;
  }

  private find(model: Model, schema: Schema): Written[] {
    const calls = model.registrations.flatMap(({ call, from }) => {
      const node = this.nodeAt(call);
      return node && ts.isCallExpression(node) ? this.withHelperCalls(node, model, schema, from) : [];
    });
    return distinct([
      ...calls.flatMap((call) => [...around(call, "model").reverse(), ...typeArguments(call, "model")]),
      ...calls.flatMap((call) =>
        call.arguments[1] ? this.within(call.arguments[1], "schema", new Set()) : [],
      ),
      ...this.ofSchema(schema),
    ]);
  }

  private nodeAt(range: StatedType["range"]): ts.Node | undefined {
    const { project } = this.references;
    const isSilent = isJavaScript(range.file) && !/@(type|return)/.test(project.text(range.file) ?? "");
    return isSilent ? undefined : nodeAt(project, range);
  }

  /**
   * For a `model()` call inside a helper: this model's calls of the helper, such as `register("User")`, then the call
   * itself.
   */
  private withHelperCalls(
    call: ts.CallExpression,
    model: Model,
    schema: Schema,
    from: string,
  ): ts.CallExpression[] {
    const isAbout = (argument: ts.Expression): boolean => {
      const value = unwrap(argument);
      return ts.isStringLiteralLike(value)
        ? value.text === model.name
        : ts.isIdentifier(value) && (value.text === schema.variable || this.textOf(value) === model.name);
    };
    const helper = ts.findAncestor(call, isFunction);
    const name = helper?.parameters.length ? (nameOf(helper) ?? nameOf(helper.parent)) : undefined;
    if (name === undefined) return [call];
    const files = new Set([from, schema.location.file, call.getSourceFile().fileName]);
    const outer = [...files].flatMap((file) => this.callsIn(file).get(name) ?? []);
    return [...outer.filter((each) => each.arguments.some(isAbout)), call];
  }

  private textOf(name: ts.Identifier): string | undefined {
    const value = this.references.variableOf(name)?.initializer;
    return value && ts.isStringLiteralLike(unwrap(value))
      ? (unwrap(value) as ts.StringLiteral).text
      : undefined;
  }

  private callsIn(file: string): Map<string | undefined, ts.CallExpression[]> {
    const known = this.calls.get(file);
    if (known) return known;
    const byName = new Map<string | undefined, ts.CallExpression[]>();
    const { project } = this.references;
    const tree = project.files.kind(file) === "file" ? treeOf(project, file) : undefined;
    if (tree) {
      walk(tree, (node) => {
        if (!ts.isCallExpression(node)) return;
        const name = finalName(node.expression);
        byName.set(name, [...(byName.get(name) ?? []), node]);
      });
    }
    this.calls.set(file, byName);
    return byName;
  }

  /** The casts and type arguments in an expression, and the annotations of the variables that it comes from. */
  private within(node: ts.Node, of: Of, seen: Set<ts.Node>): Written[] {
    const cast = castOf(node, of);
    if (cast.length > 0) return cast;
    if (isTransparent(node)) return this.within(node.expression, of, seen);
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
      const given = typeArguments(node, of);
      // A schema's methods give a schema of the same type: `base.clone().add(…)`.
      const isChained =
        given.length === 0 && ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression);
      return isChained ? this.within(node.expression.expression, of, seen) : given;
    }
    const variable = this.references.variableOf(node);
    return variable ? this.ofVariable(variable, of, seen) : [];
  }

  private ofVariable(variable: ts.VariableDeclaration, of: Of, seen: Set<ts.Node>): Written[] {
    if (seen.has(variable)) return [];
    seen.add(variable);
    const { initializer } = variable;
    return [...annotationOf(variable, of), ...(initializer ? this.within(initializer, of, seen) : [])];
  }
}

/** The casts, annotations and return types that a value flows into, innermost first. */
function around(node: ts.Node, of: Of): Written[] {
  const { parent } = node;
  if (isTransparent(parent)) return [...castOf(parent, of), ...around(parent, of)];
  const alternatives = alternativesIn(parent);
  if (alternatives.includes(node as ts.Expression)) {
    // `(models.User as Model<IUser>) || model("User", schema)`
    const beside = alternatives.filter((each) => each !== node).flatMap((each) => castsOn(each, of));
    return [...beside, ...around(parent, of)];
  }
  if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent)) return annotationOf(parent, of);
  if (
    ts.isBinaryExpression(parent) &&
    ASSIGNMENTS.includes(parent.operatorToken.kind) &&
    parent.right === node
  ) {
    const [target] = ts.isIdentifier(parent.left) ? lookUp(parent.left.text, parent, "value") : [];
    const declared = target && ts.isVariableDeclaration(target) ? annotationOf(target, of) : [];
    return [...declared, ...one(jsDocType(parent.parent), "variable", of), ...around(parent, of)];
  }
  const isResult = ts.isReturnStatement(parent) || (ts.isArrowFunction(parent) && parent.body === node);
  const owner = isResult ? ts.findAncestor(parent, isFunction) : undefined;
  return one(owner && statedReturn(owner), "return", of);
}

function alternativesIn(node: ts.Node): ts.Expression[] {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  return ts.isBinaryExpression(node) && CHOICES.includes(node.operatorToken.kind)
    ? [node.left, node.right]
    : [];
}

function isTransparent(node: ts.Node): node is ts.Node & { expression: ts.Expression } {
  return ts.isExpression(node) && !ts.isExpressionWithTypeArguments(node) && unwrap(node) !== node;
}

function castsOn(node: ts.Node, of: Of): Written[] {
  const inner = isTransparent(node) ? [node.expression] : alternativesIn(node);
  return [...inner.flatMap((each) => castsOn(each, of)), ...castOf(node, of)];
}

function castOf(node: ts.Node, of: Of): Written[] {
  if (ts.isParenthesizedExpression(node)) return one(jsDocType(node), "cast", of);
  return ts.isAssertionExpression(node) && !ts.isConstTypeReference(node.type)
    ? one(node.type, "cast", of)
    : [];
}

function annotationOf(node: ts.VariableDeclaration | ts.PropertyDeclaration, of: Of): Written[] {
  return one(node.type ?? jsDocType(node), "variable", of);
}

function jsDocType(node: ts.Node): ts.TypeNode | undefined {
  return isJavaScript(node.getSourceFile().fileName) ? ts.getJSDocType(node) : undefined;
}

function one(type: ts.TypeNode | undefined, on: StatedType["on"], of: Of): Written[] {
  return type ? [{ on, of, types: [type] }] : [];
}

function typeArguments(call: ts.CallExpression | ts.NewExpression, of: Of): Written[] {
  const [first, ...others] = call.typeArguments ?? [];
  return first ? [{ on: of, of, types: [first, ...others] }] : [];
}

function distinct(found: Written[]): Written[] {
  return found.filter(({ types }, index) => found.findIndex((each) => each.types[0] === types[0]) === index);
}
