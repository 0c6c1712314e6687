import { RegExpParser, type AST } from "@eslint-community/regexpp";
import type { Pattern } from "../../model/index.js";
import { afterSetters } from "../rules/passes.js";
import type { BuiltInSetter } from "../rules/rule.js";

/** JSON Schema has JavaScript's patterns under the `u` flag and no other. MongoDB has PCRE. */
export type Dialect = "unicode" | "pcre";

interface Respelled {
  /** Undefined where the dialect cannot say the same. */
  source?: string;
  notes: string[];
}

type Atom = AST.Character | AST.CharacterSet | AST.CharacterClass;

const WHITE_SPACE = [..." \t\n\v\f\r\u00a0\u1680\u2000\u2028\u2029\u202f\u205f\u3000\ufeff"];
const CONTROLS: Record<string, string> = { "\t": "\\t", "\n": "\\n", "\r": "\\r", "\f": "\\f" };

class Inexpressible extends Error {}

/** A pattern without flags that a text matches when the result of these setters on it matches the given one. */
export function respell(pattern: Pattern, dialect: Dialect, setters: BuiltInSetter[]): Respelled {
  try {
    return new Speller(pattern, dialect, setters).run();
  } catch (error) {
    if (!(error instanceof Inexpressible || error instanceof SyntaxError)) throw error;
    return {
      notes: [
        `The pattern /${pattern.source}/${pattern.flags} cannot be written in this format, and is not checked.`,
      ],
    };
  }
}

class Speller {
  private readonly notes = new Set<string>();
  /** The setter that runs last decides the case. */
  private readonly recase: BuiltInSetter[];
  private readonly ignoresCase: boolean;
  private matchesSpace = false;
  private looksAround = false;
  private anchors = 0;
  /** What stands for `^` and `$`. */
  private edges = ["^", "$"];

  constructor(
    private readonly pattern: Pattern,
    private readonly dialect: Dialect,
    private readonly setters: BuiltInSetter[],
  ) {
    this.recase = setters.filter((each) => each !== "trim").slice(-1);
    this.ignoresCase = this.recase.length > 0 || pattern.flags.includes("i");
  }

  run(): Respelled {
    const { source, flags } = this.pattern;
    const mode = { unicode: flags.includes("u"), unicodeSets: flags.includes("v") };
    const { alternatives } = new RegExpParser().parsePattern(source, 0, source.length, mode);
    if (flags.includes("m")) this.edges = ["(?<![^\\n\\r\u2028\u2029])", "(?![^\\n\\r\u2028\u2029])"];
    const spell = (): string =>
      flags.includes("y") ? `^(?:${this.choice(alternatives)})` : this.choice(alternatives);
    const plain = spell();
    return {
      source: this.setters.includes("trim") && this.allowPadding(alternatives) ? spell() : plain,
      notes: [...this.notes],
    };
  }

  /** Lets the anchors take the white space that `trim` takes off. False where that would mean something else. */
  private allowPadding(alternatives: AST.Alternative[]): boolean {
    const isAnchor = (node: AST.Element | undefined, kind: string): boolean =>
      node?.type === "Assertion" && node.kind === kind;
    const isWhole =
      this.anchors === alternatives.length * 2 &&
      alternatives.every(
        ({ elements }) => isAnchor(elements[0], "start") && isAnchor(elements.at(-1), "end"),
      );
    const isPlain = !this.looksAround && !/[my]/.test(this.pattern.flags);
    if (isPlain && !this.matchesSpace) this.edges = ["^\\s*", "\\s*$"];
    else if (isPlain && isWhole) this.edges = ["^\\s*(?!\\s)", "(?<!\\s)\\s*$"];
    else
      this.notes.add(
        "Mongoose trims the text before it tests the pattern, which here is tested on the text as it is.",
      );
    return this.edges[0]!.startsWith("^\\s");
  }

  private choice(alternatives: AST.Alternative[]): string {
    return alternatives.map(({ elements }) => elements.map((each) => this.element(each)).join("")).join("|");
  }

  private element(node: AST.Element): string {
    switch (node.type) {
      case "Character":
      case "CharacterSet":
      case "CharacterClass":
        return this.atom(node);
      case "Quantifier": {
        const inner = this.element(node.element);
        return (
          (node.element.type === "Assertion" ? `(?:${inner})` : inner) +
          node.raw.slice(node.element.raw.length)
        );
      }
      case "Group":
        if (node.modifiers) throw new Inexpressible();
        return `(?:${this.choice(node.alternatives)})`;
      case "CapturingGroup":
        return `(${node.name === null ? "" : `?<${node.name}>`}${this.choice(node.alternatives)})`;
      case "Backreference":
        if (this.ignoresCase) throw new Inexpressible();
        return `(?:${node.raw})`;
      case "Assertion":
        return this.assertion(node);
      case "ExpressionCharacterClass":
        throw new Inexpressible();
    }
  }

  private assertion(node: AST.Assertion): string {
    if (node.kind === "word") return node.raw;
    if (node.kind === "lookahead" || node.kind === "lookbehind") {
      const isBehind = node.kind === "lookbehind";
      // PCRE looks behind only by a fixed length.
      if (isBehind && this.dialect === "pcre" && /[*+?{|]/.test(node.raw.slice(4))) throw new Inexpressible();
      this.looksAround = true;
      return `(?${isBehind ? "<" : ""}${node.negate ? "!" : "="}${this.choice(node.alternatives)})`;
    }
    this.anchors++;
    if (node.kind === "end") this.noteDialect();
    return this.edges[Number(node.kind === "end")]!;
  }

  private atom(node: Atom): string {
    const raw = node.type === "Character" ? `[${escaped(node.value, true, "unicode")}]` : node.raw;
    const tester = (flags: string): ((text: string) => boolean) => {
      const unicode = node.type === "Character" && node.value > 0xffff ? "u" : "";
      const expression = new RegExp(
        `^${raw}$`,
        [...new Set(flags.replace(/[^isuv]/g, "") + unicode)].join("").replace("vu", "v"),
      );
      return (text) => expression.test(text);
    };
    const [meant, written] = [tester(this.pattern.flags), tester(this.pattern.flags.replace("i", ""))];
    this.matchesSpace ||= WHITE_SPACE.some(meant);
    const isCounted =
      node.parent.type !== "Quantifier" || node.parent.max !== Infinity || node.parent.min > 1;
    if (isCounted && !/[uv]/.test(this.pattern.flags) && meant("\ud83d")) this.notes.add(CODE_UNITS);

    const differing = this.ignoresCase
      ? casedLetters().filter((each) => meant(afterSetters(each, this.recase)) !== written(each))
      : [];
    const [added, removed] = [differing.filter((each) => !written(each)), differing.filter(written)].map(
      (each) => this.ranges(each),
    );

    const negate = node.type === "CharacterClass" && node.negate;
    const [more, less] = negate ? [removed, added] : [added, removed];
    if (node.type === "CharacterSet" && node.kind === "any") {
      if (this.pattern.flags.includes("s")) return "[\\s\\S]";
      this.noteDialect();
      return ".";
    }
    const items =
      node.type === "CharacterClass"
        ? node.elements.map((each) => this.item(each)).join("")
        : this.item(node);
    let spelled = `[${negate ? "^" : ""}${items}${more}]`;
    if (items === "") spelled = negate ? "[\\s\\S]" : "[^\\s\\S]";
    else if (node.type !== "CharacterClass" && !more)
      spelled = node.type === "Character" ? escaped(node.value, false, this.dialect) : items;
    if (!less) return spelled;
    return negate ? `(?:${spelled}|[${less}])` : `(?:(?![${less}])${spelled})`;
  }

  private item(node: AST.CharacterClassElement | AST.CharacterSet): string {
    switch (node.type) {
      case "Character":
        if (node.value >= 0xd800 && node.value <= 0xdfff) throw new Inexpressible();
        return escaped(node.value, true, this.dialect);
      case "CharacterClassRange":
        return `${this.item(node.min)}-${this.item(node.max)}`;
      case "CharacterSet":
        if (node.kind === "space") this.noteDialect();
        // Of the properties, PCRE shares only the short names of the general categories.
        if (
          node.kind === "property" &&
          (node.strings || (this.dialect === "pcre" && !/^\\p\{[A-Z][a-z]?\}$/i.test(node.raw)))
        )
          throw new Inexpressible();
        return node.raw;
      default:
        throw new Inexpressible();
    }
  }

  /** The letters, which are in order, as the inside of a class. */
  private ranges(letters: string[]): string {
    const codes = letters.map((each) => each.charCodeAt(0));
    return codes
      .map((code, index) => {
        const [follows, leads] = [codes[index - 1] === code - 1, codes[index + 1] === code + 1];
        if (follows && leads) return "";
        return (follows && codes[index - 2] === code - 2 ? "-" : "") + escaped(code, true, this.dialect);
      })
      .join("");
  }

  private noteDialect(): void {
    if (this.dialect === "pcre")
      this.notes.add(
        "MongoDB's $ also matches before a final line break, its . matches \\r, and its \\s only ASCII.",
      );
  }
}

export const CODE_UNITS =
  "Mongoose counts a character beyond U+FFFF, such as an emoji, as two, and this format as one.";

function escaped(code: number, isInClass: boolean, dialect: Dialect): string {
  const character = String.fromCodePoint(code);
  if ((isInClass ? "\\[]^-" : "\\^$.*+?()[]{}|").includes(character)) return `\\${character}`;
  if (code < 0x20 || (code >= 0x7f && code <= 0xa0))
    return CONTROLS[character] ?? `\\x${code.toString(16).padStart(2, "0")}`;
  const isHidden =
    dialect === "unicode" && code > 0xa0 && code <= 0xffff && !/[\p{L}\p{N}\p{P}\p{S}]/u.test(character);
  return isHidden ? `\\u${code.toString(16).padStart(4, "0")}` : character;
}

let cased: string[] | undefined;

/** The letters that have one other case, and are that letter's other case in turn. */
function casedLetters(): string[] {
  cased ??= Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code)).filter(hasOneOtherCase);
  return cased;
}

function hasOneOtherCase(letter: string): boolean {
  const [lower, upper] = [letter.toLowerCase(), letter.toUpperCase()];
  const isPair = lower !== upper && lower.toUpperCase() === upper && upper.toLowerCase() === lower;
  return isPair && upper.length === 1 && (letter === lower || letter === upper);
}
