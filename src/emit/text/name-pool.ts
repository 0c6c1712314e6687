/** Hands out the names of one file, each once. */
export class NamePool {
  private readonly taken = new Set<string>();

  has(name: string): boolean {
    return this.taken.has(name);
  }

  /** The wanted name, or that name with the first number that makes it free. */
  claim(wanted: string): string {
    let name = wanted;
    for (let number = 2; this.taken.has(name); number++) name = `${wanted}${number}`;
    this.taken.add(name);
    return name;
  }
}

/** `user_profiles` gives `UserProfiles`. Only what an identifier can hold is kept. */
export function pascalCase(text: string): string {
  return text
    .split(isAscii(text) ? /[^A-Za-z\d$]+/ : new RegExp("[^\\p{L}\\p{Mn}\\p{Mc}\\p{Nd}$]+", "u"))
    .map((word) => word.replace(/^./u, (first) => first.toUpperCase()))
    .join("");
}

export function typeName(text: string): string {
  const name = pascalCase(text) || "Unnamed";
  return (isAscii(name) ? /^\D/ : new RegExp("^[\\p{L}$]", "u")).test(name) ? name : `_${name}`;
}

/** V8 takes milliseconds over a pattern with Unicode properties, so one is made only where it is needed. */
function isAscii(text: string): boolean {
  return !/[^ -~]/.test(text);
}

export function singular(name: string): string {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the package ships no types
  return (require("pluralize") as { singular(word: string): string }).singular(name);
}
