const SUBSTITUTION = String.raw`\$\([^()]*\)`;
const DOUBLE_QUOTED = String.raw`"(?:[^"\\$\x60]|\\[^]|${SUBSTITUTION}|\$(?!\())*"`;
const PART = String.raw`(?:[^\s;&|<>(){}'"\x60\\#]|\\[^]|'[^']*'|${DOUBLE_QUOTED}|\$\{[^}]*\}|${SUBSTITUTION})`;
const WORDS = String.raw`(?:[ \t]+${PART}+)*`;
const SETTING = String.raw`(?:\\?\.|source|set|export|unset|nvm)${WORDS}|\w+=${PART}*`;

/**
 * The start of a script that only sets up its environment, such as the PATH that leads to Node: comments, and whole
 * statements like `export A=1` and `[ -s nvm.sh ] && . nvm.sh`. It ends before anything that is harder to parse.
 */
const PREAMBLE = new RegExp(
  String.raw`^(?:[ \t]*(?:(?:\[${WORDS}[ \t]+&&[ \t]+)?(?:${SETTING})[ \t]*)?(?:(?<!\S)#.*)?\n)*`,
);

export function isShellScript(script: string): boolean {
  return !/^#!(?!.*\b(ba|da|a|z|k)?sh\b)/.test(script) && !script.includes("\0");
}

/** Near the top: below an `exec` or `exit` the line would never run, and below other commands it would hide their failure. */
export function withLine(script: string, line: string): string {
  const text = script.replace(/(?<!\n)$/, "\n");
  const preamble = PREAMBLE.exec(text)?.[0] ?? "";
  // A comment right above the first command is about that command.
  const { length } = preamble === text ? text : preamble.replace(/(?<=\n)(#.*\n)+$/, "");
  return `${text.slice(0, length)}${line}\n${text.slice(length)}`;
}
