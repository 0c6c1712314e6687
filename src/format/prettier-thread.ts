import { availableParallelism } from "node:os";
import { libraries, type Files } from "../files/index.js";
import { configFilesFor, isPrettierIgnored } from "./config-files.js";

export type Prettier = { format: ReturnType<typeof libraries.prettier> } & ReturnType<
  typeof libraries.prettierConfig
>;

export interface Request {
  method: keyof Prettier;
  given: unknown[];
}

export type Response = { answer: unknown } | { error: unknown };

let threaded: Prettier | undefined;

/** Prettier in this thread, loaded at first use. */
export const local = {
  format: (...given) => libraries.prettier()(...given),
  resolveConfig: (...given) => libraries.prettierConfig().resolveConfig(...given),
  resolveConfigFile: (...given) => libraries.prettierConfig().resolveConfigFile(...given),
} satisfies Prettier as Prettier;

export function prettier(): Prettier {
  return threaded ?? local;
}

/** Prettier takes as long to load as a small project takes to read, so where it will be needed, another core can. */
export function startPrettierThread(files: Files, output: string): void {
  if (threaded || availableParallelism() < 2) return;
  if (configFilesFor(files, output).length === 0 || isPrettierIgnored(files, output)) return;
  const { Worker } = libraries.workerThreads();
  const worker = new Worker(`${__dirname}/prettier-worker.js`, { execArgv: [] });
  /** The worker answers in order. Without a response, it has failed. */
  const waiting: ((response?: Response) => void)[] = [];
  worker.on("message", (response: Response) => {
    waiting.shift()?.(response);
    if (waiting.length === 0) worker.unref();
  });
  worker
    .on("error", () => {})
    .on("exit", () => {
      threaded = undefined;
      for (const resolve of waiting.splice(0)) resolve();
    });
  worker.unref();

  async function call(method: keyof Prettier, given: unknown[]): Promise<unknown> {
    const response =
      threaded &&
      (await new Promise<Response | undefined>((resolve) => {
        waiting.push(resolve);
        worker.ref();
        worker.postMessage({ method, given } satisfies Request);
      }));
    if (!response) return Reflect.apply(local[method], undefined, given);
    if ("error" in response) throw response.error;
    return response.answer;
  }
  const methods = Object.keys(local) as (keyof Prettier)[];
  threaded = Object.fromEntries(
    methods.map((method) => [method, (...given: unknown[]) => call(method, given)]),
  ) as unknown as Prettier;
}
