import type { ts } from "@ts-morph/common";
import { dependenciesOf, emitsDeclarations } from "../../checks/index.js";
import type { Settings } from "../../config/index.js";
import { isDeclarationFile, parentOf, type StampedFiles } from "../../files/index.js";
import { includes, type Package, type Project, type Tsconfig } from "../../project/index.js";
import { builtDeclarations, Compilation, type DeclarationTrees, type ProgramKind } from "./compilation.js";
import type { Texts } from "./overlay.js";

/** A tsconfig that trials check. */
export interface Target {
  compilation: Compilation;
  /** The program as it is today. */
  baseline: ts.Program;
}

export type ProgramOf = (target: Target) => ts.Program | undefined;

interface Compiled {
  program: ts.Program;
  /** The declarations of the workspaces that it depends on, built in memory. */
  built: Texts;
}

interface CodebaseSource {
  /** Each after those that it depends on. The first is the main one. */
  tsconfigs: Tsconfig[];
  settings: Settings;
  project: Project;
  files: StampedFiles;
  /** The files that make models. A compilation that has none of them, nor the output, is not checked. */
  modelFiles: string[];
  /** An older output that the new one replaces. */
  formerOutput: string | undefined;
  /** The output's text, for a project that imports it but has not generated it yet. */
  draft: string;
}

/** All the compilations that the output can change: the project's own, and those of the workspaces that use it. */
export class Codebase {
  readonly targets: Target[] = [];
  private compilations: Compilation[] = [];
  /** The compilations that have the output as a root file in a trial. */
  private readonly withOutput = new Set<Compilation>();

  constructor(private readonly source: CodebaseSource) {
    const { settings, files, modelFiles, formerOutput, draft } = source;
    const generated = [settings.output, ...(formerOutput ? [formerOutput] : [])];
    const trees: DeclarationTrees = new Map();
    for (const tsconfig of source.tsconfigs) {
      const compilation = new Compilation(tsconfig, settings, files, generated, trees);
      if (!this.isCovered(compilation)) this.compilations.push(compilation);
    }
    const exists = generated.some((file) => files.kind(file) === "file");
    const programOf = this.programs(new Map(exists ? [] : [[settings.output, draft]]), "baseline");
    for (const compilation of this.compilations) {
      const { program, built } = programOf(compilation);
      // Under project references, tsc swaps the models' sources for their declarations, which import a `.ts` output.
      const isReferencing =
        !isDeclarationFile(settings.output) &&
        compilation.tsconfig.references.includes(source.tsconfigs[0]?.path ?? "") &&
        modelFiles.some((file) => program.getSourceFile(file));
      if (isReferencing || includes(compilation.tsconfig, settings.output)) this.withOutput.add(compilation);
      const isAffected =
        this.targets.length === 0 ||
        this.withOutput.has(compilation) ||
        [...modelFiles, ...generated, ...built.keys()].some((file) => program.getSourceFile(file));
      if (isAffected) this.targets.push({ compilation, baseline: program });
    }
    this.compilations = this.targets.map(({ compilation }) => compilation);
  }

  get main(): Target {
    return this.targets[0] as Target;
  }

  /** Whether any file of the project imports the output. */
  get importsOutput(): boolean {
    const { settings, formerOutput = settings.output } = this.source;
    return this.targets.some(({ baseline }) => baseline.getSourceFile(formerOutput));
  }

  /** The compilations that have the models' sources without the output, and so do not get the generated types. */
  get unreached(): Compilation[] {
    const { modelFiles, settings, formerOutput = settings.output } = this.source;
    return this.targets
      .filter(({ compilation, baseline }) => {
        const hasOutput = this.withOutput.has(compilation) || baseline.getSourceFile(formerOutput);
        return !hasOutput && modelFiles.some((file) => baseline.getSourceFile(file));
      })
      .map(({ compilation }) => compilation);
  }

  /**
   * The programs of the project with these texts written, each made when it is first asked for. Undefined for a
   * target that compiles none of the texts, and so is as it was. Under `importsOutput`, the unreached configs get the
   * output too.
   */
  trial(texts: Texts, importsOutput = false): ProgramOf {
    const { formerOutput } = this.source;
    const changes = formerOutput ? new Map(texts).set(formerOutput, undefined) : texts;
    const withOutput = new Set([...this.withOutput, ...(importsOutput ? this.unreached : [])]);
    const programOf = this.programs(changes, "trial", withOutput);
    return ({ compilation, baseline }) => {
      const isChanged =
        withOutput.has(compilation) ||
        this.producersOf(compilation).length > 0 ||
        [...changes.keys()].some((file) => baseline.getSourceFile(file));
      return isChanged ? programOf(compilation).program : undefined;
    };
  }

  /** A `tsconfig.build.json` often only leaves files out of `tsconfig.json`, and then need not be checked too. */
  private isCovered({ rootNames, tsconfig }: Compilation): boolean {
    return this.compilations.some((earlier) => {
      const roots = new Set(earlier.rootNames);
      const addsBuild = emitsDeclarations(tsconfig) && !emitsDeclarations(earlier.tsconfig);
      return !addsBuild && rootNames.every((file) => roots.has(file));
    });
  }

  /** The earlier compilations whose built declarations this one may import. */
  private producersOf(consumer: Compilation): Compilation[] {
    const { packages } = this.source.project;
    const packageOf = ({ tsconfig }: Compilation): Package | undefined =>
      packages.enclosing(parentOf(tsconfig.path));
    const own = packageOf(consumer);
    return this.compilations.slice(0, this.compilations.indexOf(consumer)).filter((each) => {
      const isBuilt =
        emitsDeclarations(each.tsconfig) && (each.options.declarationDir ?? each.options.outDir);
      return isBuilt && own && dependenciesOf(own).includes(String(packageOf(each)?.manifest.name));
    });
  }

  /** A package sees another through its built declarations, so those are built in memory first. */
  private programs(
    texts: Texts,
    kind: ProgramKind,
    withOutput: ReadonlySet<Compilation> = new Set(),
  ): (of: Compilation) => Compiled {
    const programs = new Map<Compilation, Compiled>();
    const declarations = new Map<Compilation, Texts>();
    const builtBy = (compilation: Compilation): Texts => {
      if (!declarations.has(compilation))
        declarations.set(compilation, builtDeclarations(programOf(compilation).program));
      return declarations.get(compilation) as Texts;
    };
    const programOf = (compilation: Compilation): Compiled => {
      let made = programs.get(compilation);
      if (!made) {
        const built = new Map(
          this.producersOf(compilation).flatMap((each) => [...programOf(each).built, ...builtBy(each)]),
        );
        const roots = withOutput.has(compilation) ? [this.source.settings.output] : [];
        made = { program: compilation.program(new Map([...built, ...texts]), kind, roots), built };
        programs.set(compilation, made);
      }
      return made;
    };
    return programOf;
  }
}
