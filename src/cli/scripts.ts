import type { Request } from "../config/index.js";
import { Failure } from "../diagnostics/index.js";
import { parseArguments } from "./arguments.js";

const PROGRAMS = ["mtgen", "mongoose-tsgen", "montype"];
const TOKEN = /[&|;<>]+|(?:"[^"]*"|'[^']*'|[^\s&|;<>])+/g;

/**
 * What the package.json scripts that generate types ask for. Undefined where they differ, since putting one's
 * arguments in the config would change what another does.
 */
export function scriptedRequest(scripts: Record<string, unknown>, cwd: string): Request | undefined {
  const requests = Object.values(scripts)
    .flatMap((script) => commandsIn(String(script)))
    .flatMap((words) => {
      const program = words.findIndex((word) => PROGRAMS.includes(word));
      // `npm run mtgen` names a script, not the program.
      return program < 0 || words[program - 1] === "run" ? [] : requestOf(words.slice(program + 1), cwd);
    });
  const [first] = requests;
  return requests.every((each) => JSON.stringify(each) === JSON.stringify(first)) ? first : undefined;
}

function commandsIn(script: string): string[][] {
  const commands: string[][] = [[]];
  for (const token of script.match(TOKEN) ?? []) {
    if (/^[&|;<>]/.test(token)) commands.push([]);
    else commands.at(-1)?.push(token.replace(/(["'])(.*?)\1/g, "$2"));
  }
  return commands;
}

function requestOf(args: string[], cwd: string): Request[] {
  try {
    const { command, request } = parseArguments(args, cwd);
    const { dryRun: _dryRun, debug: _debug, reporter: _reporter, ...options } = request.options;
    return command === "generate" ? [{ ...request, options }] : [];
  } catch (error) {
    if (error instanceof Failure) return [];
    throw error;
  }
}
