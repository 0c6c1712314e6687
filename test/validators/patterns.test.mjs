import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { respell } from "../../dist/validators/print/patterns.js";
import { afterSetters } from "../../dist/validators/rules/passes.js";
import { search } from "../judge/seeds.mjs";

const ATOMS =
  String.raw`a B é \@ \- . \. \w \W \s \S \d [a-c] [^a-c] [A-Z] [\w-.] [^\s@] [^] [] ] { \/ \x41 \u00e9 [\]\\^] \b ^ $ (?=a) (?<!b)`.split(
    " ",
  );
const LETTERS = [..."aAbBcéÉ1 \n\t@-.]{/\\^"];

const piece = fc.letrec((tie) => ({
  piece: fc
    .tuple(
      fc.oneof(
        { maxDepth: 2 },
        { weight: 5, arbitrary: fc.constantFrom(...ATOMS) },
        fc.tuple(tie("piece"), tie("piece")).map(([a, b]) => `(${a}|${b})`),
      ),
      fc.constantFrom("", "", "", "*", "+?", "{1,2}"),
    )
    .map(([atom, count]) => (/^(\\b|\^|\$|\(\?<!b\))$/.test(atom) ? atom : atom + count)),
})).piece;

test("a respelled pattern matches what the pattern does after its flags and setters", () => {
  let compared = 0;
  const agrees = fc.property(
    fc.array(piece, { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join("")),
    fc.boolean(),
    fc.constantFrom("", "i", "m", "s", "g", "y", "im", "my"),
    fc.subarray(["trim", "lowercase", "uppercase"]),
    fc.constantFrom("unicode", "pcre"),
    fc.array(fc.string({ unit: fc.constantFrom(...LETTERS), minLength: 1, maxLength: 3 }), {
      minLength: 40,
      maxLength: 40,
    }),
    (body, isWhole, flags, given, dialect, texts) => {
      const pattern = { source: isWhole ? `^${body}$` : body, flags, option: "match" };
      const setters = dialect === "pcre" ? [] : given;
      const { source, notes } = respell(pattern, dialect, setters);
      const respelled = new RegExp(source, "u");
      if (notes.some((note) => note.includes("trims"))) return;
      for (const text of texts.filter((each) => afterSetters(each, setters) !== "")) {
        const wanted = new RegExp(pattern.source, flags).test(afterSetters(text, setters));
        assert.equal(respelled.test(text), wanted, `${source} on ${JSON.stringify(text)}`);
        compared += Number(wanted);
      }
    },
  );
  fc.assert(agrees, search(300, 0));
  assert.ok(compared > 300);
});

const SPELLINGS = [
  [/^[a-f]x$/i, "unicode", "^[a-fA-F][xX]$"],
  [/^[\w-.]+\@b$/, "unicode", String.raw`^[\w\-.]+@b$`], // eslint-disable-line no-useless-escape
  [/\u00e9[^]/, "pcre", String.raw`é[\s\S]`],
  [/^\p{L}+/u, "pcre", String.raw`^\p{L}+`],
  [/😀+/u, "unicode", "😀+"],
  [/\p{Letter}/u, "pcre", undefined],
  [/(?<=a+)b/, "pcre", undefined],
  [/(a)\1/i, "unicode", undefined],
];

test("a pattern stays readable, and one that a format lacks is named", () => {
  for (const [{ source, flags }, dialect, wanted] of SPELLINGS) {
    const respelled = respell({ source, flags, option: "match" }, dialect, []);
    assert.equal(respelled.source, wanted);
    if (wanted === undefined) assert.match(respelled.notes[0], /cannot be written in this format/);
  }
});
