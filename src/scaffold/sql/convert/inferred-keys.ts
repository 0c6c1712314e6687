import { entityName, wordsOf } from "../../names.js";
import { findByName, hasForeignKey, primaryKeyOf, type Column, type Table } from "../tables.js";
import { isInteger } from "./column-types.js";
import { isCounter, mongooseTypeOf, resolved } from "./fields.js";

/** Words that say which part a row plays, as in `billing_address_id`. `stripe_customer_id` has no such word. */
const ROLE =
  /^(parent|child|root|main|primary|default|current|last|first|next|previous|original|source|target|from|to|billing|shipping|home|away|owner|assigned|related|sender|recipient|\w+ by)$/;

/** A table that a column could refer to. */
interface Target {
  table: Table;
  id: Column;
  kind: string | undefined;
  entity: string;
}

/** Gives a foreign key to each column that has none but is named for a table, as Rails and MyISAM leave them. */
export function inferForeignKeys(tables: Table[]): void {
  const targets = tables.flatMap((table): Target[] => {
    const id = primaryColumnOf(table);
    return id ? [{ table, id, kind: idKindOf(id), entity: entityName(table.name) }] : [];
  });
  const inferred = tables.flatMap((table) =>
    table.columns.flatMap((column) => {
      // `shelfid` is how PostgreSQL folds `shelfId`. Only a table of that name tells it from `paid`.
      const stem = isUndeclared(table, column) && (stemOf(column) ?? /^([a-z]+)id$/i.exec(column.name)?.[1]);
      const target = stem && targetFor(table, column, stem, targets);
      return target ? [{ table, column, target }] : [];
    }),
  );
  for (const { table, column, target } of inferred)
    table.foreignKeys.push({
      columns: [column.name],
      target,
      targetColumns: [],
      cascades: false,
      isInferred: true,
    });
}

/** Whether the column could refer to a row, and no foreign key says that it does. */
export function isUndeclared(table: Table, column: Column): boolean {
  return !isCounter(column) && !column.computed && !hasForeignKey(table, column);
}

/** `shelf` for `shelf_id`, `shelfId`, `shelf_ids` or `id_shelf`. */
export function stemOf(column: Column): string | undefined {
  const name = wordsOf(column.name).join(" ");
  const pattern = column.type.dimensions > 0 ? /^(.+) ids$/ : /^(.+) (?:id|uuid)$|^id (.+)$/;
  return pattern.exec(name)?.slice(1).find(Boolean);
}

/** The column that names the table of a polymorphic reference: `owner_type` for `owner_id`. */
export function typeColumnFor(table: Table, stem: string): Column | undefined {
  return table.columns.find(
    (column) => wordsOf(column.name).join(" ") === `${stem} type` && idKindOf(column) === "String",
  );
}

/** Columns of one kind can hold each other's values. */
export function idKindOf(column: Column): string | undefined {
  if (isInteger({ ...resolved(column).column.type, dimensions: 0 })) return "integer";
  const type = mongooseTypeOf(column);
  return type === "UUID" || type === "String" || type === "Buffer" ? type : undefined;
}

export function primaryColumnOf(table: Table): Column | undefined {
  const [only, more] = primaryKeyOf(table)?.parts ?? [];
  return more ? undefined : findByName(table.columns, only?.column ?? "_id");
}

function targetFor(table: Table, column: Column, stem: string, targets: Target[]): Table | undefined {
  const kind = idKindOf(column);
  const candidates = targets.filter((each) => kind && each.kind === kind);
  const others = candidates.filter((each) => each.table !== table);
  const named = (among: Target[], ...words: (string | undefined)[]): Target[] => {
    const entity = entityName(words.join(" "));
    return among.filter((each) => each.entity === entity);
  };
  const words = stem.split(" ");
  const roleLength = [1, 2].find(
    (length) => length < words.length && ROLE.test(words.slice(0, length).join(" ")),
  );
  const isParent = stem === "parent" && !typeColumnFor(table, stem);
  // The likeliest first. A table's own name, as in `accounts.account_id`, marks an id that another system gave.
  const rules = [
    named(others, stem),
    // Tables often share a prefix: `wp_comments.post_id` refers to `wp_posts`.
    named(others, wordsOf(table.name)[0], stem),
    primaryColumnOf(table) === column ? [] : others.filter(({ id }) => id.folded === column.folded),
    roleLength ? named(candidates, ...words.slice(roleLength)) : [],
    isParent ? candidates.filter((each) => each.table === table) : [],
  ];
  const found = rules.find((each) => each.length > 0)?.map((each) => each.table) ?? [];
  const near = found.filter(({ namespace }) => namespace === table.namespace);
  const [target, rival] = near.length > 0 ? near : found;
  return rival || (target === table && primaryColumnOf(table) === column) ? undefined : target;
}
