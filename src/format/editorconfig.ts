import { parseIni } from "../config/index.js";
import { ancestorsOf, libraries, parentOf, relativePath, type Files } from "../files/index.js";

/** The EditorConfig properties that Prettier takes as its defaults. */
export function editorConfig(files: Files, target: string): Record<string, unknown> {
  let properties: Record<string, string> = {};
  for (const directory of ancestorsOf(parentOf(target))) {
    const entries = parseIni(files.read(`${directory}/.editorconfig`) ?? "");
    const applying = entries
      .filter(({ section }) => section && sectionApplies(section, relativePath(directory, target)))
      .map(({ key = "", value }) => [key.toLowerCase(), value.toLowerCase()]);
    properties = { ...(Object.fromEntries(applying) as Record<string, string>), ...properties };
    const isRoot = entries.some(
      ({ section, key, value }) => !section && key === "root" && /true/i.test(value),
    );
    if (isRoot || files.kind(`${directory}/.git`)) break;
  }
  const { indent_style: style, indent_size: size, tab_width: tab, max_line_length: length } = properties;
  const tabWidth = style === "space" ? Number(size) || Number(tab) : Number(tab) || Number(size);
  const printWidth = length === "off" ? Infinity : Number(length);
  return {
    ...((style === "tab" || size === "tab") && { useTabs: true }),
    ...(tabWidth && { tabWidth }),
    ...(printWidth && { printWidth }),
    ...(properties.end_of_line === "crlf" && { endOfLine: "crlf" }),
  };
}

/** An EditorConfig glob without a slash matches in any folder. */
function sectionApplies(glob: string, path: string): boolean {
  const anchored = glob.includes("/") ? glob.replace(/^\.?\//, "") : `**/${glob}`;
  return libraries.picomatch()(anchored, { dot: true })(path);
}
