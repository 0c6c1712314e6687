import { statSync } from "node:fs";
import type { Settings } from "../config/index.js";
import { withoutOutput, type StampedFiles } from "../files/index.js";
import type * as Pipeline from "../pipeline/index.js";
import { recheck, Recorder, type Input } from "./inputs.js";
import type { Store } from "./store.js";

export interface Order {
  settings: Settings;
  task: Pipeline.Task;
  files: StampedFiles;
  /** Undefined under `--no-cache`. */
  store: Store | undefined;
  onStage(stage: string, detail?: string): void;
}

export interface Built {
  result: Pipeline.Result;
  inputs: Input[];
}

/** Builds only when an input has changed since the last build, be that its own or one in the store. */
export class Builder {
  private readonly installation = identifyInstallation();
  private last: (Built & { key: string }) | undefined;
  private recorder: Recorder | undefined;
  private memory: Pipeline.Memory | undefined;
  private readonly unsaved = new Map<string, () => string | Buffer>();

  /** A builder that is `warm` takes no result from the store, so that its second build is already a quick one. */
  constructor(private readonly warm: boolean) {}

  async build(order: Order): Promise<Built> {
    const { settings, task, store, onStage } = order;
    const files = withoutOutput(order.files, settings.output);
    const key = JSON.stringify([this.installation, settings, task]);

    onStage("checking the cache");
    const known = this.last?.key === key ? this.last : this.warm ? undefined : decode(store?.get(key));
    const verdict = known && recheck(known.inputs, files);
    if (known && typeof verdict === "string") {
      if (verdict === "restamped") this.unsaved.set(key, () => encode(known));
      return known;
    }

    const reason = typeof verdict === "object" ? `${verdict.changed} has changed` : undefined;
    onStage(this.memory ? "rebuilding" : "loading the compiler", reason);
    const { build, Memory } = this.loadPipeline(store);
    const memoryKey = `memory ${key}`;
    const memory = (this.memory ??= new Memory(parse(store?.get(memoryKey)), this.warm));
    const recorder = (this.recorder = new Recorder(files, this.recorder));
    const result = await build({ settings, task, files: recorder, memory, onStage });
    const built = (this.last = { key, result, inputs: recorder.inputs });
    this.unsaved.set(key, () => encode(built)).set(memoryKey, () => JSON.stringify(memory));
    return built;
  }

  /** Apart from `build`, so that the output need not wait for it. */
  save(store: Store): void {
    for (const [key, value] of this.unsaved) store.set(key, value());
    this.unsaved.clear();
  }

  /** A cached run must not load the compiler. */
  private loadPipeline(store: Store | undefined): typeof Pipeline {
    /* eslint-disable @typescript-eslint/no-require-imports */
    if (!this.memory) {
      const { preloadCompiler } = require("./compiler.js") as typeof import("./compiler.js");
      for (const [key, bytecode] of preloadCompiler(store)) this.unsaved.set(key, bytecode);
    }
    return require("../pipeline/index.js") as typeof Pipeline;
    /* eslint-enable @typescript-eslint/no-require-imports */
  }
}

/**
 * Changes with every install or build of mtgen, which a version number does not when it comes from git, and with an
 * update of the libraries that shape the output.
 */
function identifyInstallation(): string[] {
  const manifests = ["@ts-morph/common", "prettier"].map((name) => require.resolve(`${name}/package.json`));
  return [__filename, ...manifests].map((path) => `${path}:${statSync(path).ctimeMs}`);
}

/** The text follows the JSON rather than sitting in it, which spares escaping it. */
function encode({ result: { text, ...rest }, inputs }: Built): string {
  return `${JSON.stringify({ result: rest, inputs })}\n${text ?? ""}`;
}

function decode(bytes: Buffer | undefined): Built | undefined {
  if (!bytes) return undefined;
  const end = bytes.indexOf("\n");
  const { result, inputs } = parse<Built>(bytes.subarray(0, end)) as Built;
  return { result: { ...result, text: bytes.toString("utf8", end + 1) || undefined }, inputs };
}

function parse<T>(bytes: Buffer | undefined): T | undefined {
  return bytes && (JSON.parse(bytes.toString()) as T);
}
