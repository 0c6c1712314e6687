/* eslint-disable @typescript-eslint/no-require-imports -- a cached run loads only the modules that it needs */
import { Builder } from "../cache/index.js";
import type { CommandOptions } from "../config/index.js";
import { absolutePath, diskFiles } from "../files/index.js";
import { parseArguments } from "./arguments.js";
import { diagnosticOf } from "./outcome.js";
import { report } from "./reporters.js";
import { runOnce } from "./run.js";

/** Runs the command, and gives its exit code. */
export async function main(args: string[]): Promise<number> {
  const cwd = diskFiles.realPath(absolutePath("."));
  try {
    const invocation = parseArguments(args, cwd);
    switch (invocation.command) {
      case "help":
        process.stdout.write((require("./help.js") as typeof import("./help.js")).HELP);
        return 0;
      case "version":
        process.stdout.write(`${(require("../../package.json") as { version: string }).version}\n`);
        return 0;
      case "init":
        return await (require("./init.js") as typeof import("./init.js")).init(invocation);
      case "adopt":
        return await (require("./adopt.js") as typeof import("./adopt.js")).adopt(
          invocation.request,
          invocation,
        );
      case "scaffold":
        return await (require("./scaffold.js") as typeof import("./scaffold.js")).scaffold(
          invocation.request,
          invocation.scaffold!,
        );
      case "lint":
      case "generate":
      case "diagram": {
        if (invocation.watch)
          return await (require("./watch.js") as typeof import("./watch.js")).watch(invocation);
        const builder = new Builder(false);
        const { outcome, command, store } = await runOnce(invocation, builder, 0);
        report(outcome, command, cwd);
        if (store) builder.save(store);
        return outcome.exitCode;
      }
    }
  } catch (error) {
    const diagnostics = [diagnosticOf(error)];
    report(
      { status: "failed", exitCode: 2, diagnostics, milliseconds: 0 },
      { reporter: reporterIn(args) },
      cwd,
    );
    return 2;
  }
}

/** A program that asked for JSON gets it even when the other arguments cannot be parsed. */
function reporterIn(args: string[]): CommandOptions["reporter"] {
  return /(?:^| )--reporter[ =](json|github)(?: |$)/.exec(args.join(" "))?.[1] as CommandOptions["reporter"];
}
