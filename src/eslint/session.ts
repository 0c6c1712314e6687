import { loadConfiguration } from "../config/index.js";
import { diskFiles, type StampedFiles } from "../files/index.js";
import { openLinter, type Finding, type Opened } from "../lint/index.js";
import { Inputs, Memo, type Read } from "../memo/index.js";
import { openProject } from "../project/index.js";

/** After a check of every input, the next waits this many times as long as the check took. */
const FULL_CHECK_SPACING = 10;

interface State extends Opened {
  inputs: Inputs<StampedFiles>;
  /** The reads of the config and of the files that define schemas. They are checked again for every linted file. */
  essential: Read[];
  known: Set<string>;
}

/** One project's schemas, kept from one file to the next for as long as what they were read from is unchanged. */
export class Session {
  private readonly memo = new Memo();
  private readonly linted = new Set<string>();
  private unsaved: { file: string; text: string } | undefined;
  private state: State | undefined;
  private nextFullCheck = 0;

  constructor(private readonly root: string) {}

  /** `text` stands in for the file's own, which an editor may not have saved. */
  lint(file: string, text: string): Finding[] {
    const unsaved = text === diskFiles.read(file) ? undefined : { file, text };
    const isSameView = unsaved?.file === this.unsaved?.file && unsaved?.text === this.unsaved?.text;
    this.unsaved = unsaved;
    const state = this.state && isSameView && this.holds(this.state, file) ? this.state : this.open();
    this.linted.add(file);
    // As on the command line, tests and excluded files are left out.
    const isSource = state.known.has(file) || !diskFiles.kind(file);
    const isReadable = state.diagnostics.every(({ severity }) => severity !== "error");
    return isSource && isReadable ? state.linter.lint(file).findings : [];
  }

  /** Whether the inputs are unchanged. A run lints each file once, so a repeated file means an edit or a new run. */
  private holds({ inputs, essential }: State, file: string): boolean {
    const now = new Inputs(this.view(), inputs);
    const started = performance.now();
    if (!this.linted.has(file) && started < this.nextFullCheck)
      return essential.every((read) => now.confirm(read));
    this.linted.clear();
    const holds = [...essential, ...inputs.reads].every((read) => now.confirm(read));
    this.nextFullCheck = performance.now() + (performance.now() - started) * FULL_CHECK_SPACING;
    return holds;
  }

  private open(): State {
    const earlier = this.state?.inputs;
    this.state = undefined;
    const config = new Inputs(diskFiles);
    const { settings } = loadConfiguration(
      { cwd: this.root, config: undefined, options: {} },
      config.tracked,
    );
    const inputs = new Inputs(this.view(), earlier);
    this.memo.sweep();
    const opened = openLinter(openProject(settings, inputs.tracked, this.memo), settings);
    const schemaFiles = new Set(
      [...opened.model.schemas.values()].flatMap((schema) =>
        [schema, ...schema.fields].map(({ location }) => location.file),
      ),
    );
    const essential = [
      ...config.reads,
      ...[...inputs.reads].filter(({ argument }) => schemaFiles.has(argument)),
    ];
    return (this.state = { ...opened, inputs, essential, known: new Set(opened.sources) });
  }

  private view(): StampedFiles {
    const { file, text } = this.unsaved ?? {};
    return {
      ...diskFiles,
      read: (path) => (path === file ? text : diskFiles.read(path)),
      stamp: (path) => (path === file ? undefined : diskFiles.stamp(path)),
    };
  }
}
