import { ts } from "@ts-morph/common";
import type { Diagnostic, Location } from "../diagnostics/index.js";
import type { SchemaModel } from "../model/index.js";
import {
  isInstalled,
  locate,
  packageName,
  packageOf,
  requiredSpecifier,
  walk,
  type Project,
} from "../project/index.js";

/**
 * Moves each warning that points into an installed package to where the project brings that package in, which is
 * where the user can mend or silence it.
 */
export function outOfPackages(
  diagnostics: Diagnostic[],
  model: SchemaModel | undefined,
  project: Project,
): Diagnostic[] {
  const owners = [
    ...[...(model?.schemas.values() ?? [])].map(({ id, location }) => ({ name: id, location })),
    ...(model?.models ?? []),
  ].filter(({ location }) => !isInstalled(location.file));

  return diagnostics.map((diagnostic) => {
    const { severity, location, path, message } = diagnostic;
    const name = severity !== "error" && location && packageOf(location.file);
    if (!name) return diagnostic;
    const concerned = owners.filter((owner) => `${path}.`.startsWith(`${owner.name}.`));
    const files = new Set((concerned.length > 0 ? concerned : owners).map((owner) => owner.location.file));
    return {
      ...diagnostic,
      message: message.includes(name) ? message : `${message} This is in the package ${name}.`,
      location: firstImportOf(name, files, project) ?? concerned[0]?.location,
    };
  });
}

function firstImportOf(name: string, files: Iterable<string>, project: Project): Location | undefined {
  for (const file of files) {
    const source = project.text(file)?.includes(name) ? project.parse(file).source : undefined;
    let found: ts.Node | undefined;
    if (!source) continue;
    walk(source, (node) => {
      const specifier = ts.isImportDeclaration(node)
        ? (node.moduleSpecifier as ts.StringLiteral).text
        : requiredSpecifier(node);
      if (specifier && packageName(specifier) === name) found ??= node;
      return !found;
    });
    if (found) return locate(found);
  }
  return undefined;
}
