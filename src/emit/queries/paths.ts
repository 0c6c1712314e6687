import type { Support } from "../../dts/index.js";
import type { Output } from "../output.js";

/**
 * What a query has done to its documents is a union, called `Paths` throughout. Each member is one of:
 *
 * - a populated path, dotted from the root: `"author"`, `"author.mentor"`;
 * - such a path with the options that change what is found: `{ path: "author"; lean: true }`;
 * - a projection, as words: `{ select: "name" | "-_id" }`;
 * - `{ versionKey: false }`, which `lean()` takes and hands on to what is populated;
 * - `"*"` as a last segment: anything below may be populated, and only the running program knows what;
 * - `"?"`: any ref is either an id or what it refers to.
 */
export function pathTypes({ scope }: Output): Support[] {
  return [
    "type At<Data, Key> = Data extends unknown ? Data[Key & keyof Data] : never;",
    "type IfSame<A, B, Then, Else> = (<T>() => T extends A ? 1 : 0) extends <T>() => T extends B ? 1 : 0 ? Then : Else;",
    "type Flat<Data> = Data extends unknown ? { [Key in keyof Data]: Data[Key] } : never;",
    `type Merged<First, Second> = [Second] extends [never] ? First : First & ${scope.global("Omit")}<Second, keyof First>;`,
    `type Head<Path> = Path extends \`\${infer First}.\${string}\` ? First : Path;`,
    `type Tail<Path, Key, Sign extends string = ""> = Sign extends unknown
      ? Path extends \`\${Sign}\${Key & string}.\${infer Rest}\`
        ? \`\${Sign}\${Rest}\`
        : never
      : never;`,
    'type PathOf<Paths> = Paths extends string ? Paths : At<Paths, "path">;',
    'type Selected<Paths> = Paths extends string | { path: string } ? never : Words<At<Paths, "select">>;',
    "type Selecting<Words> = [Words] extends [never] ? never : { select: Words };",
    // The paths as they are seen from inside one key.
    `type Below<Paths, Key> = Paths extends string
      ? Paths extends "*" | "?"
        ? Paths
        : Tail<Paths, Key>
      : Paths extends { path: infer Path }
        ? Moved<Paths, Tail<Path, Key>>
        : Paths extends Unversioned
          ? Paths
          : Selecting<Tail<Selected<Paths>, Key, "" | "+" | "-">>;`,
    "type Unversioned = { versionKey: false };",
    `type Moved<Entry, Path> = Path extends string
      ? { [Key in keyof Entry]: Key extends "path" ? Path : Entry[Key] }
      : never;`,
    // The paths without some and all below them. `""` stands for the projection.
    `type Less<Paths, Gone> = Paths extends unknown
      ? (Paths extends string | { path: string } ? PathOf<Paths> : "") extends Gone | \`\${Gone & string}.\${string}\`
        ? never
        : Paths
      : never;`,
    `type Split<Text, By extends string, Found = never> = Text extends \`\${infer First}\${By}\${infer Rest}\`
      ? Split<Rest, By, Found | First>
      : Found | Text;`,
    `type Words<Text> = Word<Split<Split<Text, " ">, "\\n">>;`,
    // A pattern, such as `string` itself, demands no key. An index picks out some elements and not others.
    `type Word<Text> = Text extends "" | undefined
      ? never
      : {} extends { [_ in Text & string]: 0 }
        ? "*"
        : Text extends \`\${string}.\${number}\${"" | \`.\${string}\`}\`
          ? "*"
          : Text extends \`\${infer Path}.\${"$*" | "$"}\`
            ? Path
            : Text;`,
    // The paths of a schema of which its shape states something.
    `type Having<Facts, Fact extends string> = Facts extends \`\${infer Path}:\${Fact}\` ? Path : never;`,
  ];
}
