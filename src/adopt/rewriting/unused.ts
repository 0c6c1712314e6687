import { ts } from "@ts-morph/common";
import { hasModifier, isTypeDeclaration, walk } from "../../project/index.js";
import { applyEdits, insertion, removal, replacement, styleOf, type Edit } from "./edits.js";

type IsUnused = (name: ts.Identifier) => boolean;

/** Removes the imports and local types that the edits have left unused. What was unused before stays. */
export function removeUnused(
  edited: ts.SourceFile,
  original: ts.SourceFile,
  aliased: string[],
  options: ts.CompilerOptions,
): ts.SourceFile {
  const before = new Set([...usedNames(original), ...aliased]);
  let tree = edited;
  while (ts.isExternalModule(tree)) {
    const used = usedNames(tree);
    const next = nextEdit(tree, ({ text }) => before.has(text) && !used.has(text), options);
    if (!next) break;
    tree = applyEdits(tree, [next]);
  }
  return tree;
}

/** One edit at a time, since each removal decides the blank lines around the next. */
function nextEdit(
  { statements }: ts.SourceFile,
  isUnused: IsUnused,
  options: ts.CompilerOptions,
): Edit | undefined {
  const type = statements
    .filter(isTypeDeclaration)
    .find((each) => !hasModifier(each, ts.SyntaxKind.ExportKeyword) && isUnused(each.name));
  if (type) return withoutStatement(type, attachedStart(type));
  const imports = statements.filter(ts.isImportDeclaration);
  return imports.map((each) => withoutBinding(each, isUnused, options)).find(Boolean);
}

/** The names that a file refers to. A recursive type's reference to itself does not count. */
function usedNames(tree: ts.SourceFile): Set<string> {
  const names = new Set<string>();
  for (const statement of tree.statements.filter((each) => !ts.isImportDeclaration(each))) {
    const isType = isTypeDeclaration(statement);
    walk(statement, (node) => {
      if (!ts.isIdentifier(node) || (isType && node.text === statement.name.text)) return;
      const { parent } = node;
      const isUse =
        ts.isShorthandPropertyAssignment(parent) || (ts.isExportSpecifier(parent) && !parent.propertyName);
      const { name, right } = parent as { name?: ts.Node; right?: ts.Node };
      if (isUse || (name !== node && !(ts.isQualifiedName(parent) && right === node))) names.add(node.text);
    });
  }
  return names;
}

/** Removes the first unused binding of an import, or the import if it has no other. */
function withoutBinding(
  statement: ts.ImportDeclaration,
  isUnused: IsUnused,
  options: ts.CompilerOptions,
): Edit | undefined {
  const clause = statement.importClause;
  if (!clause) return undefined;
  const bindings = clause.namedBindings;
  const specifiers = bindings && ts.isNamedImports(bindings) ? [...bindings.elements] : [];
  const all = [
    ...(clause.name ? [clause] : []),
    ...(bindings && ts.isNamespaceImport(bindings) ? [bindings] : specifiers),
  ];
  const unused = all.filter(({ name }) => name && isUnused(name));
  // These options keep an import in the JavaScript although nothing uses it.
  const isEmitted = (options.verbatimModuleSyntax || options.preserveValueImports) && !clause.isTypeOnly;
  const gone = unused.filter((each) => !isEmitted || ts.isTypeOnlyImportDeclaration(each));
  const [first] = gone;
  if (!first) return unused.length > 0 && options.noUnusedLocals ? keptInUse(statement, unused) : undefined;
  if (gone.length === all.length && !isEmitted) return withoutStatement(statement, statement.getStart());

  if (first === clause) return removal(clause, clause.name!.getStart(), bindings!.getStart());
  if (!ts.isImportSpecifier(first) || specifiers.length === 1) {
    if (!clause.name || isEmitted) return replacement(bindings!, "{}");
    return removal(clause, clause.name.end, clause.end);
  }
  const index = specifiers.indexOf(first);
  const [previous, next] = [specifiers[index - 1], specifiers[index + 1]];
  const ownLine = linesOf(first, first.getStart(), /^[ \t]*,?[ \t]*\n/);
  if (ownLine) return removal(first, ...ownLine);
  return next ? removal(first, first.getStart(), next.getStart()) : removal(first, previous!.end, first.end);
}

/** Exports the bindings as types, so that `noUnusedLocals` does not report an import that has to stay. */
function keptInUse(statement: ts.Statement, bindings: { name?: ts.Identifier }[]): Edit {
  const tree = statement.getSourceFile();
  const names = bindings.map(({ name }) => name?.text).join(", ");
  const comment =
    "// No longer used, but the import is a part of the emitted JavaScript. Remove both when you like.";
  return insertion(tree, tree.end, `\n${comment}\nexport type { ${names} }${styleOf(tree.text).semicolon}\n`);
}

/** The range of a node's whole lines, if they hold nothing else but what `rest` matches after the node. */
function linesOf(node: ts.Node, start: number, rest: RegExp): [number, number] | undefined {
  const { text } = node.getSourceFile();
  const lineStart = start === 0 ? 0 : text.lastIndexOf("\n", start - 1) + 1;
  const after = rest.exec(text.slice(node.end))?.[0];
  return after !== undefined && !text.slice(lineStart, start).trim()
    ? [lineStart, node.end + after.length]
    : undefined;
}

/** Where the comments start that stand right above a statement. */
function attachedStart(statement: ts.Statement): number {
  const { text } = statement.getSourceFile();
  let start = statement.getStart();
  for (const { pos, end } of (ts.getLeadingCommentRanges(text, statement.pos) ?? []).reverse()) {
    if (/\n\s*\n/.test(text.slice(end, start))) break;
    start = pos;
  }
  return start;
}

/** Removes a statement, and one of the two blank lines that would then meet. */
function withoutStatement(statement: ts.Statement, from: number): Edit {
  const { text } = statement.getSourceFile();
  const [start, end] = linesOf(statement, from, /^[ \t]*(\n|$)/) ?? [from, statement.end];
  const isAfterBlank = start === 0 || text.endsWith("\n\n", start);
  if (isAfterBlank && text[end] === "\n") return removal(statement, start, end + 1);
  return removal(statement, isAfterBlank && start > 0 && end === text.length ? start - 1 : start, end);
}
