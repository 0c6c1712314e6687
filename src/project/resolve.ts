import { isBuiltin } from "node:module";
import { exports as packageExports, imports as packageImports } from "resolve.exports";
import { absolutePath, parentOf, relativePath, type Files } from "../files/index.js";
import { isInstalled, packageName, type Package, type Packages } from "./packages.js";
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

  resolve(specifier: string, importer: string): string | undefined {
    const directory = importer.slice(0, importer.lastIndexOf("/")) || "/";
    const key = `${directory}\0${specifier}`;
    if (!this.resolved.has(key)) {
      const found = specifier.includes("\0") ? undefined : this.search(specifier, directory);
      this.resolved.set(key, found && this.files.realPath(found));
    }
    return this.resolved.get(key);
  }

  private search(specifier: string, directory: string): string | undefined {
    if (/^(\.\.?(\/|$)|\/)/.test(specifier)) {
      const path = absolutePath(directory, specifier);
      if (/(^|\/)\.{0,2}$/.test(specifier)) return this.folder(path);
      return this.first([path, ...this.inOtherRoots(path, directory)]);
    }
    const mapped = isInstalled(directory)
      ? undefined
      : this.first(this.mappedByTsconfig(specifier, directory));
    if (mapped || isBuiltin(specifier)) return mapped;
    const owner = this.packages.enclosing(directory);
    if (specifier.startsWith("#")) return owner && this.imported(owner, specifier, directory);
    const name = packageName(specifier);
    const found = this.packages.find(name, directory);
    if (found) return this.exported(found, `.${specifier.slice(name.length)}`);
    return owner && this.first(aliasTargets(owner, specifier));
  }

  private mappedByTsconfig(specifier: string, directory: string): string[] {
    return this.tsconfigs
      .governing(directory)
      .flatMap(({ options, pathsBase }) => [
        ...pathTargets(options.paths ?? {}, specifier).map((target) => absolutePath(pathsBase, target)),
        ...(options.baseUrl ? [absolutePath(options.baseUrl, specifier)] : []),
      ]);
  }

  private inOtherRoots(path: string, directory: string): string[] {
    const roots = isInstalled(path) ? [] : (this.tsconfigs.governing(directory)[0]?.options.rootDirs ?? []);
    const own = roots.find((root) => path.startsWith(`${root}/`));
    return own ? roots.map((root) => root + path.slice(own.length)) : [];
  }

  private imported(owner: Package, specifier: string, directory: string): string | undefined {
    for (const target of mappedTargets(packageImports, owner, specifier)) {
      const found = target.startsWith(".")
        ? this.inPackage(owner, target)
        : !target.startsWith("#") && this.search(target, directory);
      if (found) return found;
    }
    return undefined;
  }

  private exported(owner: Package, subpath: string): string | undefined {
    const { main, module, source, types } = owner.manifest;
    const legacy = subpath === "." ? [source, main, module, types, "index"] : [subpath];
    const unbuilt = isInstalled(owner.directory) ? [] : [`src/${subpath}`];
    for (const target of [...mappedTargets(packageExports, owner, subpath), ...legacy, ...unbuilt]) {
      const found = typeof target === "string" && this.inPackage(owner, target);
      if (found) return found;
    }
    return undefined;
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

type LookUp = (manifest: object, entry: string, options: { require: boolean }) => string[] | void;

function mappedTargets(lookUp: LookUp, { manifest }: Package, entry: string): string[] {
  return [{ require: true }, { require: false }].flatMap((options) => {
    try {
      return lookUp({ name: "", ...manifest }, entry, options) ?? [];
    } catch {
      return [];
    }
  });
}

/** The aliases that the module-alias package keeps in package.json. */
function aliasTargets({ directory, manifest }: Package, specifier: string): string[] {
  return Object.entries((manifest._moduleAliases ?? {}) as Record<string, unknown>)
    .filter(([alias]) => specifier === alias || specifier.startsWith(`${alias}/`))
    .map(([alias, target]) => absolutePath(directory, String(target) + specifier.slice(alias.length)));
}
