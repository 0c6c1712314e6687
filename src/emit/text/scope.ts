import { ts } from "@ts-morph/common";
import type { Settings } from "../../config/index.js";
import { compareText } from "../../diagnostics/index.js";
import { parentOf, relativePath } from "../../files/index.js";
import {
  configuredType,
  type InlinedType,
  type ModuleName,
  type OwnerRole,
  type TypeName,
  type TypeText,
} from "../../model/index.js";
import type { Project } from "../../project/index.js";
import type { Trail } from "../trail.js";
import type { NamePool } from "./name-pool.js";
import { docComment, literal } from "./syntax.js";

export type Owner = Record<OwnerRole, string>;

const SOURCE_EXTENSION = /(?:\.d)?\.([cm]?)[jt]sx?$/;

/** The names that the generated file refers to. It imports or carries each on first use, clear of all others. */
export class Scope {
  readonly compilerOptions: ts.CompilerOptions;
  /** Set while all that one schema's printing depends on is noted. */
  trail: Trail | undefined;
  /** Local names by specifier, then by exported name. */
  private readonly imported = new Map<string, Map<string, string>>();
  private readonly globals = new Map<string, string>();
  private readonly carried = new Map<string, { name: string; owner: Owner }>();

  constructor(
    private readonly pool: NamePool,
    private readonly inlined: Map<string, InlinedType>,
    private readonly settings: Settings,
    private readonly project: Project,
  ) {
    this.compilerOptions = project.tsconfigs.governing(parentOf(settings.output))[0]?.options ?? {};
  }

  global(name: string): string {
    let spelled = this.globals.get(name);
    if (!spelled) {
      spelled = this.pool.has(name) ? `globalThis.${name}` : this.pool.claim(name);
      this.globals.set(name, spelled);
    }
    this.trail?.receive(spelled, "global", name);
    return spelled;
  }

  import(from: ModuleName, name: string, localName: string = name): string {
    const specifier = "file" in from ? this.specifierOf(from.file) : from.package;
    const whole = name === "default" || name === "*";
    if (specifier === "mongoose") return whole ? "mongoose" : `mongoose.${name}`;
    const locals = this.imported.get(specifier) ?? new Map<string, string>();
    this.imported.set(specifier, locals);
    const local = locals.get(name) ?? this.pool.claim(whole && localName === name ? "Imported" : localName);
    locals.set(name, local);
    this.trail?.receive(local, "import", from, name, localName);
    return local;
  }

  configured(type: string): string {
    // The imports follow from the type, and from where its module is found today.
    const { trail } = this;
    this.trail = undefined;
    const spelled = configuredType(type, this.settings.root, this.project)
      .map((part) => (typeof part === "string" ? part : this.import(part.from, part.name)))
      .join("");
    this.trail = trail;
    trail?.receive(spelled, "configured", type);
    return spelled;
  }

  /** The name of a declaration that the file has to carry. */
  carry(id: string, owner: Owner): string {
    const declared = this.inlined.get(id);
    if (declared && !this.carried.has(id))
      this.carried.set(id, { name: this.pool.claim(declared.name), owner });
    const name = this.carried.get(id)?.name ?? "unknown";
    this.trail?.receive(name, "carried", id, owner);
    return name;
  }

  print(text: TypeText, owner: Owner): string {
    return text.map((part) => (typeof part === "string" ? part : this.spell(part, owner))).join("");
  }

  /** Printing one declaration may call for another, which the loop then reaches too. */
  carriedDeclarations(): string[] {
    const declarations: string[] = [];
    for (const [id, { name, owner }] of this.carried) {
      const { doc, keyword, text } = this.inlined.get(id)!;
      declarations.push(`${docComment(doc)}export ${keyword} ${name}${this.print(text, owner)}`);
    }
    return declarations;
  }

  importLines(): string[] {
    return [...this.imported]
      .sort(([a], [b]) => compareText(a, b))
      .flatMap(([specifier, locals]) => {
        const named = [...locals]
          .filter(([name]) => name !== "default" && name !== "*")
          .map(([name, local]) => (name === local ? name : `${name} as ${local}`))
          .sort(compareText);
        const clauses = [
          locals.get("default"),
          locals.has("*") && `* as ${locals.get("*")}`,
          named.length > 0 && `{ ${named.join(", ")} }`,
        ];
        return clauses.filter(Boolean).map((clause) => `import type ${clause} from ${literal(specifier)};`);
      });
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
