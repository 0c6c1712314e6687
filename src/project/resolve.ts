import { isBuiltin } from "node:module";
import { exports as packageExports, imports as packageImports } from "resolve.exports";
import { isDeclarationFile, absolutePath, parentOf, relativePath, type Files } from "../files/index.js";
import { conditionsFor } from "./conditions.js";
import { isInstalled, packageName, type Package, type Packages } from "./packages.js";
import type { Tsconfig } from "./tsconfig-file.js";
import type { Tsconfigs } from "./tsconfig.js";

const EXTENSIONS = [".ts", ".tsx", ".js", ".jsx", ".mts", ".cts", ".mjs", ".cjs", ".json", ".d.ts"];
const SOURCE_EXTENSIONS: Record<string, string[]> = {
  ".js": [".ts", ".tsx"],
  ".jsx": [".tsx"],
  ".mjs": [".mts"],
  ".cjs": [".cts"],
};
const BUILD_FOLDER = /^(dist|build|out|lib|esm?|cjs|commonjs|types)([-.]\w+)?$/;
const BUILT_EXTENSION = /(\.d)?\.[cm]?[jt]s$/;

interface Importer {
  file: string;
  directory: string;
  configs: Tsconfig[];
}

type LookUp = (
  manifest: object,
  entry: string,
  options: { conditions: string[]; unsafe: true },
) => string[] | void;

/**
 * Resolves imports as tsc does, but to the file that holds the values: source before JavaScript, and a `.d.ts`
 * last. The compiler's own resolver knows neither uninstalled workspaces nor unbuilt packages.
 */
export class Resolver {
  private readonly resolved = new Map<string, string | undefined>();

  constructor(
    private readonly files: Files,
    private readonly tsconfigs: Tsconfigs,
    private readonly packages: Packages,
  ) {}

  resolve(specifier: string, file: string): string | undefined {
    const directory = file.slice(0, file.lastIndexOf("/")) || "/";
    const configs = isInstalled(file) ? [] : this.tsconfigs.applyingTo(file);
    const format = /\.([cm])[jt]s$/.exec(file)?.[1];
    const key = [directory, format, configs[0]?.path, specifier].join("\0");
    if (!this.resolved.has(key)) {
      const found = specifier.includes("\0")
        ? undefined
        : this.search(specifier, { file, directory, configs });
      this.resolved.set(key, found && this.files.realPath(found));
    }
    return this.resolved.get(key);
  }

  private search(specifier: string, importer: Importer): string | undefined {
    const { directory, configs } = importer;
    if (/^(\.\.?(\/|$)|\/)/.test(specifier)) {
      const path = absolutePath(directory, specifier);
      if (/(^|\/)\.{0,2}$/.test(specifier)) return this.folder(path);
      return this.first([path, ...inOtherRoots(path, configs[0]?.options.rootDirs ?? [])]);
    }
    const mapped = this.first(configs.flatMap((config) => mappedByTsconfig(specifier, config)));
    if (mapped || isBuiltin(specifier)) return mapped;
    const owner = this.packages.enclosing(directory);
    if (specifier.startsWith("#")) return owner && this.imported(owner, specifier, importer);
    const name = packageName(specifier);
    const found = this.packages.find(name, directory);
    if (found) return this.exported(found, `.${specifier.slice(name.length)}`, importer);
    return owner && this.first(aliasTargets(owner, specifier));
  }

  private imported(owner: Package, specifier: string, importer: Importer): string | undefined {
    return firstWithValues(this.mappedTargets(packageImports, owner, specifier, importer), (target) => {
      if (target.startsWith(".")) return this.inPackage(owner, target);
      return target.startsWith("#") ? undefined : this.search(target, importer);
    });
  }

  private exported(owner: Package, subpath: string, importer: Importer): string | undefined {
    const { main, module, source, types } = owner.manifest;
    const legacy = subpath === "." ? [source, main, module, types, "index"] : [subpath];
    const unbuilt = isInstalled(owner.directory) ? [] : [`src/${subpath}`];
    const targets = [...this.mappedTargets(packageExports, owner, subpath, importer), ...legacy, ...unbuilt];
    return firstWithValues(
      targets.filter((target) => typeof target === "string"),
      (target) => this.inPackage(owner, target),
    );
  }

  private mappedTargets(lookUp: LookUp, { manifest }: Package, entry: string, importer: Importer): string[] {
    const { file, directory, configs } = importer;
    const options = { customConditions: this.tsconfigs.customConditions(), ...configs[0]?.options };
    return conditionsFor(file, this.packages.enclosing(directory), options).flatMap((conditions) => {
      try {
        return lookUp({ name: "", ...manifest }, entry, { conditions, unsafe: true }) ?? [];
      } catch {
        return [];
      }
    });
  }

  /** A workspace's build output may be missing or stale, so its source comes first. */
  private inPackage(owner: Package, target: string): string | undefined {
    const path = absolutePath(owner.directory, target);
    return /^(\.\/)?lib\//.test(target) ? this.first([path]) : (this.sourceOf(path) ?? this.entry(path));
  }

  private first(paths: string[]): string | undefined {
    for (const path of paths) {
      const found = this.entry(path) ?? this.sourceOf(path);
      if (found) return found;
    }
    return undefined;
  }

  /** The source file that a path in a package's build folder is made from. */
  private sourceOf(path: string): string | undefined {
    const owner = isInstalled(path) ? undefined : this.packages.enclosing(parentOf(path));
    if (!owner) return undefined;
    const { outDir, rootDir } = this.tsconfigs.read(`${owner.directory}/tsconfig.json`)?.options ?? {};
    const segments = relativePath(owner.directory, path.replace(BUILT_EXTENSION, "")).split("/");
    const built = outDir && path.startsWith(`${outDir}/`) ? [relativePath(outDir, path)] : [];
    for (let count = 1; BUILD_FOLDER.test(segments[count - 1] ?? ""); count++) {
      built.push(segments.slice(count).join("/"));
    }
    for (const root of [...(rootDir ? [rootDir] : []), "src", "source", "."]) {
      for (const rest of built) {
        const base = absolutePath(owner.directory, root, rest.replace(BUILT_EXTENSION, ""));
        const found = this.file(base) ?? this.file(`${base}/index`);
        if (found) return found;
      }
    }
    return undefined;
  }

  private entry(path: string): string | undefined {
    return this.file(path) ?? this.folder(path);
  }

  private folder(path: string): string | undefined {
    if (this.files.kind(path) !== "directory") return undefined;
    const main = this.packages.at(path)?.manifest.main;
    const named = typeof main === "string" ? absolutePath(path, main) : undefined;
    return (
      (named && (this.file(named) ?? this.file(`${named}/index`) ?? this.sourceOf(named))) ??
      this.file(`${path}/index`)
    );
  }

  private file(path: string): string | undefined {
    const extension = /\.\w+$/.exec(path)?.[0] ?? "";
    const stem = path.slice(0, path.length - extension.length);
    const candidates = EXTENSIONS.includes(extension)
      ? [...(SOURCE_EXTENSIONS[extension] ?? []).map((each) => stem + each), path]
      : EXTENSIONS.map((each) => path + each);
    return candidates.find((candidate) => this.files.kind(candidate) === "file");
  }
}

/** The targets of the `paths` pattern that matches best: an exact one, else the longest prefix. */
function pathTargets(paths: Record<string, string[]>, specifier: string): string[] {
  let best: { length: number; targets: string[] } = { length: -1, targets: [] };
  for (const [pattern, listed] of Object.entries(paths)) {
    const targets = Array.isArray(listed) ? listed.filter((target) => typeof target === "string") : [];
    if (pattern === specifier) return targets;
    const [prefix = "", suffix] = pattern.split("*");
    if (suffix === undefined || prefix.length <= best.length) continue;
    if (!specifier.startsWith(prefix) || !specifier.slice(prefix.length).endsWith(suffix)) continue;
    const star = specifier.slice(prefix.length, specifier.length - suffix.length);
    best = { length: prefix.length, targets: targets.map((target) => target.replace("*", () => star)) };
  }
  return best.targets;
}

function mappedByTsconfig(specifier: string, { options, pathsBase }: Tsconfig): string[] {
  return [
    ...pathTargets(options.paths ?? {}, specifier).map((target) => absolutePath(pathsBase, target)),
    ...(options.baseUrl ? [absolutePath(options.baseUrl, specifier)] : []),
  ];
}

function inOtherRoots(path: string, roots: string[]): string[] {
  const own = roots.find((root) => path.startsWith(`${root}/`));
  return own ? roots.map((root) => root + path.slice(own.length)) : [];
}

/** The file of the first target that has one. A declaration file counts only where there is no other. */
function firstWithValues(
  targets: string[],
  fileOf: (target: string) => string | undefined,
): string | undefined {
  let declarations: string | undefined;
  for (const target of new Set(targets)) {
    const found = fileOf(target);
    if (found && !isDeclarationFile(found)) return found;
    declarations ??= found;
  }
  return declarations;
}

/** The aliases that the module-alias package keeps in package.json. */
function aliasTargets({ directory, manifest }: Package, specifier: string): string[] {
  return Object.entries((manifest._moduleAliases ?? {}) as Record<string, unknown>)
    .filter(([alias]) => specifier === alias || specifier.startsWith(`${alias}/`))
    .map(([alias, target]) => absolutePath(directory, String(target) + specifier.slice(alias.length)));
}
