import { CODES, Failure, nearestName } from "../diagnostics/index.js";
import { parseIni } from "./ini.js";
import type { Options } from "./options.js";

export const MONTYPE_NAME = "montype.ini";

const SECTIONS = ["types", "imports", "ignore"];
const KEYS = ["imports.import", "imports.from", "ignore.filename"];

export function readMontypeIni(file: string, text: string): Pick<Options, "types" | "imports" | "exclude"> {
  const failure = (line: number, message: string, nearest?: string): Failure =>
    new Failure(CODES.badConfig, message, {
      location: { file, line, column: 1 },
      hint: nearest && `Did you mean "${nearest}"?`,
    });

  const entries = parseIni(text).map(({ section: heading, key, value, line }) => {
    const section = heading.toLowerCase();
    if (!key || !value) throw failure(line, 'Expected "name = value" or "[section]".');
    if (value.includes("\uFFFD")) throw failure(line, "This line holds bytes that are not UTF-8.");
    if (!SECTIONS.includes(section)) {
      const message = "This line is not under [types], [imports] or [ignore].";
      throw failure(line, message, section ? nearestName(section, SECTIONS) : undefined);
    }
    const name = `${section}.${key.toLowerCase()}`;
    if (section !== "types" && !KEYS.includes(name)) {
      throw failure(line, `[${section}] has no key "${key}".`, nearestName(name, KEYS)?.split(".")[1]);
    }
    return { section, key, name, value, line };
  });

  const named = (name: string): typeof entries => entries.filter((entry) => entry.name === name);
  const [bindings, modules] = [named("imports.import"), named("imports.from")];
  const unpaired = bindings[modules.length] ?? modules[bindings.length];
  if (unpaired) throw failure(unpaired.line, 'Each "import" needs a "from", and each "from" an "import".');

  return {
    types: Object.fromEntries(
      entries
        .filter(({ section }) => section === "types")
        .map(({ key, value }) => [key.replace(/^(mongoose\.)?(Schema\.)?Types\./, ""), value]),
    ),
    imports: bindings.map(({ value }, index) => importLine(value, modules[index]?.value ?? "")),
    // montype compares bare file names, in whichever folder it was pointed at.
    exclude: named("ignore.filename").map(({ value }) => `**/${value}`),
  };
}

function importLine(binding: string, module: string): string {
  const specifier = JSON.stringify(module);
  if (binding === "*") return `import ${specifier};`;
  return `import ${/^[*{]/.test(binding) ? binding : `{ ${binding} }`} from ${specifier};`;
}
