import type { PrettierOptions } from "./prettier-config.js";

// Most of an output is members such as `age?: number | null;`. Where one fits on its line, Prettier changes nothing
// in it but the indentation, the quotes and the semicolon, so it need not see them.

/** Stands for a run of simple members, and is no longer than any of them. */
const PLACEHOLDER = "$: 0;";
const PRINTED_PLACEHOLDER = /^([ \t]+)\$: 0(;?)$/gm;

const COMMENT = /^(\/\*\*( .*\*\/)?|\*( .*\S)?|\*\/)$/;
const LITERAL = /"[ !#-&(-[\]-~]*"|`\$\{[\w.]+\}`|\{\}|(?<![\w$.])\d+(?![\w.])/g;
const NAME = /(?<![\w$])(?!readonly |^[gs]et )[A-Za-z_$][\w$]*(?:\.[A-Za-z_$][\w$]*)*/g;
const MEMBER = /^(?:(?:readonly )?N\??: [NUI]|(?:[gs]et )?N\??\((?:P(?:, P)*)?\)(?:: [NUI])?);$/;

/** Each reduces a kind of type to a letter: `N` needs no parentheses, `U` is a union and `I` an intersection. */
const REDUCTIONS: [RegExp, string][] = [
  [/N\[N?\]|N<[NUI](?:, [NUI])*>|(?<!N\??)\([UI]\)\[\]/g, "N"],
  [/(?<=[:,] |[<(])N(?: \| N)+(?=[,;>)])/g, "U"],
  [/(?<=[:,] |[<(])N(?: & N)+(?=[,;>)])/g, "I"],
  [/(?<=: )readonly N(?=[,;)])/g, "N"],
  [/(?<=\(|, )(?:\.\.\.)?N\??: [NUI](?=[,)])/g, "P"],
];

/** Whether a line, less its indentation, is a member that is spaced and bracketed as Prettier would have it. */
function isSimple(line: string): boolean {
  // A key that needs quotes may have Prettier quote the others.
  if (/^((readonly|[gs]et) )?["\d]|^new\b|[^ -~]/.test(line)) return false;
  let shape = line.replace(LITERAL, "x").replace(NAME, "N");
  for (let before = ""; before !== shape;) {
    before = shape;
    for (const [pattern, letter] of REDUCTIONS) shape = shape.replace(pattern, letter);
  }
  return MEMBER.test(shape);
}

/** Code with a placeholder for each run of simple members, and the lines of each run. */
export interface Abridged {
  rest: string;
  runs: string[][];
}

/** Takes the simple members out of code before Prettier formats it, and puts them back afterwards. */
export class SimpleMembers {
  private readonly verdicts = new Map<string, boolean>();

  constructor(private readonly options: PrettierOptions) {}

  takeOut(code: string): Abridged {
    const rest: string[] = [];
    const runs: string[][] = [];
    let run: string[] | undefined;
    let comments: string[] = [];
    let isAtMember = false;
    for (const line of code.split("\n")) {
      const content = line.trimStart();
      const depth = line.length - content.length;
      if (isAtMember && depth > 0 && COMMENT.test(content)) {
        comments.push(line);
      } else if (isAtMember && depth > 0 && this.isSimple(content) && this.fits(content, depth / 2)) {
        if (!run) {
          runs.push((run = []));
          rest.push(line.slice(0, depth) + PLACEHOLDER);
        }
        for (const comment of comments) run.push(comment.trimStart().replace(/^\*/, " *"));
        run.push(content);
        comments = [];
      } else {
        rest.push(...comments, line);
        [run, comments] = [undefined, []];
        isAtMember = /[{;]$/.test(line);
      }
    }
    return { rest: [...rest, ...comments].join("\n"), runs };
  }

  /** Undefined where Prettier has done more to a placeholder, or left a member too little room. */
  putBack(printed: string, runs: string[][]): string | undefined {
    const { semi = true, singleQuote, useTabs, tabWidth = 2 } = this.options;
    let [count, isSound] = [0, true];
    const whole = printed.replace(PRINTED_PLACEHOLDER, (_, indent: string, ending: string) => {
      const depth = useTabs ? indent.length : indent.length / Number(tabWidth);
      const lines = (runs[count++] ?? []).map((line) => {
        if (!line.endsWith(";") || /^[ /]/.test(line)) return indent + line;
        isSound &&= this.fits(line, depth) && Boolean(ending) === semi;
        return indent + (singleQuote ? line.replaceAll('"', "'") : line).slice(0, -1) + ending;
      });
      return lines.join("\n");
    });
    return isSound && count === runs.length ? whole : undefined;
  }

  private fits(member: string, depth: number): boolean {
    const { semi = true, printWidth = 80, tabWidth = 2 } = this.options;
    return depth * Number(tabWidth) + member.length - (semi ? 0 : 1) <= Number(printWidth);
  }

  private isSimple(line: string): boolean {
    let verdict = this.verdicts.get(line);
    if (verdict === undefined) this.verdicts.set(line, (verdict = isSimple(line)));
    return verdict;
  }
}
