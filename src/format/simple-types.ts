// Tells whether a leaf of a declaration is spaced and bracketed as Prettier would print it on one line.

const LITERAL = /"[ !#-&(-[\]-~]*"|`\$\{[\w.]+\}`|\{\}|(?<![\w$.])\d+(?![\w.])/g;
const NAME = /(?<![\w$])(?!readonly )[A-Za-z_$][\w$]*(?:\.[A-Za-z_$][\w$]*)*/g;

/** Each reduces a kind of type to a letter: `N` needs no parentheses, `U` is a union, `I` an intersection, `P` a parameter. */
const REDUCTIONS: [RegExp, string][] = [
  [/N\[N?\]|N<[NUI](?:, [NUI])*>|(?<!N\??)\([UI]\)\[\]/g, "N"],
  [/(?<=[:,] |[<(])N(?: \| N)+(?=[,;>)])/g, "U"],
  [/(?<=[:,] |[<(])N(?: & N)+(?=[,;>)])/g, "I"],
  [/(?<=: )readonly N(?=[,;)])/g, "N"],
  [/(?<=\(|, )(?:\.\.\.)?N\??: [NUI](?=[,)])/g, "P"],
];

/** An output has the same few types many times. */
const verdicts = new Map<string, boolean>();

export function isSimpleType(type: string): boolean {
  return isSimpleSignature(`(): ${type}`);
}

/** Takes a method's parameters and result: `(name: string): void`. */
export function isSimpleSignature(signature: string): boolean {
  let verdict = verdicts.get(signature);
  if (verdict === undefined) verdicts.set(signature, (verdict = reducesToSignature(signature)));
  return verdict;
}

function reducesToSignature(signature: string): boolean {
  if (/[^ -~]/.test(signature)) return false;
  let shape = `N${signature.replace(LITERAL, "x").replace(NAME, "N")};`;
  for (let before = ""; before !== shape;) {
    before = shape;
    for (const [pattern, letter] of REDUCTIONS) shape = shape.replace(pattern, letter);
  }
  return /^N\((?:P(?:, P)*)?\): [NUI];$/.test(shape);
}
