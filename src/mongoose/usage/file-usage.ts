import { ts } from "@ts-morph/common";
import { contains, finalName, unwrap, walk, type Project } from "../../project/index.js";

const TAKE_DOCUMENT_FUNCTIONS = ["pre", "post", "get", "set", "method"];

/** What one file's syntax shows of how it uses models. */
interface FileUsage {
  /** The `X` of each `models.X` and `models["X"]`, and `null` for a computed key. */
  lookedUp: (string | null)[];
  /** The `X` of each `delete models.X`. */
  deleted: string[];
  /** The position of each `.schema`. */
  schemaReads: number[];
  /** The types that it gives to an expression: by a cast, `satisfies`, or an annotation on a variable. */
  castTypes: string[];
  /** It has an `InstanceType<typeof …>`. */
  namesInstanceType: boolean;
  /** It has an `InferSchemaType<…>`. */
  infersSchemaTypes: boolean;
  /** A hook, an accessor or a method passes its document to another function. */
  passesDocument: boolean;
  imports: string[];
  /** The interfaces in each of its `declare module` blocks. */
  augmentations: { specifier: string; interfaces: string[] }[];
}

export function usageIn(project: Project, file: string): FileUsage {
  return project.memo.getSaved(`usage ${file}`, project.files, (files) => {
    const { source } = project.over(files).parse(file);
    const statements = source?.statements ?? [];
    const usage: FileUsage = {
      lookedUp: [],
      deleted: [],
      schemaReads: [],
      castTypes: [],
      namesInstanceType: false,
      infersSchemaTypes: false,
      passesDocument: false,
      imports: statements.flatMap((each) =>
        ts.isImportDeclaration(each) && ts.isStringLiteral(each.moduleSpecifier)
          ? each.moduleSpecifier.text
          : [],
      ),
      augmentations: statements.flatMap(augmentationOf),
    };
    if (source) walk(source, (node) => note(node, usage));
    return usage;
  });
}

function note(node: ts.Node, usage: FileUsage): void {
  if (ts.isToken(node)) return;
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) {
    const name = finalName(node);
    if (name === "schema") usage.schemaReads.push(node.end - 1);
    if (finalName(node.expression) === "models") usage.lookedUp.push(name ?? null);
  } else if (ts.isDeleteExpression(node)) {
    const target = unwrap(node.expression) as ts.AccessExpression;
    const name = finalName(target);
    if (name && target.expression && finalName(target.expression) === "models") usage.deleted.push(name);
  } else if (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression)) {
    if (TAKE_DOCUMENT_FUNCTIONS.includes(node.expression.name.text))
      usage.passesDocument ||= node.arguments.some((each) => ts.isFunctionLike(each) && passesDocument(each));
  } else if (ts.isTypeReferenceNode(node) || ts.isExpressionWithTypeArguments(node)) {
    const name = ts.isTypeReferenceNode(node) ? lastName(node.typeName) : finalName(node.expression);
    usage.namesInstanceType ||= name === "InstanceType" && !!node.typeArguments?.some(ts.isTypeQueryNode);
    usage.infersSchemaTypes ||= name === "InferSchemaType";
  }
  for (const type of givenTypes(node)) usage.castTypes.push(...namesOf(type));
}

function givenTypes(node: ts.Node): ts.TypeNode[] {
  if (ts.isAssertionExpression(node) || ts.isSatisfiesExpression(node)) return [node.type];
  if (ts.isVariableDeclaration(node) && node.type && node.initializer) return [node.type];
  // The public way to these searches the parents of every node.
  const { jsDoc = [] } = node as { jsDoc?: ts.JSDoc[] };
  return jsDoc.flatMap(({ tags = [] }) =>
    [...tags].filter(ts.isJSDocTypeTag).map((tag) => tag.typeExpression.type),
  );
}

function namesOf(type: ts.TypeNode): string[] {
  if (ts.isIntersectionTypeNode(type)) return type.types.flatMap(namesOf);
  const name = ts.isTypeReferenceNode(type) ? type.typeName : ts.isImportTypeNode(type) && type.qualifier;
  return name ? [lastName(name)] : [];
}

function lastName(name: ts.EntityName): string {
  return ts.isIdentifier(name) ? name.text : name.right.text;
}

function passesDocument(hook: ts.SignatureDeclaration): boolean {
  const [first] = hook.parameters;
  if (first?.name.getText() === "this") return false;
  const isDocument = (node: ts.Expression): boolean =>
    node.kind === ts.SyntaxKind.ThisKeyword ||
    (ts.isIdentifier(node) && !first?.type && node.text === first?.name.getText());
  return contains(hook, (node) => ts.isCallExpression(node) && node.arguments.some(isDocument));
}

function augmentationOf(node: ts.Statement): FileUsage["augmentations"] {
  if (!ts.isModuleDeclaration(node) || !ts.isStringLiteral(node.name) || !node.body) return [];
  const { statements } = node.body as ts.ModuleBlock;
  const interfaces = statements.filter(ts.isInterfaceDeclaration).map(({ name }) => name.text);
  return [{ specifier: node.name.text, interfaces }];
}
