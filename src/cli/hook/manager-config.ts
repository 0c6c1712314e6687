import { withJsonValue } from "../../adopt/index.js";
import { isRecord, parseJsonObject } from "../../config/index.js";
import { libraries, relativePath } from "../../files/index.js";
import { withYamlValue, type Edits } from "../edits.js";
import { hookLine, runsMtgen, type HookedPackage } from "./line.js";
import type { Manager } from "./managers.js";
import { refusal } from "./refusal.js";

export interface ManagerConfig {
  manager: Manager;
  path: string;
  /** Where the tool runs its commands. */
  folder: string;
}

export function findConfig(manager: Manager, folder: string, edits: Edits): ManagerConfig | undefined {
  const path = manager.configs
    .map((name) => `${folder}/${name}`)
    .find((each) => {
      const text = edits.read(each);
      if (text === undefined || !isManifest(each)) return text !== undefined;
      return isRecord(parseJsonObject(each, text)[manager.manifestKey ?? ""]);
    });
  return path ? { manager, path, folder } : undefined;
}

/** Gives the command as it was and as it is now, where that has changed. */
export function addToConfig(
  { manager, path, folder }: ManagerConfig,
  hooked: HookedPackage,
  edits: Edits,
): { before: string | undefined; after: string } | undefined {
  const text = edits.read(path) ?? "";
  const line = hookLine(hooked, folder);
  const job = ["mtgen", ...relativePath(folder, hooked.root).split(/\W+/)].filter(Boolean).join("-");
  const keys = [...(isManifest(path) ? [manager.manifestKey ?? ""] : []), ...manager.keys(job)];
  const isData = !/\.([cm]?js|toml)$/.test(path);
  const isJson = /\.jsonc?$/.test(path) || (!/\.ya?ml$/.test(path) && /^\s*\{/.test(text));
  const data = isData ? (isJson ? parseJsonObject(path, text) : parseYaml(path, text, line)) : undefined;
  const hook = valueAt(data, keys.slice(0, keys.indexOf("pre-commit") + 1));
  if ((isData ? stringsIn(hook) : [text]).some((command) => runsMtgen(command, hooked, folder))) {
    edits.add(path, { summary: "already runs mtgen" });
    return undefined;
  }
  const before = valueAt(data, keys);
  if (!isData || (before !== undefined && typeof before !== "string")) {
    throw refusal(
      path,
      "is not in a form that can be edited safely",
      `Set ${keys.join(".")} there to: ${line}`,
    );
  }
  const after = before ? `${line}; ${before}` : line;
  const edited = (isJson ? withJsonValue : withYamlValue)(text, keys, after);
  edits.add(path, { text: edited, summary: `has ${manager.name} run mtgen --staged` });
  return { before, after };
}

function isManifest(path: string): boolean {
  return path.endsWith("/package.json");
}

function parseYaml(path: string, text: string, line: string): unknown {
  try {
    return libraries.yaml().parse(text, { logLevel: "error" });
  } catch {
    throw refusal(path, "is not valid YAML", `Have it run: ${line}`);
  }
}

function valueAt(data: unknown, keys: string[]): unknown {
  return keys.reduce((inner, key) => (isRecord(inner) ? inner[key] : undefined), data) ?? undefined;
}

function stringsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value ? Object.values(value).flatMap(stringsIn) : [];
}
