import { ts } from "@ts-morph/common";
import { walk } from "../../project/index.js";
import type { Context } from "../moves/context.js";
import { applyEdits, insertion, OUTPUT, replacement, styleOf, type Edit } from "./edits.js";
import { specifierFor } from "./specifiers.js";

const LINE_WIDTH = 80;

/** Spells the generated names that the edits have put in a file, and imports them. Gives the new text. */
export function importGenerated(tree: ts.SourceFile, original: ts.SourceFile, context: Context): string {
  const { quote, semicolon } = styleOf(original.text);
  const specifier = quote + specifierFor(context.settings.output, original.fileName, context) + quote;

  const uses: ts.QualifiedName[] = [];
  const taken = new Set<string>();
  walk(tree, (node) => {
    if (ts.isQualifiedName(node) && node.left.getText() === OUTPUT) uses.push(node);
    else if (!ts.isIdentifier(node)) return true;
    else if (!isProperty(node)) taken.add(node.text);
    return false;
  });
  if (uses.length === 0) return tree.text;
  // An import would take a script's declarations out of the global scope.
  if (!ts.isExternalModule(original)) {
    const inline = uses.map(({ left }) => replacement(left, `import(${specifier})`));
    return applyEdits(tree, inline).text;
  }

  const imports = tree.statements.filter(ts.isImportDeclaration);
  const earlier = imports
    .filter(({ moduleSpecifier }) => moduleSpecifier.getText() === specifier)
    .flatMap(({ importClause }) => importClause?.namedBindings ?? []);
  const imported = earlier
    .filter(ts.isNamedImports)
    .flatMap(({ elements }) => elements.filter((each) => !each.propertyName));
  const wanted = [...new Set(uses.map(({ right }) => right.text))].sort();
  const missing = wanted.filter((name) => !imported.some((each) => each.name.text === name));
  // Where the file already uses one of the names, all are imported through a namespace.
  const known = earlier.find(ts.isNamespaceImport)?.name.text;
  let namespace = known ?? (missing.some((name) => taken.has(name)) ? "generated" : undefined);
  while (!known && namespace && taken.has(namespace)) namespace += "Types";

  const prefix = namespace ? `${namespace}.` : "";
  const edits = uses.map((use) => replacement(use, prefix + use.right.text));
  if (!known && missing.length > 0) {
    const line = (bindings: string): string => `import type ${bindings} from ${specifier}${semicolon}`;
    const indent = /^[ \t]+(?=[^\s*])/m.exec(original.text)?.[0] ?? "  ";
    const flat = line(namespace ? `* as ${namespace}` : `{ ${missing.join(", ")} }`);
    const fits = namespace || missing.length === 1 || flat.length <= LINE_WIDTH;
    const broken = line(`{\n${missing.map((name) => `${indent}${name},\n`).join("")}}`);
    edits.push(importEdit(tree, fits ? flat : broken));
  }
  return applyEdits(tree, edits).text;
}

function isProperty(name: ts.Identifier): boolean {
  const { parent } = name;
  if (ts.isQualifiedName(parent)) return parent.right === name;
  const hasKey =
    ts.isPropertyAccessExpression(parent) || ts.isPropertyAssignment(parent) || ts.isTypeElement(parent);
  return hasKey && parent.name === name;
}

/** After the imports that open the file, or else before its first statement. */
function importEdit(tree: ts.SourceFile, line: string): Edit {
  const { statements, text } = tree;
  const isOpening = (each: ts.Statement): boolean =>
    ts.isImportDeclaration(each) || (ts.isExpressionStatement(each) && ts.isStringLiteral(each.expression));
  const first = statements.findIndex((each) => !isOpening(each));
  const last = statements[first - 1];
  if (last) return insertion(tree, text.indexOf("\n", last.end), `\n${line}`);
  // The import goes below a file header, which a blank line sets apart, and above the first statement's own comment.
  const header = text.slice(0, statements[0]?.getStart()).lastIndexOf("\n\n");
  const comments = ts.getLeadingCommentRanges(text, 0) ?? [];
  const isInComment = comments.some(({ pos, end }) => pos < header && header < end);
  return insertion(tree, header < 0 || isInComment ? 0 : header + 2, `${line}\n\n`);
}
