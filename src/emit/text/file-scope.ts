import { ts } from "@ts-morph/common";
import type { Settings } from "../../config/index.js";
import { compareText } from "../../diagnostics/index.js";
import type { Import, Verbatim } from "../../dts/index.js";
import { parentOf, relativePath } from "../../files/index.js";
import {
  configuredType,
  type ModuleName,
  type OwnerRole,
  type SchemaModel,
  type TypeName,
  type TypeText,
} from "../../model/index.js";
import { importRoutes, type ImportRoute, type Project } from "../../project/index.js";
import type { NamePool } from "./name-pool.js";

export type Owner = Record<OwnerRole | "object" | "json", string>;

const SOURCE_EXTENSION = /(?:\.d)?\.([cm]?)[jt]sx?$/;

/** The names that the generated file refers to. It imports or carries each on first use, clear of all others. */
export class FileScope {
  readonly compilerOptions: ts.CompilerOptions;
  /** Local names by specifier, then by exported name. */
  private readonly imported = new Map<string, Map<string, string>>();
  private readonly routes = new Map<string, ImportRoute>();
  private findRoute: ReturnType<typeof importRoutes> | undefined;
  private readonly globals = new Map<string, string>();
  private readonly carried = new Map<string, { name: string; owner: Owner }>();

  constructor(
    private readonly pool: NamePool,
    private readonly model: SchemaModel,
    private readonly settings: Settings,
    private readonly project: Project,
  ) {
    this.compilerOptions = project.tsconfigs.of(settings.output)?.options ?? {};
  }

  global(name: string): string {
    let spelled = this.globals.get(name);
    if (!spelled) {
      spelled = this.pool.has(name) ? `globalThis.${name}` : this.pool.claim(name);
      this.globals.set(name, spelled);
    }
    return spelled;
  }

  import(from: ModuleName, name: string, localName: string = name): string {
    const route = "file" in from ? this.routeTo(from.file, name) : undefined;
    if (route?.kind === "package") return this.import({ package: route.specifier }, route.name, localName);
    const specifier = "file" in from ? this.specifierOf(from.file) : from.package;
    const whole = name === "default" || name === "*";
    if (specifier === "mongoose") return whole ? "mongoose" : `mongoose.${name}`;
    const locals = this.imported.get(specifier) ?? new Map<string, string>();
    this.imported.set(specifier, locals);
    const local = locals.get(name) ?? this.pool.claim(whole && localName === name ? "Imported" : localName);
    locals.set(name, local);
    return local;
  }

  /** False for what another workspace keeps to itself. */
  canImport(file: string, name: string): boolean {
    return this.routeTo(file, name).kind !== "none";
  }

  configured(type: string): string {
    return configuredType(type, this.settings.root, this.project)
      .map((part) => (typeof part === "string" ? part : this.import(part.from, part.name)))
      .join("");
  }

  /** The name of a declaration that the file has to carry. */
  carry(id: string, owner: Owner): string {
    const declared = this.model.inlined.get(id);
    if (declared && !this.carried.has(id))
      this.carried.set(id, { name: this.pool.claim(declared.name), owner });
    return this.carried.get(id)?.name ?? "unknown";
  }

  print(text: TypeText, owner: Owner): string {
    return text.map((part) => (typeof part === "string" ? part : this.spell(part, owner))).join("");
  }

  /** Printing one declaration may call for another, which the loop then reaches too. */
  carriedDeclarations(): Verbatim[] {
    const declarations: Verbatim[] = [];
    for (const [id, { name, owner }] of this.carried) {
      const { doc, keyword, text } = this.model.inlined.get(id)!;
      declarations.push({ kind: "verbatim", name, doc, keyword, text: this.print(text, owner) });
    }
    return declarations;
  }

  imports(): Import[] {
    return [...this.imported]
      .sort(([a], [b]) => compareText(a, b))
      .map(([specifier, locals]) => ({ specifier, names: [...locals] }));
  }

  private spell(name: TypeName, owner: Owner): string {
    switch (name.kind) {
      case "global":
        return this.global(name.name);
      case "import":
        return this.import(name.from, name.name, name.localName);
      case "generated":
        return name.name;
      case "owner":
        return owner[name.role];
      case "inlined":
        return this.carry(name.id, owner);
    }
  }

  private routeTo(file: string, name: string): ImportRoute {
    const key = `${name} ${file}`;
    let route = this.routes.get(key);
    if (!route) {
      const { models, schemas } = this.model;
      this.findRoute ??= importRoutes(
        this.project,
        [...new Set([...models, ...schemas.values()].map(({ location }) => location.file))],
        this.settings.output,
      );
      this.routes.set(key, (route = this.findRoute({ file, name })));
    }
    return route;
  }

  /** `.js` resolves under every setting, so it is left off only where the tsconfig shows that it may be. */
  private specifierOf(file: string): string {
    const { Node10, Bundler } = ts.ModuleResolutionKind;
    const resolution = this.compilerOptions.moduleResolution;
    const bare = resolution === Node10 || resolution === Bundler;
    const path = relativePath(parentOf(this.settings.output), file).replace(
      SOURCE_EXTENSION,
      (_, format: string) => (bare && !format ? "" : `.${format}js`),
    );
    return path.startsWith("../") ? path : `./${path}`;
  }
}
