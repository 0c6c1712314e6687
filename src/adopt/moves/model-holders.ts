import { ts } from "@ts-morph/common";
import type { Model } from "../../model/index.js";
import { finalName, unwrap, walk } from "../../project/index.js";
import { generated, insertion, removal, replacement, type Edit } from "../rewriting/edits.js";
import { editableTrees, nodeIn, referredBy, targetOf, type Context } from "./context.js";
import { optionsOf } from "./sites.js";

/** A constructor parameter or a property under `@InjectModel(token)`. */
interface Injection {
  holder: ts.ParameterDeclaration | ts.PropertyDeclaration;
  token: ts.Expression;
}

/** A variable, static property or default export whose value may come from a call. */
interface Binding {
  holder: ts.VariableDeclaration | ts.PropertyDeclaration | ts.ExportAssignment;
  value: ts.Expression;
}

/** How many constants an injection token is followed through. */
const MAX_TOKEN_DEPTH = 5;

/** Finds the places that hold a model which no `model()` call types: NestJS's injections, and Typegoose's exports. */
export class ModelHolders {
  private readonly injections: Injection[] = [];
  private readonly bindings: Binding[] = [];

  constructor(private readonly context: Context) {
    for (const tree of editableTrees(context)) walk(tree, (node) => this.note(node));
  }

  private note(node: ts.Node): void {
    if (ts.isDecorator(node) && (ts.isParameter(node.parent) || ts.isPropertyDeclaration(node.parent))) {
      const token = this.tokenOf(node.expression);
      if (token && !this.isGenerated(node.parent.type)) this.injections.push({ holder: node.parent, token });
    } else if (ts.isExportAssignment(node)) {
      this.bindings.push({ holder: node, value: node.expression });
    } else if ((ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node)) && node.initializer) {
      if (!ts.isObjectBindingPattern(node.name))
        this.bindings.push({ holder: node, value: node.initializer });
    }
  }

  /** The argument of `InjectModel(token)`, or of `Inject(getModelToken(token))`. */
  private tokenOf(call: ts.Expression | undefined): ts.Expression | undefined {
    if (!call || !ts.isCallExpression(call)) return undefined;
    const declaration = this.context.checker.getSymbolAtLocation(call.expression)?.declarations?.[0];
    const importedAs =
      declaration && ts.isImportSpecifier(declaration) ? declaration.propertyName?.text : undefined;
    const name = importedAs ?? finalName(call.expression);
    if (name === "Inject") return this.tokenOf(call.arguments[0]);
    return name === "InjectModel" || name === "getModelToken" ? call.arguments[0] : undefined;
  }

  /** The injections of a model that do not have its generated type yet. */
  injectionsOf(model: Model, source: ts.ClassDeclaration | undefined): Injection[] {
    return this.injections.filter(
      ({ token }) => this.textOf(token, MAX_TOKEN_DEPTH) === model.name || this.isClass(token, source),
    );
  }

  /** The model name that a token stands for: a string, a constant or `Book.name`. */
  private textOf(expression: ts.Expression, depth: number): string | undefined {
    const node = unwrap(expression);
    const type = this.context.checker.getTypeAtLocation(node);
    if (type.isStringLiteral()) return type.value;
    if (ts.isPropertyAccessExpression(node) && node.name.text === "name") {
      const owner = targetOf(node.expression, this.context)?.valueDeclaration;
      if (owner && ts.isClassDeclaration(owner)) return owner.name?.text;
    }
    const { initializer } = (targetOf(node, this.context)?.valueDeclaration ?? {}) as {
      initializer?: ts.Expression;
    };
    return initializer && depth > 0 ? this.textOf(initializer, depth - 1) : undefined;
  }

  private isClass(node: ts.Expression, source: ts.ClassDeclaration | undefined): boolean {
    const isName = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node);
    return source !== undefined && isName && targetOf(node, this.context)?.valueDeclaration === source;
  }

  /** Casts a model that is made from a class where it is bound: `getModelForClass(Book) as unknown as BookModel`. */
  castEdits(model: Model, source: ts.ClassDeclaration | undefined, typeName: string): Edit[] {
    const { checker, model: all } = this.context;
    const others = all.models.filter((each) => each !== model);
    const callsOf = (each: Model): unknown[] =>
      each.registrations.map(({ call }) => nodeIn(call, this.context));
    // A helper's call registers many models, and one class may be made into several.
    const shared = others.flatMap(callsOf);
    const own = callsOf(model).filter((call) => !shared.includes(call));
    const isOnlyModel = others.every(
      ({ schema }) => all.schemas.get(schema)?.className !== source?.name?.text,
    );
    const makesModel = (node: ts.Expression): boolean =>
      ts.isCallExpression(node) &&
      (own.includes(node) || (isOnlyModel && node.arguments.some((each) => this.isClass(each, source)))) &&
      checker.getTypeAtLocation(node).getProperty("findOneAndUpdate") !== undefined;
    const cast = ` as unknown as ${generated(typeName)}`;
    return this.bindings.flatMap(({ holder, value }) => {
      const options = optionsOf(value);
      if (!options.some((each) => makesModel(unwrap(each)))) return [];
      const annotation = ts.isExportAssignment(holder) ? undefined : holder.type;
      const isCast = (each: ts.Expression): boolean => {
        const inner = ts.isParenthesizedExpression(each) ? each.expression : each;
        return ts.isAssertionExpression(inner) && this.isGenerated(inner.type);
      };
      if (this.isGenerated(annotation) || isCast(value) || options.every(isCast)) return [];
      const withCast = (each: ts.Expression): string => unwrap(each).getText() + cast;
      const edits = annotation && holder.name ? [removal(holder, holder.name.end, annotation.end)] : [];
      if (options.length > 1) edits.push(...options.map((each) => replacement(each, `(${withCast(each)})`)));
      else if (value === unwrap(value)) edits.push(insertion(value, value.end, cast));
      else edits.push(replacement(value, withCast(value)));
      return edits;
    });
  }

  /** Whether a type is one of the output's, or an alias of one. */
  private isGenerated(type: ts.TypeNode | undefined, seen = new Set<ts.Node>()): boolean {
    if (!type || seen.has(type)) return false;
    seen.add(type);
    if (ts.isIntersectionTypeNode(type)) return type.types.some((each) => this.isGenerated(each, seen));
    const name = ts.isImportTypeNode(type) ? type.qualifier : undefined;
    const symbol = name ? targetOf(name, this.context) : referredBy(type, this.context);
    const declaration = symbol?.declarations?.[0];
    if (!declaration) return false;
    if (declaration.getSourceFile().fileName === this.context.settings.output) return true;
    return ts.isTypeAliasDeclaration(declaration) && this.isGenerated(declaration.type, seen);
  }
}

export function injectionEdit({ holder }: Injection, typeName: string): Edit {
  const end = (holder.questionToken ?? (holder as ts.PropertyDeclaration).exclamationToken ?? holder.name)
    .end;
  return holder.type
    ? replacement(holder.type, generated(typeName))
    : insertion(holder, end, `: ${generated(typeName)}`);
}
