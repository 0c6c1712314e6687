import { CODES, nearestName, type Diagnostic } from "../../diagnostics/index.js";
import type { Schema } from "../../model/index.js";

/** A model may be named as it is registered or as its type is: `user_profiles` or `UserProfiles`. */
function normalized(path: string): string {
  const [model = "", ...rest] = path.split(".");
  return [model.replace(/[^\p{L}\p{N}]/gu, "").toLowerCase(), ...rest].join(".");
}

/** The config's `overrides`. `onUse` is called with each key that matches. */
export class Overrides {
  private readonly byPath: Map<string, { key: string; type: string }>;

  constructor(
    given: Record<string, string>,
    private readonly onUse?: (key: string) => void,
  ) {
    this.byPath = new Map(Object.entries(given).map(([key, type]) => [normalized(key), { key, type }]));
  }

  /** For `assumePresent` and `serverOnly`, which are lists of paths in the same spelling. */
  static ofKeys(keys: string[], onUse?: (key: string) => void): Overrides {
    return new Overrides(Object.fromEntries(keys.map((key) => [key, key])), onUse);
  }

  take(path: string): string | undefined {
    const found = this.byPath.size > 0 ? this.byPath.get(normalized(path)) : undefined;
    if (found) this.onUse?.(found.key);
    return found?.type;
  }

  /** As `take`, where `User.address.*` also stands for every path below `User.address`. */
  takeOrInherit(path: string): string | undefined {
    if (this.byPath.size === 0) return undefined;
    const segments = path.split(".");
    const patterns = segments.slice(1).map((_, index) => `${segments.slice(0, index + 1).join(".")}.*`);
    return [path, ...patterns].map((each) => this.take(each)).find(Boolean);
  }

  /** The keys below a path, without that prefix: `address.city` for `User.address.city` below `User`. */
  below(path: string): string[] {
    const prefix = this.byPath.size > 0 ? `${normalized(path)}.` : "";
    return [...this.byPath.keys()]
      .filter((key) => key.startsWith(prefix))
      .map((key) => key.slice(prefix.length));
  }

  keys(): string[] {
    return [...this.byPath.values()].map(({ key }) => key);
  }
}

/** The warning for a path in the config that matches nothing in the schemas. */
export function unmatchedKey(key: string, message: string, schemas: Iterable<Schema>): Diagnostic {
  const known = [...schemas].flatMap(({ id, fields }) => fields.map(({ name }) => `${id}.${name}`));
  const nearest = nearestName(key, known);
  const hint = nearest && `Did you mean "${nearest}"?`;
  return { severity: "warning", code: CODES.unusedOverride, message, path: key, hint };
}
