import { CODES, Failure, nearestName } from "../../../diagnostics/index.js";
import { entityName } from "../../names.js";
import { findByName, targetOf, type ForeignKey, type Table } from "../tables.js";

export interface Embedding {
  parent: Table;
  /** The child's columns that point to the parent. */
  columns: string[];
}

/** A pattern is a table's name, with or without its namespace, in which `*` stands for any text. */
export function matches(pattern: string, { namespace, name }: Table): boolean {
  const source = pattern.replace(/[^\w*]/g, "\\$&").replaceAll("*", ".*");
  return [name, `${namespace}.${name}`].some((each) => new RegExp(`^${source}$`, "is").test(each));
}

export function tablesNamed(flag: string, pattern: string, tables: Table[]): Table[] {
  const found = tables.filter((table) => matches(pattern, table));
  if (found.length > 0) return found;
  const names = tables.map(({ name }) => name);
  const nearest = nearestName(pattern, names);
  const hint = nearest && `Did you mean ${nearest}?`;
  throw new Failure(CODES.badFlag, `${flag} names ${pattern}, but there is no such table.`, { hint });
}

/** Each choice is `child`, or `child:parent`. Gives where each child goes. */
export function embeddingsOf(choices: string[], tables: Table[]): Map<Table, Embedding> {
  const embeddings = new Map<Table, Embedding>();
  for (const choice of choices) {
    const [pattern = "", parent] = choice.split(":");
    const parents = parent ? tablesNamed("--embed", parent, tables) : tables;
    for (const child of tablesNamed("--embed", pattern, tables))
      embeddings.set(child, embeddingOf(child, parents, tables));
  }
  for (const child of embeddings.keys()) {
    let outer: Table | undefined = child;
    for (let steps = embeddings.size; outer && steps >= 0; steps--) outer = embeddings.get(outer)?.parent;
    if (outer) throw new Failure(CODES.badFlag, `--embed would put ${outer.name} inside itself.`);
  }
  return embeddings;
}

function embeddingOf(child: Table, parents: Table[], tables: Table[]): Embedding {
  let candidates = child.foreignKeys.flatMap((key): (ForeignKey & Embedding)[] => {
    const parent = targetOf(key, child, tables);
    return parent && parent !== child && parents.includes(parent) ? [{ ...key, parent }] : [];
  });
  const preferences: ((candidate: ForeignKey & Embedding) => boolean)[] = [
    ({ isInferred }) => !isInferred,
    ({ parent }) => entityName(child.name).startsWith(entityName(parent.name)),
    ({ parent }) =>
      entityName(child.name).startsWith(entityName(parent.name).replace(/(?<=.)\p{Lu}\P{Lu}*$/u, "")),
    ({ cascades }) => cascades,
    ({ columns }) => columns.every((name) => findByName(child.columns, name)?.notNull),
  ];
  for (const prefers of preferences) if (candidates.some(prefers)) candidates = candidates.filter(prefers);
  const names = [...new Set(candidates.map(({ parent }) => parent))].map(({ name }) => name);
  if (names.length === 1) return candidates[0]!;
  if (names.length === 0) {
    const which = parents === tables ? "another table" : parents[0]!.name;
    throw new Failure(CODES.badFlag, `${child.name} cannot be embedded: it has no foreign key to ${which}.`);
  }
  throw new Failure(CODES.badFlag, `${child.name} could be embedded in ${names.join(" or ")}.`, {
    hint: `Name the parent: --embed ${child.name}:${names[0]}`,
  });
}
