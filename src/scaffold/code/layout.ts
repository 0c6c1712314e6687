import { NamePool } from "../../emit/index.js";
import { ancestorsOf } from "../../files/index.js";
import type { Project } from "../../project/index.js";
import { wordsOf } from "../names.js";

/** How the project writes a model's file. */
interface Layout {
  isCommonJs: boolean;
  /** Differs from those given before, also where the file system ignores case. */
  claimFileName(model: string): string;
}

const MAX_STEM_LENGTH = 80;

/** A source file's name: its stem, a suffix such as `.model`, and its extension. */
const SOURCE = /^(?!index\.)([^.]+?)((?:[._-]model|Model|\.schema)?)(\.[cm]?[jt]s)$/;

/** Files that are already in the folder count first, and then the tsconfig and the package's `type`. */
export function detectLayout(project: Project, folder: string): Layout {
  const { files, packages } = project;
  const siblings = files.list(folder).flatMap(({ name, kind }) => {
    const [, stem, suffix = "", extension = ""] = SOURCE.exec(name) ?? [];
    return stem && kind === "file" ? [{ stem, suffix, extension, path: `${folder}/${name}` }] : [];
  });
  const owner = packages.enclosing(folder);
  const folders = ancestorsOf(folder).filter((each) => each.startsWith(owner?.directory ?? ""));
  const hasTsconfig = folders.some((each) => files.kind(`${each}/tsconfig.json`) === "file");
  const extension = commonest(siblings.map((each) => each.extension)) ?? (hasTsconfig ? ".ts" : ".js");
  const suffix = commonest(siblings.map((each) => each.suffix)) ?? "";
  const stems = siblings.map((each) => each.stem);
  // A project that Babel or a bundler builds has `import` without saying so in its package.json.
  const hasImports = siblings.some(({ path }) => /^(import|export)\s/m.test(project.text(path) ?? ""));
  const claimed = new NamePool();
  return {
    isCommonJs:
      extension === ".cjs" || (extension === ".js" && owner?.manifest.type !== "module" && !hasImports),
    claimFileName(model) {
      const stem = spelledLike(stems, suffix, model).slice(0, MAX_STEM_LENGTH);
      const number = claimed.claim(stem.toLowerCase()).slice(stem.toLowerCase().length);
      return `${stem}${number}${suffix}${extension}`;
    },
  };
}

function spelledLike(stems: string[], suffix: string, model: string): string {
  const style = commonest(
    stems.flatMap((stem) => [/^[A-Z]/, /-/, /_/, /[A-Z]/].find((mark) => mark.test(stem))?.source ?? []),
  );
  const words = wordsOf(model);
  if (words.length === 0) return "unnamed";
  const capitalized = words.map((word) => word.replace(/^./u, (first) => first.toUpperCase()));
  if (style === "^[A-Z]") return capitalized.join("");
  if (style === "[A-Z]" || suffix === "Model") return [words[0], ...capitalized.slice(1)].join("");
  return words.join(style ?? "-");
}

function commonest(items: string[]): string | undefined {
  const times = (item: string): number => items.filter((each) => each === item).length;
  return [...new Set(items)].sort((a, b) => times(b) - times(a))[0];
}
