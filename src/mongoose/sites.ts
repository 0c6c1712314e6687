import { ts } from "@ts-morph/common";
import { boundNames, contains, finalName, requiredSpecifier, unwrap, walk } from "../project/index.js";
import { DECORATOR_NAMES, decoratorSiteOf, mayHoldDecoratorSites } from "./classes/sites.js";
import { withoutProse } from "./mentions.js";

/** A place in the code that may build a schema, register a model, or change how either is done. */
export interface Site {
  /** A `class` has a property decorator of Typegoose or NestJS, and nothing need be run for it but its module. */
  kind: "schema" | "model" | "setting" | "change" | "class";
  node: ts.Node;
  /** The function that passes its own parameters on to this registration. */
  wrapper?: ts.SignatureDeclaration;
  /** Typegoose's global options count only for the schemas that are built after they are set. */
  isEarly?: boolean;
}

const CHANGES = "add|alias|discriminator|loadClass|methods?|path|plugin|query|remove|set|statics?|virtual";
const CHANGE = new RegExp(`^(${CHANGES})$`);

/** These properties are taken for a schema's, whatever their owner is called. */
const UNMISTAKABLE = /^(methods|statics|virtual|loadClass)$/;

/** Each pattern below needs one of these words, which are many times faster to look for. */
const WORDS = /chema|odel|goose|discriminator|\.methods|\.statics|\.virtual|Class|forFeature/;
/** A slash may start a comment before the arguments. */
const CALL_TEXT =
  /\bSchema\s*(\.create\s*)?([(<)]|\/[*/])|\b(model|discriminator)["'\])]{0,2}\s*([(<]|\/[*/])/;
const WRAPPER_TEXT = /Model\w*\s*(<[^()]{0,200}>)?\(\s*["'`]\w+["'`]\s*,/;
const CHANGE_TEXT = new RegExp(
  `[sS]chema\\s*\\.\\s*(${CHANGES})\\b|\\.(methods|statics)\\.\\w+\\s*=|\\.(virtual|loadClass)\\(`,
);
/** Text through which a site may be aliased. The `model` in a path such as `"./user.model"` does not count. */
const ALIAS_TEXT =
  /\bSchema\b|\bmodel\b(?!(?<=[./-]model)(\.[cm]?[jt]s)?["'])|\.(plugin|set|pluralize|checkRequired)\s*\(|\.[A-Z]\w+\.get\(/;

/** False where a file cannot hold a site, which saves parsing it. */
export function mayHoldSites(text: string): boolean {
  if (!WORDS.test(text)) return false;
  const hasCall = [CALL_TEXT, WRAPPER_TEXT, CHANGE_TEXT].some((pattern) => pattern.test(text));
  return hasCall || mayHoldDecoratorSites(text) || (/mongoose/i.test(text) && ALIAS_TEXT.test(text));
}

/** Whether a file that does not parse, and so has no tree to trust, is one that the result needs. */
export function looksLikeModelFile(text: string): boolean {
  const builds = /\bnew\s+(\w+\.)?Schema\b/.test(text) && !/\b(import|require)\b/.test(text);
  return (
    builds ||
    mayHoldDecoratorSites(text) ||
    (/mongoose/i.test(text) && (CALL_TEXT.test(text) || CHANGE_TEXT.test(text)))
  );
}

/** `wrappers` are the names by which this file calls functions that register a model. */
export function findSites(source: ts.SourceFile, wrappers: ReadonlySet<string>): Site[] {
  const meanings = new Map(["Schema", "model", "mongoose", ...DECORATOR_NAMES].map((name) => [name, name]));
  const candidates: (ts.CallExpression | ts.NewExpression | ts.BinaryExpression)[] = [];
  const classes: ts.ClassLikeDeclaration[] = [];
  function alias(local: ts.Node | undefined, original: string | undefined): void {
    const meaning = meanings.get(original ?? "");
    if (meaning && local && ts.isIdentifier(local)) meanings.set(local.text, meaning);
  }
  walk(source, (node) => {
    if (node.kind <= ts.SyntaxKind.LastToken || ts.isPropertyAssignment(node)) return true;
    if (ts.isClassLike(node)) classes.push(node);
    if (ts.isCallExpression(node) || ts.isNewExpression(node) || ts.isBinaryExpression(node))
      candidates.push(node);
    else noteAlias(node, alias);
    const isInjection = ts.isDecorator(node) && ts.isParameter(node.parent);
    return !isInjection && !ts.isInterfaceDeclaration(node) && !ts.isTypeAliasDeclaration(node);
  });

  const subclasses = classes.filter((node) => wrappers.has(baseNameOf(node) ?? ""));
  const calls = candidates.flatMap((node): Site[] => {
    if (ts.isBinaryExpression(node)) return isChange(node, node.left) ? [{ kind: "change", node }] : [];
    const callee = unwrap(node.expression);
    const name = finalName(callee) ?? "";
    const owner = ts.isPropertyAccessExpression(callee) ? (finalName(callee.expression) ?? "") : "";
    const meaning = meanings.get(name);
    const given = node.arguments ?? [];
    const registers = (meaning === "model" || name === "discriminator") && given.length > 1;
    const decorated = decoratorSiteOf(node, (each) => meanings.get(each) ?? each);
    if (decorated) {
      const isEarly = meaning === "setGlobalOptions";
      return [{ kind: decorated.kind, node, wrapper: wrapperOf(node, decorated.subjects), isEarly }];
    }
    if (ts.isDecorator(node.parent) && !wrappers.has(name)) return [];
    if (isMapped(name, given, wrappers)) return [{ kind: "model", node, wrapper: wrapperOf(node, [callee]) }];
    if (meaning === "Schema" || (name === "create" && owner === "Schema")) {
      const wrapper = ts.findAncestor(node, ts.isConstructorDeclaration) && wrapperOf(node, given);
      return [{ kind: "schema", node, wrapper }];
    }
    if (registers || wrappers.has(name)) {
      // With a literal name, the enclosing function is a wrapper only if the schema is its parameter.
      const [first, second] = given.map(unwrap);
      const isNamed = first && ts.isStringLiteralLike(first);
      const passed = isNamed ? given.slice(1, second && isParameter(second) ? 2 : 1) : given.slice(0, 1);
      return [{ kind: "model", node, wrapper: wrapperOf(node, passed) }];
    }
    if (looksLikeWrapper(name, given)) return [{ kind: "model", node }];
    const isMongoose = meanings.get(owner) === "mongoose";
    const isSetting =
      name === "plugin"
        ? isMongoose || /^(db|conn\w*)$/i.test(owner)
        : (/^(set|pluralize)$/.test(name) && isMongoose) || setsTypeDefault(callee);
    if (isSetting) return [{ kind: "setting", node }];
    const changes = [callee, ...(name === "assign" ? given.slice(0, 1) : [])];
    return changes.some((each) => isChange(node, each)) ? [{ kind: "change", node }] : [];
  });
  const sites = [...calls, ...subclasses.map((node): Site => ({ kind: "model", node }))];
  // Aliases and look-alikes count only in a file whose code, and not just a comment or a string, passes the prefilter.
  const counts =
    sites.length === 0 ||
    sites.some((site) => isEvident(site, wrappers)) ||
    mayHoldSites(withoutProse(source));
  return counts ? sites : [];
}

/** A decorated property, or a use of `Schema`, of `model` or of a known wrapper by that very name. */
function isEvident({ kind, node }: Site, wrappers: ReadonlySet<string>): boolean {
  if (kind === "class" || ts.isClassLike(node)) return true;
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return false;
  const name = finalName(node.expression) ?? "";
  return (
    name === "Schema" ||
    name === "model" ||
    wrappers.has(name) ||
    isMapped(name, node.arguments ?? [], wrappers)
  );
}

/** `Schema.Types.String.set(…)` and `mongoose.ObjectId.get(…)`. */
function setsTypeDefault(callee: ts.Expression): boolean {
  const holder = ts.isPropertyAccessExpression(callee) ? unwrap(callee.expression) : callee;
  if (!ts.isPropertyAccessExpression(holder)) return false;
  const [namespace, type] = [finalName(holder.expression) ?? "", holder.name.text];
  const isSetter = /^(get|set|checkRequired)$/.test(finalName(callee) ?? "");
  return isSetter && /^(Types|SchemaTypes|Schema|mongoose)$/.test(namespace) && /^[A-Z]\w+$/.test(type);
}

/** `[Cat, Dog].map(providerFor)`. */
function isMapped(name: string, given: readonly ts.Expression[], wrappers: ReadonlySet<string>): boolean {
  const mapper = (name === "map" || name === "forEach") && given[0] && finalName(given[0]);
  return typeof mapper === "string" && (wrappers.has(mapper) || mapper === "getModelForClass");
}

function baseNameOf(node: ts.ClassLikeDeclaration): string | undefined {
  const base = node.heritageClauses?.[0]?.types[0];
  return base && finalName(base);
}

function isParameter(node: ts.Expression): boolean {
  const declares = (each: ts.Node): boolean =>
    ts.isFunctionLike(each) &&
    each.parameters.some(({ name }) => boundNames(name).includes(finalName(node) ?? ""));
  return ts.isIdentifier(node) && ts.findAncestor(node, declares) !== undefined;
}

/** `defineModel("User", schema)`, for a wrapper whose own file is not among the sources. */
function looksLikeWrapper(name: string, given: readonly ts.Expression[]): boolean {
  const hasName = given.some((each) => ts.isStringLiteralLike(each));
  const hasSchema = given.some((each) => /schema$/i.test(finalName(each) ?? ""));
  return given.length > 1 && (/Model/.test(name) ? hasName || hasSchema : hasName && hasSchema);
}

function noteAlias(
  node: ts.Node,
  alias: (local: ts.Node | undefined, original: string | undefined) => void,
): void {
  if (ts.isImportSpecifier(node) || ts.isBindingElement(node)) {
    const { name, propertyName } = node;
    if (propertyName && ts.isIdentifier(propertyName)) alias(name, propertyName.text);
  } else if (ts.isImportDeclaration(node) && ts.isStringLiteral(node.moduleSpecifier)) {
    const { name, namedBindings: bindings } = node.importClause ?? {};
    const namespace = bindings && ts.isNamespaceImport(bindings) ? bindings.name : undefined;
    alias(name ?? namespace, node.moduleSpecifier.text);
  } else if (ts.isVariableDeclaration(node) && node.initializer) {
    const value = unwrap(node.initializer);
    const callee = ts.isCallExpression(value) ? unwrap(value.expression) : undefined;
    const bound =
      callee && ts.isPropertyAccessExpression(callee) && callee.name.text === "bind" && callee.expression;
    alias(node.name, requiredSpecifier(value) ?? finalName(bound || value));
  } else if (ts.isClassDeclaration(node)) alias(node.name, baseNameOf(node));
}

/** `userSchema.methods.x = …` and the like, at the top of a module: inside a function, its caller decides. */
function isChange(node: ts.Node, target: ts.Expression): boolean {
  for (let link = unwrap(target); ts.isPropertyAccessExpression(link); link = unwrap(link.expression)) {
    const { text } = link.name;
    if (UNMISTAKABLE.test(text) || (CHANGE.test(text) && /schema$/i.test(finalName(link.expression) ?? ""))) {
      return !ts.findAncestor(node, ts.isFunctionLike);
    }
  }
  return false;
}

/** The nearest named function whose caller decides these arguments, or the class whose subclasses do. */
function wrapperOf(site: ts.Node, given: readonly ts.Expression[]): Site["wrapper"] {
  return ts.findAncestor(site.parent, (each): each is ts.SignatureDeclaration => {
    if (!ts.isFunctionLike(each) || ts.isCallExpression(each.parent)) return false;
    const passed = new Set(each.parameters.flatMap((parameter) => boundNames(parameter.name)));
    if (ts.isConstructorDeclaration(each)) passed.add("this");
    if (passed.size === 0) return false;
    walk(each, (node) => {
      if (!ts.isVariableDeclaration(node) || !node.initializer || !uses(node.initializer, passed)) return;
      for (const name of boundNames(node.name)) passed.add(name);
    });
    return given.some((argument) => uses(argument, passed));
  });
}

/** Whether an expression uses one of these variables, outside any nested function. */
function uses(expression: ts.Node, names: Set<string>): boolean {
  function isUse(node: ts.Node): boolean {
    if (node.kind === ts.SyntaxKind.ThisKeyword) return names.has("this");
    const isKey =
      (node.parent as ts.NamedDeclaration).name === node && !ts.isShorthandPropertyAssignment(node.parent);
    return ts.isIdentifier(node) && !isKey && names.has(node.text);
  }
  return contains(expression, isUse, ts.isFunctionLike);
}
