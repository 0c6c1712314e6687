import { ts } from "@ts-morph/common";
import { absolutePath, isWithin, parentOf, relativePath } from "../../files/index.js";
import { editableTrees, importedFile, isEditable, type Context } from "../moves/context.js";

/** A way to import without a relative path, such as `@/` for the folder `src`. */
interface Alias {
  prefix: string;
  folder: string;
}

/** One import of a project's own file. It has no alias where its specifier is relative. */
interface OwnImport {
  importer: string;
  specifier: string;
  alias?: Alias;
}

const EXTENSION = /(?:\.d)?\.([cm]?)[jt]sx?$/;

const importsByProgram = new WeakMap<ts.Program, OwnImport[]>();

/** How `importer` would import `file`: by the project's alias or by a relative path, with `.js` or without. */
export function specifierFor(file: string, importer: string, context: Context): string {
  const { program, settings } = context;
  const all = ownImports(context);
  const own = all.filter((each) => each.importer === importer);
  const { module = 0 } = program.getCompilerOptions();
  const isNode = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  const isRequired = isNode && program.getSourceFile(importer)?.impliedNodeFormat !== ts.ModuleKind.CommonJS;
  const hasExtension = isRequired || own.some(({ specifier }) => EXTENSION.test(specifier));
  const from = (folder: string): string =>
    relativePath(folder, file).replace(EXTENSION, (_, format: string) =>
      hasExtension || format ? `.${format}js` : "",
    );
  const relative = from(parentOf(importer));
  // The output is also compiled by other packages, which do not have this package's aliases.
  const alias = importer === settings.output ? undefined : usualAlias(file, relative, own, all);
  if (alias) return alias.prefix + from(alias.folder);
  return relative.startsWith("../") ? relative : `./${relative}`;
}

/** The alias that reaches `file`, if imports like this one mostly use an alias: in this file, or else in the project. */
function usualAlias(file: string, relative: string, own: OwnImport[], all: OwnImport[]): Alias | undefined {
  const goesUp = relative.startsWith("../");
  const isComparable = ({ specifier, alias }: OwnImport): boolean =>
    alias !== undefined || specifier.startsWith("..") === goesUp;
  const sample = (own.some(isComparable) ? own : all).filter(isComparable);
  if (sample.filter(({ alias }) => alias).length * 2 < sample.length) return undefined;
  return [...own, ...all].find(({ alias }) => alias && isWithin(alias.folder, file))?.alias;
}

function ownImports(context: Context): OwnImport[] {
  const known = importsByProgram.get(context.program);
  if (known) return known;
  const aliases = aliasesOf(context);
  const found = editableTrees(context).flatMap(({ statements, fileName: importer }) =>
    statements.filter(ts.isImportDeclaration).flatMap(({ moduleSpecifier }): OwnImport[] => {
      const target = importedFile(moduleSpecifier, context);
      const specifier = (moduleSpecifier as ts.StringLiteral).text;
      if (!target || !isEditable(target, context)) return [];
      if (specifier.startsWith(".")) return [{ importer, specifier }];
      const leadsToTarget = ({ prefix, folder }: Alias): boolean =>
        specifier.startsWith(prefix) &&
        target.startsWith(`${folder}/${specifier.slice(prefix.length).replace(EXTENSION, "")}`);
      const alias = aliases.find(leadsToTarget);
      return alias ? [{ importer, specifier, alias }] : [];
    }),
  );
  importsByProgram.set(context.program, found);
  return found;
}

/** From the tsconfig's `paths` and `baseUrl`, and from the `imports` of package.json. */
function aliasesOf({ program, project, home }: Context): Alias[] {
  const { paths = {}, baseUrl, pathsBasePath } = program.getCompilerOptions();
  const targetsOf = (value: unknown): string[] =>
    typeof value === "string" ? [value] : Object.values(value ?? {}).flatMap(targetsOf);
  const wildcards = (table: unknown, base: string): Alias[] =>
    Object.entries(table ?? {})
      .filter(([pattern]) => /\*(\.js)?$/.test(pattern))
      .flatMap(([pattern, value]) =>
        targetsOf(value).map((target) => ({
          prefix: pattern.slice(0, pattern.indexOf("*")),
          folder: absolutePath(base, target.split("*")[0] as string),
        })),
      );
  return [
    ...wildcards(paths, baseUrl ?? (pathsBasePath as string | undefined) ?? home),
    ...wildcards(project.packages.at(home)?.manifest.imports, home),
    ...(baseUrl ? [{ prefix: "", folder: absolutePath(baseUrl) }] : []),
  ];
}
