/** A line of a package.json's dependencies. */
interface Dependency {
  /** Holds no character that is special in a regular expression. */
  name: string;
  range: string;
  /** The folder of that package.json, relative to the lock file's, and the name that it gives its package. */
  folder: string;
  owner: string;
}

/**
 * Finds the locked version in each package manager's file. Every run asks, cached ones too, and parsing megabytes
 * of YAML takes seconds, so these search the text that the managers write.
 */
export const LOCK_FILES: Record<string, (text: string, dependency: Dependency) => string | undefined> = {
  "npm-shrinkwrap.json": inNpmLock,
  "package-lock.json": inNpmLock,
  "pnpm-lock.yaml": inPnpmLock,
  "yarn.lock": inYarnLock,
  "bun.lock": inBunLock,
};

type NpmLock = Partial<Record<"packages" | "dependencies", Record<string, { version?: string }>>>;

function inNpmLock(text: string, { name, folder }: Dependency): string | undefined {
  try {
    const { packages, dependencies } = JSON.parse(text) as NpmLock;
    if (folder && !packages?.[folder]) return undefined;
    const own = packages?.[`${folder}/node_modules/${name}`];
    return (own ?? packages?.[`node_modules/${name}`] ?? dependencies?.[name])?.version;
  } catch {
    return undefined;
  }
}

function inPnpmLock(text: string, { name, folder }: Dependency): string | undefined {
  // The file may hold a second document, for pnpm's own dependencies.
  const importers = text.match(/^importers:\n(?:(?: .*)?\n)*/gm)?.join("");
  const importer = importers
    ?.split(/^ {2}(?=\S)/m)
    .filter((section) => /^'?(.*?)'?:/.exec(section)?.[1] === (folder || "."));
  // Before version 9, a project without workspaces has its dependencies at the top.
  const section = importer?.join("") ?? (folder ? "" : text.split(/^packages:/m, 1).join(""));
  const entry = `^ +${name}:(?:\\n +specifier:.*\\n +version:)? (?:\\S*?[@/])??(\\d[\\d.]*)`;
  const resolved = section.replace(/^( *)specifiers:\n(?:\1 .*\n)*/m, "");
  return new RegExp(entry, "m").exec(resolved)?.[1];
}

function inYarnLock(text: string, { name, range }: Dependency): string | undefined {
  const entries = [...text.matchAll(new RegExp(`^("?${name}@.*):\\n +version:? "?([^"\\n]+)`, "gm"))];
  const wanted = [`${name}@${range}`, `${name}@npm:${range}`];
  const exact = entries.find(([, heading = ""]) =>
    heading.split(", ").some((each) => wanted.includes(each.replaceAll('"', ""))),
  );
  // A catalog or a resolution puts another range in the place of the package's own.
  const major = /\d+/.exec(range)?.[0];
  return (exact ?? entries.find(([, , version]) => !major || version?.startsWith(`${major}.`)))?.[2];
}

function inBunLock(text: string, { name, owner }: Dependency): string | undefined {
  const entries = [...text.matchAll(new RegExp(`"((?:[^"\\n]*/)?${name})": \\["[^"]*@([^"]+)"`, "g"))];
  const at = (key: string): string | undefined => entries.find((entry) => entry[1] === key)?.[2];
  return at(`${owner}/${name}`) ?? at(name);
}
