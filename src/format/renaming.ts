// Prettier lays code out by the lengths of its names, whatever they spell. Many of a model's declarations are those of
// another model under other names, so it need see only one of them.

/** No keyword is among these: capitalized words, words in quotes, and the keys of members. */
const NAME = /\b[A-Z]\w*|(?<=")[a-z_]\w*(?=")|(?<=^ +(?:[gs]et |readonly )?)(?!new\b)[a-z_]\w*(?=\??[:(])/gm;
const WORD = /\w+/g;

/** The same for two pieces of code that differ only in names, each for one as long. */
export function withoutNames(code: string): string {
  return code.replace(NAME, (name) => "\0".repeat(name.length));
}

export interface Sample {
  code: string;
  formatted: string;
}

/** Formats code as a sample was that differs only in names. Undefined where Prettier has respelled a word of that. */
export function formattedLike(sample: Sample, code: string): string | undefined {
  if (code === sample.code) return sample.formatted;
  const [theirs, own] = [sample.code.match(WORD) ?? [], code.match(WORD) ?? []];
  let [count, isSame] = [0, true];
  const formatted = sample.formatted.replace(WORD, (word) => {
    isSame &&= word === theirs[count];
    return own[count++] ?? "";
  });
  return isSame && count === own.length ? formatted : undefined;
}
