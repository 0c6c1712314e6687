import { absolutePath, ancestorsOf, libraries, parentOf, relativePath, type Files } from "../files/index.js";

export interface Package {
  directory: string;
  manifest: Record<string, unknown>;
}

const MAX_WORKSPACE_DEPTH = 6;

/** Finds packages: the one that holds a file, installed ones, and workspaces, which need no install. */
export class Packages {
  private readonly byDirectory = new Map<string, Package | undefined>();
  private readonly workspaces = new Map<string, Map<string, Package>>();

  constructor(private readonly files: Files) {}

  at(directory: string): Package | undefined {
    if (!this.byDirectory.has(directory)) {
      const manifest = this.readObject(`${directory}/package.json`, JSON.parse);
      this.byDirectory.set(directory, manifest && { directory, manifest });
    }
    return this.byDirectory.get(directory);
  }

  enclosing(directory: string): Package | undefined {
    const parent = parentOf(directory);
    return this.at(directory) ?? (parent === directory ? undefined : this.enclosing(parent));
  }

  /** The package that `name` means to a file in `directory`. */
  find(name: string, directory: string): Package | undefined {
    const installed = this.installed(name, directory);
    if (installed) return installed;
    for (const ancestor of ancestorsOf(directory)) {
      const owner = this.at(ancestor);
      if (owner?.manifest.name === name) return owner;
      const found = (owner && this.linked(owner, name)) ?? this.workspacesOf(ancestor).get(name);
      if (found) return found;
    }
    return undefined;
  }

  installed(name: string, directory: string): Package | undefined {
    const path = ancestorsOf(directory)
      .map((ancestor) => `${ancestor}/node_modules/${name}`)
      .find((each) => this.files.kind(each) === "directory");
    const real = path && this.files.realPath(path);
    return real ? (this.at(real) ?? { directory: real, manifest: {} }) : undefined;
  }

  /** The packages of the monorepo that a folder is in. Empty outside a monorepo. */
  workspacesAround(directory: string): Package[] {
    const root = ancestorsOf(directory).find((each) => this.workspacesOf(each).size > 0);
    return root ? [...this.workspacesOf(root).values()] : [];
  }

  private linked({ directory, manifest }: Package, name: string): Package | undefined {
    const { dependencies, devDependencies } = manifest as Record<string, Record<string, unknown> | undefined>;
    const range = dependencies?.[name] ?? devDependencies?.[name];
    const target = /^(?:file:|link:|portal:|workspace:(?=\.))(.+)/.exec(String(range))?.[1];
    return target ? this.at(absolutePath(directory, target)) : undefined;
  }

  private workspacesOf(root: string): Map<string, Package> {
    let found = this.workspaces.get(root);
    if (!found) {
      found = new Map();
      const patterns = this.workspacePatterns(root);
      const excluded = patterns
        .filter((each) => each.startsWith("!"))
        .map((each) => libraries.picomatch()(each.slice(1)));
      for (const pattern of patterns.filter((each) => !each.startsWith("!"))) {
        for (const directory of this.expand(root, pattern.split("/"), MAX_WORKSPACE_DEPTH)) {
          const member = this.at(directory);
          const name = member?.manifest.name;
          if (!member || typeof name !== "string" || found.has(name)) continue;
          if (!excluded.some((matches) => matches(relativePath(root, directory)))) found.set(name, member);
        }
      }
      this.workspaces.set(root, found);
    }
    return found;
  }

  private workspacePatterns(root: string): string[] {
    const declared = this.at(root)?.manifest.workspaces;
    const lists = [
      declared,
      (declared as { packages?: unknown } | undefined)?.packages,
      this.readObject(`${root}/pnpm-workspace.yaml`, parseYaml)?.packages,
      this.readObject(`${root}/lerna.json`, JSON.parse)?.packages,
    ];
    return lists
      .flatMap((list): unknown[] => (Array.isArray(list) ? list : []))
      .filter((each): each is string => typeof each === "string" && each.length > 0 && each !== "!");
  }

  private expand(directory: string, [segment, ...rest]: string[], depth: number): string[] {
    if (segment === undefined) return [directory];
    if (!/[*?{[]/.test(segment)) return this.expand(absolutePath(directory, segment), rest, depth);
    const children = this.files
      .list(directory)
      .filter(({ name, kind }) => kind === "directory" && name !== "node_modules" && !name.startsWith("."));
    if (segment === "**") {
      const deeper = depth > 0 ? children : [];
      return [
        ...this.expand(directory, rest, depth),
        ...deeper.flatMap(({ name }) => this.expand(`${directory}/${name}`, [segment, ...rest], depth - 1)),
      ];
    }
    const matches = libraries.picomatch()(segment);
    return children.flatMap(({ name }) =>
      matches(name) ? this.expand(`${directory}/${name}`, rest, depth) : [],
    );
  }

  /** A broken manifest counts as none: the imports that needed it are reported where a schema uses them. */
  private readObject(path: string, parse: (text: string) => unknown): Record<string, unknown> | undefined {
    const text = this.files.read(path);
    try {
      const value = text === undefined ? undefined : parse(text);
      return typeof value === "object" && value !== null ? (value as Record<string, unknown>) : undefined;
    } catch {
      return undefined;
    }
  }
}

function parseYaml(text: string): unknown {
  return libraries.yaml().parse(text, { logLevel: "error" });
}

/** `@scope/name/sub` gives `@scope/name`. */
export function packageName(specifier: string): string {
  return specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
}

export function isInstalled(path: string): boolean {
  return path.includes("/node_modules/");
}

/** The installed package that a file belongs to. */
export function packageOf(file: string): string | undefined {
  return isInstalled(file) ? packageName(file.split("/node_modules/").at(-1) ?? "") : undefined;
}
