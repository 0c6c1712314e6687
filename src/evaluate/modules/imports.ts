import { ts } from "@ts-morph/common";
import { Deferred } from "./deferral.js";
import type { Machine } from "../machine.js";
import { get, read } from "../values/properties.js";
import type { Scope } from "../scope.js";
import { unknown } from "../values/unknown.js";
import type { Value } from "../values/values.js";

/** Declares a module's imports. None is loaded until it is read. */
export function declareImports(m: Machine, source: ts.SourceFile, scope: Scope): void {
  const importer = scope.file;
  const declare = (name: ts.Identifier, specifier: string, load: () => Value, exported?: string): void => {
    const lazy = new Deferred(m, { specifier, importer, node: name, name: exported }, load);
    scope.slots.set(name.text, m.modules.isDescribed(specifier) ? { value: load() } : { lazy });
  };

  for (const node of source.statements) {
    if (ts.isImportEqualsDeclaration(node) && !node.isTypeOnly) {
      const { name, moduleReference: target } = node;
      if (!ts.isExternalModuleReference(target)) {
        scope.slots.set(name.text, { lazy: { read: () => aliased(m, target, scope) } });
      } else if (ts.isStringLiteral(target.expression)) {
        const specifier = target.expression.text;
        declare(name, specifier, () => m.modules.require(specifier, importer, name));
      }
    }
    if (!ts.isImportDeclaration(node) || !ts.isStringLiteral(node.moduleSpecifier)) continue;
    const { importClause: clause, moduleSpecifier } = node;
    if (!clause || clause.phaseModifier === ts.SyntaxKind.TypeKeyword) continue;
    const bind = (local: ts.Identifier, name: string): void =>
      declare(
        local,
        moduleSpecifier.text,
        () => m.modules.import(moduleSpecifier.text, name, importer, local),
        name === "*" ? undefined : name,
      );

    const { name, namedBindings } = clause;
    if (name) bind(name, "default");
    if (namedBindings && ts.isNamespaceImport(namedBindings)) bind(namedBindings.name, "*");
    for (const each of namedBindings && ts.isNamedImports(namedBindings) ? namedBindings.elements : []) {
      if (!each.isTypeOnly) bind(each.name, (each.propertyName ?? each.name).text);
    }
  }
}

/** The right side of `import Name = a.b`. */
function aliased(m: Machine, name: ts.EntityName, scope: Scope): Value {
  if (ts.isQualifiedName(name)) return get(m, aliased(m, name.left, scope), name.right.text, name);
  const slot = scope.find(name.text);
  const isAlias = slot?.lazy && !(slot.lazy instanceof Deferred);
  return slot && !isAlias ? read(m, slot) : unknown(`"${name.text}" is not declared here`, name);
}
