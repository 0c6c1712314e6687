import type { Failure, Location } from "../../diagnostics/index.js";
import { brokenInput, type Input } from "../input.js";
import { parseShellValue } from "./shell.js";

/** Twice the largest document that MongoDB stores. A record has to fit in memory, several times over. */
const MAX_RECORD_LENGTH = 32 * 2 ** 20;
const LOOKAHEAD = 1024;

/** What stands between records in a copy of the shell: comments, fences, prompts, and its word that there are more. */
const CHATTER =
  /^(?:\/\/.*|\/\*[^]*?\*\/|```\w*|Type "it" for more|\.\.\. \d+ more items?|(?:[\w-][\w .:-]*(?:\[[\w: ]+\] [\w-]+)?)?>.*)/;

export type Sample = Record<string, unknown>;

/**
 * The objects of a file, one at a time, whether they stand alone, a line each or in arrays. Values of the shell come
 * as Extended JSON. While a record is being looked at, `input` stands at its start.
 */
export function* recordsOf(input: Input): Generator<{ sample: Sample; isInArray: boolean }, undefined> {
  let array: { start: Location; needsComma: boolean } | undefined;
  for (let next; (next = skipChatter(input));) {
    if (next === "{" && !array?.needsComma) {
      const text = recordText(input);
      yield { sample: parseJson(text) ?? parseShellRecord(input, text), isInArray: Boolean(array) };
      input.at += text.length;
      if (array) array.needsComma = true;
      continue;
    }
    if (next === "[" && !array) array = { start: input.locate(), needsComma: false };
    else if (next === "]" && array) array = undefined;
    else if (next === "," && array?.needsComma) array.needsComma = false;
    else if (array || !",;".includes(next)) throw unexpected(input, array?.needsComma);
    input.at++;
  }
  if (array) {
    throw brokenInput(
      `The file ends inside the array that starts on line ${array.start.line}.`,
      input.locate(),
    );
  }
}

function unexpected(input: Input, needsComma: boolean | undefined): Failure {
  const found = JSON.stringify(input.ahead(20).split("\n", 1)[0]);
  const wanted = needsComma ? 'a "," or "]" after the record' : "a record, which is an object";
  return brokenInput(`Expected ${wanted}, but found ${found}.`, input.locate());
}

/** Gives the next character that matters, or nothing at the end of the file. */
function skipChatter(input: Input): string | undefined {
  for (;;) {
    const next = input.text[input.at];
    if (next === undefined) {
      if (!input.more()) return undefined;
    } else if ("{}[],".includes(next)) return next;
    else if (/\s/.test(next)) input.at++;
    else {
      const chatter = CHATTER.exec(input.ahead(LOOKAHEAD));
      if (!chatter) return next;
      input.at += chatter[0].length;
    }
  }
}

function recordText(input: Input): string {
  for (;;) {
    const end = endOfRecord(input.text, input.at);
    if (end !== undefined) return input.text.slice(input.at, end);
    if (input.text.length - input.at > MAX_RECORD_LENGTH) {
      const hint = "If it only wraps the records, give their array alone, as jq .data does.";
      throw brokenInput("This record is longer than 32 MB, or is never closed.", input.locate(), hint);
    }
    if (!input.more()) return input.text.slice(input.at);
  }
}

const COMMENT_OR_PATTERN = /\/\/.*|\/\*[^]*?(?:\*\/|$)|\/(?:\\.|\[(?:\\.|[^\]\n\\])*\]|[^/\n\\])*\/?/y;
const code = (character: string): number => character.charCodeAt(0);
const [NEWLINE, SPACE, SLASH, BACKSLASH, COLON] = [code("\n"), code(" "), code("/"), code("\\"), code(":")];
const [DOUBLE_QUOTE, SINGLE_QUOTE, BACKTICK] = [code('"'), code("'"), code("`")];
const [OPEN_BRACE, OPEN_BRACKET, OPEN_PAREN] = [code("{"), code("["), code("(")];
const [CLOSE_BRACE, CLOSE_BRACKET, CLOSE_PAREN] = [code("}"), code("]"), code(")")];

/** Where the object at `start` closes, or where it is plainly broken. Undefined if the text ends first. */
function endOfRecord(text: string, start: number): number | undefined {
  const open: number[] = [];
  let last = COLON;
  for (let at = start; at < text.length; at++) {
    const next = text.charCodeAt(at);
    if (next <= SPACE) continue;
    if (next === DOUBLE_QUOTE || next === SINGLE_QUOTE || next === BACKTICK) {
      for (let inner; ++at < text.length && (inner = text.charCodeAt(at)) !== next;) {
        if (inner === BACKSLASH) at++;
        else if (inner === NEWLINE) return at;
      }
    } else if (next === OPEN_BRACE || next === OPEN_BRACKET || next === OPEN_PAREN) {
      // An object where a key belongs is the next record, so this one was left open.
      if (next === OPEN_BRACE && last !== COLON && open.at(-1) === OPEN_BRACE) return at + 1;
      open.push(next);
    } else if (next === CLOSE_BRACE || next === CLOSE_BRACKET || next === CLOSE_PAREN) {
      open.pop();
      if (open.length === 0) return at + 1;
    } else if (next === SLASH) {
      COMMENT_OR_PATTERN.lastIndex = at;
      at += COMMENT_OR_PATTERN.exec(text)![0].length - 1;
      continue;
    }
    last = next;
  }
  return undefined;
}

function parseJson(text: string): Sample | undefined {
  try {
    return JSON.parse(text) as Sample;
  } catch {
    return undefined;
  }
}

function parseShellRecord(input: Input, text: string): Sample {
  const result = parseShellValue(text);
  if ("value" in result) return result.value as Sample;
  const { message, offset, hint } = result;
  const start = input.locate();
  // Where records take a line each, one that is cut short would put the blame on the next.
  const firstLine = new RegExp(`^.{2,}(?=\\n[ \\t]{${start.column - 1}}\\{)`).exec(text)?.[0];
  if (firstLine && offset > firstLine.length) {
    throw brokenInput("This record is not closed.", input.locate(input.at + firstLine.length));
  }
  const location = input.locate(input.at + Math.min(offset, text.trimEnd().length));
  const record =
    location.line === start.line ? "This record" : `The record that starts on line ${start.line}`;
  throw brokenInput(`${record} cannot be read. ${message}`, location, hint);
}
