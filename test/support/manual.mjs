import { readFileSync } from "node:fs";

/** A Markdown file of this repository, by its path from the top. */
export const page = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

/** The code blocks of a page: all of them, or those in one language. */
export function examples(path, language = "\\w+") {
  return [...page(path).matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, "gm"))].map(
    ([, code]) => code,
  );
}
