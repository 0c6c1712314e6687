import { entityName, wordsOf } from "../../names.js";
import { findByName, type Column, type Table } from "../tables.js";
import { definitionOf, isInteger } from "./column-types.js";
import { isCounter, resolved } from "./fields.js";

/** Words that say which part a row plays, as in `billing_address_id`. `stripe_customer_id` has no such word. */
const ROLE =
  /^(parent|child|root|main|primary|default|current|last|first|next|previous|original|source|target|from|to|billing|shipping|home|away|owner|assigned|related|sender|recipient|\w+ by)$/;

/** Gives a foreign key to each column that has none but is named for a table, as Rails and MyISAM leave them. */
export function inferForeignKeys(tables: Table[]): void {
  const inferred = tables.flatMap((table) =>
    table.columns.flatMap((column) => {
      // `shelfid` is how PostgreSQL folds `shelfId`. Only a table of that name tells it from `paid`.
      const stem = isUndeclared(table, column) && (stemOf(column) ?? /^([a-z]+)id$/i.exec(column.name)?.[1]);
      const target = stem && targetFor(table, column, stem, tables);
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
export function isUndeclared({ foreignKeys }: Table, column: Column): boolean {
  return (
    !isCounter(column) &&
    !column.computed &&
    !foreignKeys.some(({ columns }) => columns.includes(column.name))
  );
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
  const type = { ...resolved(column).column.type, dimensions: 0 };
  const { type: mongoose } = definitionOf(type) ?? {};
  if (isInteger(type)) return "integer";
  return mongoose?.kind === "scalar" && ["UUID", "String", "Buffer"].includes(mongoose.name)
    ? mongoose.name
    : undefined;
}

export function primaryColumnOf(table: Table): Column | undefined {
  const [only, more] = table.keys.find(({ kind }) => kind === "primary")?.parts ?? [];
  return more ? undefined : findByName(table.columns, only?.column ?? "_id");
}

function targetFor(table: Table, column: Column, stem: string, tables: Table[]): Table | undefined {
  const kind = idKindOf(column);
  const candidates = tables.filter((each) => {
    const id = primaryColumnOf(each);
    return kind && id && idKindOf(id) === kind;
  });
  const prefix = wordsOf(table.name)[0];
  const named = (words: string): Table[] => {
    const names = [entityName(words), entityName(`${prefix} ${words}`)];
    return (
      names
        .map((name) => candidates.filter((each) => entityName(each.name) === name))
        .find((found) => found.length > 0) ?? []
    );
  };
  const words = stem.split(" ");
  const roleLength = [1, 2].find(
    (length) => length < words.length && ROLE.test(words.slice(0, length).join(" ")),
  );
  const isOwnKey = primaryColumnOf(table) === column;
  const found = [
    // A table's own name, as in `accounts.account_id`, marks an id that another system gave.
    named(stem).filter((each) => each !== table),
    isOwnKey ? [] : candidates.filter((each) => primaryColumnOf(each)!.folded === column.folded),
    roleLength ? named(words.slice(roleLength).join(" ")) : [],
    stem === "parent" && !typeColumnFor(table, stem) ? candidates.filter((each) => each === table) : [],
  ].find((each) => each.length > 0);
  const near = found?.filter(({ namespace }) => namespace === table.namespace);
  const [target, rival] = (near?.length ? near : found) ?? [];
  return rival || (isOwnKey && target === table) ? undefined : target;
}
