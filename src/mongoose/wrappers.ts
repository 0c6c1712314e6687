import { ts } from "@ts-morph/common";
import { declaredExports } from "../evaluate/index.js";
import { finalName, requiredSpecifier, unwrap, walk, type Project } from "../project/index.js";

/** The sources that may call a function which registers models, each with the names that it knows it by. */
export function callersOf(
  wrapper: ts.SignatureDeclaration,
  sources: readonly string[],
  project: Project,
): { file: string; names: string[] }[] {
  const home = wrapper.getSourceFile();
  const declaration = ts.isConstructorDeclaration(wrapper) ? wrapper.parent : wrapper;
  const name = nameOf(declaration);
  const isDefault = isDefaultExport(declaration, name);
  const namesIn = name === undefined ? () => [] : namesFor(name, project);
  const stem = /([^/]+?)(\/index)?\.\w+$/.exec(home.fileName)?.[1] ?? "";
  return sources.flatMap((file) => {
    const text = project.text(file) ?? "";
    const names = [
      ...namesIn(file, text),
      ...(isDefault && text.includes(`/${stem}`) ? defaultImports(file, home.fileName, project) : []),
    ];
    return names.length > 0 ? [{ file, names }] : [];
  });
}

function defaultImports(file: string, target: string, project: Project): string[] {
  const names: string[] = [];
  const note = (name: ts.Node | undefined, specifier: string | undefined): void => {
    if (name && ts.isIdentifier(name) && specifier && project.resolve(specifier, file) === target)
      names.push(name.text);
  };
  const { source } = project.parse(file);
  if (!source) return names;
  walk(source, (node) => {
    if (ts.isImportDeclaration(node))
      note(node.importClause?.name, (node.moduleSpecifier as ts.StringLiteral).text);
    if (ts.isVariableDeclaration(node) && node.initializer)
      note(node.name, requiredSpecifier(node.initializer));
  });
  return names;
}

function nameOf({ name, parent }: ts.SignatureDeclaration | ts.ClassLikeDeclaration): string | undefined {
  const isBound = ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent);
  const declared = isBound ? parent.name : name;
  if (ts.isBinaryExpression(parent) && finalName(parent.left) !== "exports") return finalName(parent.left);
  return declared && ts.isIdentifier(declared) ? declared.text : undefined;
}

/**
 * Gives the names by which a file may call a function: its own, and those that it is imported as. The patterns only
 * spare parsing, since a name counts for nothing until `findSites` meets a call of it.
 */
function namesFor(name: string, project: Project): (file: string, text: string) => string[] {
  const word = name.replaceAll("$", "\\$");
  const renaming = new RegExp(`\\b${word}\\s+(as\\b|/[*/])`);
  const use = new RegExp(
    `\\b${word}\\)?\\s*([(<]|/[*/])|(map|forEach)\\(\\s*${word}\\b|extends\\s+${word}\\b`,
  );
  return (file, text) => {
    if (!text.includes(name)) return [];
    const renamed = renaming.test(text) ? importedAs(name, file, project) : [];
    return use.test(text) ? [name, ...renamed] : renamed;
  };
}

function importedAs(name: string, file: string, project: Project): string[] {
  const names: string[] = [];
  const { source } = project.parse(file);
  if (source) {
    walk(source, (node) => {
      if (ts.isImportOrExportSpecifier(node) && node.propertyName?.text === name) names.push(node.name.text);
    });
  }
  return names;
}

function isDefaultExport(wrapper: ts.Node, name: string | undefined): boolean {
  const isWrapper = (value: ts.Expression): boolean =>
    unwrap(value) === wrapper || (name !== undefined && finalName(value) === name);
  return wrapper.getSourceFile().statements.some((statement) => {
    if (ts.isExportAssignment(statement)) return isWrapper(statement.expression);
    if (ts.isExpressionStatement(statement) && ts.isBinaryExpression(statement.expression)) {
      return finalName(statement.expression.left) === "exports" && isWrapper(statement.expression.right);
    }
    return declaredExports(statement).some(
      (each) => each.name === "default" && (each.node === wrapper || each.local === name),
    );
  });
}
