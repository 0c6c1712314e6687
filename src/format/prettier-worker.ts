// Runs Prettier on a thread of its own, and answers each request in turn.
import { parentPort } from "node:worker_threads";
import { local, type Request, type Response } from "./prettier-thread.js";

const SAMPLE = `/** A. */\nexport interface A extends B<"c" | D[], E & {}> { get f(): G; h?(i: J): K }\ntype L = M<N>;`;

async function respond({ method, given }: Request): Promise<Response> {
  try {
    return { answer: await Reflect.apply(local[method], undefined, given) };
  } catch (error) {
    return { error: new Error((error as Error).message) };
  }
}

// This loads both halves of Prettier, and has their code compiled.
let last: Promise<unknown> = Promise.all([import("prettier"), local.format(SAMPLE, {}, "babel-ts")]);
parentPort?.on("message", (request: Request) => {
  last = last.then(async () => parentPort?.postMessage(await respond(request)));
});
