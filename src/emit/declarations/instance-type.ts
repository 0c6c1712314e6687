import { ts } from "@ts-morph/common";
import type { Model } from "../../model/index.js";
import { isInstalled, walk, type Project } from "../../project/index.js";
import type { Output } from "../output.js";
import { literal, union } from "../text/syntax.js";

const INSTANCE_TYPE = /\bInstanceType<\s*typeof\b/;
const TAKE_DOCUMENT_FUNCTIONS = ["pre", "post", "get", "set", "method"];
const MAY_PASS_DOCUMENT = /[(,]\s*this\s*[,)]|\.post\b/;

/**
 * In the hooks of a schema that is not annotated, `this` is the document that Mongoose infers, and no overload can get
 * in front of Mongoose's to change that. Where a hook hands it to a function that may want `InstanceType<typeof Model>`,
 * that type stays Mongoose's: the inferred document, or `any` for a model that is first looked for in `models`.
 */
function keptInstanceType({ name, schema, location }: Model, output: Output): "inferred" | "any" | undefined {
  const { file } = output.schema(schema).location;
  if (output.arity("Schema") < 9 || !handsOnDocument(file, output.project)) return undefined;
  const text = output.project.text(location.file) ?? "";
  return text.includes(`models.${name}`) || text.includes(`models?.${name}`) || text.includes("models[")
    ? "any"
    : "inferred";
}

/** tsc reads `InstanceType` from the last construct signature, and no call can match this one. */
const instanceOf = (type: string): string => `(new (none: never) => ${type})`;

/** What a model's name stands for in the registry. */
export function registeredType(model: Model, output: Output): string {
  const own = output.family(output.schema(model.schema)).model;
  return keptInstanceType(model, output) === "any" ? `${own} & ${instanceOf("any")}` : own;
}

export function instanceTypeOverloads(models: readonly Model[], registry: string, output: Output): string[] {
  const names = models
    .filter((model) => keptInstanceType(model, output) === "inferred")
    .map(({ name }) => literal(name));
  if (names.length === 0) return [];
  const inferred = `S extends Schema<${"any, ".repeat(8)}infer Doc> ? Doc : never`;
  // The result is looked up by name, since tsc would compare a model that is spelled out with the one that is expected.
  return [
    `model<Name extends ${union(names)}, S extends Schema, _1, _2>(
  name: Name & (0 extends 1 & Name ? never : unknown), schema: S, collection?: string, options?: CompileModelOptions
): ${registry}[Name] & ${instanceOf(inferred)};`,
  ];
}

function handsOnDocument(file: string, project: Project): boolean {
  if (!/\.[cm]?tsx?$/.test(file) || !MAY_PASS_DOCUMENT.test(project.text(file) ?? "")) return false;
  const { source } = project.parse(file);
  const mentions = (each: string): boolean => INSTANCE_TYPE.test(project.text(each) ?? "");
  if (!source || ![file, ...importedFiles(source, project)].some(mentions)) return false;
  let found = false;
  walk(source, (node) => {
    if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return;
    if (TAKE_DOCUMENT_FUNCTIONS.includes(node.expression.name.text))
      found ||= node.arguments.some((each) => ts.isFunctionLike(each) && passesDocument(each));
  });
  return found;
}

function passesDocument(hook: ts.SignatureDeclaration): boolean {
  const [first] = hook.parameters;
  if (first?.name.getText() === "this") return false;
  const isDocument = (node: ts.Expression): boolean =>
    node.kind === ts.SyntaxKind.ThisKeyword ||
    (ts.isIdentifier(node) && !first?.type && node.text === first?.name.getText());
  let found = false;
  walk(hook, (node) => {
    found ||= ts.isCallExpression(node) && node.arguments.some(isDocument);
  });
  return found;
}

function importedFiles(source: ts.SourceFile, project: Project): string[] {
  return source.statements
    .filter(ts.isImportDeclaration)
    .flatMap(
      ({ moduleSpecifier }) =>
        project.resolve((moduleSpecifier as ts.StringLiteral).text, source.fileName) ?? [],
    )
    .filter((file) => !isInstalled(file));
}
