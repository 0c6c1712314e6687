import {
  docComment,
  key,
  printedType,
  printMember,
  printStatement,
  type Block,
  type Member,
  type Property,
  type Type,
} from "../dts/index.js";
import type { PrettierOptions } from "./prettier-config.js";
import { isSimpleSignature, isSimpleType } from "./simple-types.js";

// Most of an output is members such as `age?: number | null;`. Where one fits on its line, Prettier changes nothing
// in it but the indentation, the quotes and the semicolon, so it need not see them.

/** Stands for a run of simple members, and is no longer than any of them. */
const PLACEHOLDER: Property = { name: "$", type: "0" };
const PLACEHOLDER_FROM_PRETTIER = /^([ \t]+)\$: 0(;?)$/gm;

/** A member's lines, without indentation. */
interface Lines {
  doc: string[];
  code: string[];
}

/** Code with a placeholder for each run of simple members, and those runs. */
interface Abridged {
  rest: string;
  runs: Lines[][];
}

/** Takes the simple members out of a declaration before Prettier formats it, and puts them back afterwards. */
export class SimpleMembers {
  constructor(private readonly options: PrettierOptions) {}

  takeOut({ text, statements }: Block): Abridged {
    const statement = statements?.length === 1 ? statements[0] : undefined;
    const runs: Lines[][] = [];
    if (statement?.kind === "interface")
      return {
        rest: printStatement({ ...statement, members: this.abridge(statement.members, 1, runs) }),
        runs,
      };
    if (statement?.kind === "alias")
      return { rest: printStatement({ ...statement, type: this.abridgeType(statement.type, runs) }), runs };
    return { rest: text, runs };
  }

  /** Undefined where Prettier has done more to a placeholder, or left a member too little room. */
  putBack(printed: string, runs: Lines[][]): string | undefined {
    const { semi = true, singleQuote, useTabs, tabWidth = 2 } = this.options;
    let [count, isSound] = [0, true];
    const whole = printed.replace(PLACEHOLDER_FROM_PRETTIER, (_, indent: string, ending: string) => {
      const depth = useTabs ? indent.length : indent.length / Number(tabWidth);
      const restyle = (line: string): string => {
        isSound &&= this.fits(line, depth) && Boolean(ending) === semi;
        return (singleQuote ? line.replaceAll('"', "'") : line).slice(0, -1) + ending;
      };
      const lines = (runs[count++] ?? []).flatMap(({ doc, code }) => [...doc, ...code.map(restyle)]);
      return indent + lines.join(`\n${indent}`);
    });
    return isSound && count === runs.length ? whole : undefined;
  }

  private abridgeType(type: Type, runs: Lines[][]): Type {
    if (typeof type === "string") return type;
    if (type.kind === "intersection")
      return { ...type, parts: type.parts.map((part) => this.abridgeType(part, runs)) };
    if (type.kind !== "object" || (type.isInline && type.members.length === 1)) return type;
    return { kind: "object", members: this.abridge(type.members, 1, runs) };
  }

  private abridge<Each extends Member>(members: Each[], depth: number, runs: Lines[][]): (Each | Property)[] {
    let run: Lines[] | undefined;
    return members.flatMap((member): Each | Property | [] => {
      const code = isSimple(member) ? printMember({ ...member, doc: undefined }).split("\n") : undefined;
      if (code?.every((line) => this.fits(line, depth))) {
        const lines = { doc: docComment(member.doc).split("\n").slice(0, -1), code };
        if (run) return (run.push(lines), []);
        runs.push((run = [lines]));
        return PLACEHOLDER;
      }
      run = undefined;
      if (!("type" in member) || typeof member.type === "string") return member;
      return { ...member, type: this.abridge(member.type, depth + 1, runs) };
    });
  }

  private fits(line: string, depth: number): boolean {
    const { semi = true, printWidth = 80, tabWidth = 2 } = this.options;
    return depth * Number(tabWidth) + line.length - (semi ? 0 : 1) <= Number(printWidth);
  }
}

function isSimple(member: Member): boolean {
  // A key that needs quotes may have Prettier quote the others.
  if (key(member.name) !== member.name) return false;
  if ("signature" in member) return isSimpleSignature(member.signature);
  const { type, accepts } = member;
  return typeof type === "string" && isSimpleType(printedType(member)) && (!accepts || isSimpleType(accepts));
}
