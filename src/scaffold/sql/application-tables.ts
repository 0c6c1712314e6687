import { definitionOf } from "./convert/column-types.js";
import type { Database } from "./database.js";
import { findByName, findTable, spelled, targetOf, type ForeignKey, type Table } from "./tables.js";

/** The tables in which SQLite keeps a virtual table's contents. */
const SHADOW = /_(data|idx|content|docsize|config|segments|segdir|stat|node|rowid|parent)$/;
/** Where migration tools record what they have run. */
const BOOKKEEPING = new Set([
  ...["_prisma_migrations", "__drizzle_migrations", "schema_migrations", "ar_internal_metadata"],
  ...["knex_migrations", "knex_migrations_lock", "flyway_schema_history", "goose_db_version"],
  ...["__diesel_schema_migrations", "_sqlx_migrations", "sequelizemeta", "alembic_version"],
]);
const SUPABASE_NAMESPACE =
  /^(auth|storage|_?realtime|vault|extensions|graphql(_public)?|pgsodium(_masks)?|_?supabase_\w+|_analytics|net|cron|pgbouncer|pgtle)$/;
/** Columns by which Supabase's `auth.users` is told from an application's own. */
const SUPABASE_USER = /^(instance_id|aud|raw_(app|user)_meta_data|is_super_admin|is_sso_user)$/;
const ANY_USER = /^(id|email|phone|role|encrypted_password|created_at|updated_at)$/;

/** The tables that hold the application's data, once all statements are applied. Any other that a user might miss gets a note. */
export function applicationTables(database: Database): Table[] {
  const { tables, types } = database;
  for (const { type } of [...tables, ...types].flatMap(({ columns }) => columns)) {
    // A dump of some tables may list a type after its first use, or leave out its namespace.
    const isBuiltIn = type.reference?.namespace === "pg_catalog" || definitionOf(type);
    if (type.reference && !isBuiltIn) type.declared ??= findTable(types, type.reference, database.searchPath);
  }
  // From here on only some of the tables are looked at, and a name must not come to mean another.
  for (const owner of tables) {
    for (const key of owner.foreignKeys) {
      const { namespace, name, folded } = targetOf(key, owner, tables) ?? key.target;
      Object.assign(key, { target: { namespace, name, folded }, formerTarget: undefined });
    }
  }
  for (const { partitionOf, foreignKeys } of tables.toReversed()) {
    const isNew = (key: ForeignKey): boolean =>
      !partitionOf!.foreignKeys.some((each) => each.columns.join() === key.columns.join());
    partitionOf?.foreignKeys.push(...foreignKeys.filter(isNew));
  }

  const virtual = tables.filter(({ kind }) => kind === "virtual").map(({ name }) => name);
  const isInternal = ({ name }: Table): boolean =>
    name.startsWith("sqlite_") || (SHADOW.test(name) && virtual.includes(name.replace(SHADOW, "")));
  const hasSupabase = tables.some(isSupabases);
  const noted = new Set<string>();
  return tables.filter((table) => {
    if (table.kind === "view" || table.kind === "temporary" || table.partitionOf || isInternal(table))
      return false;
    const message = omissionOf(table, hasSupabase);
    if (!message) return true;
    if (!noted.has(message) && !database.isExcluded(table)) database.note(table.location, message);
    noted.add(message);
    return false;
  });
}

function omissionOf(table: Table, hasSupabase: boolean): string | undefined {
  if (hasSupabase && SUPABASE_NAMESPACE.test(table.namespace))
    return `The schema ${table.namespace} is left out: it is Supabase's own.`;
  if (BOOKKEEPING.has(table.name.toLowerCase()))
    return `${spelled(table)} is left out: it belongs to the migration tool.`;
  if (table.kind === "virtual") return `The virtual table ${table.name} is left out.`;
  return table.kind === "query" ? `${spelled(table)} is left out: it states no columns.` : undefined;
}

/** An application may well have a schema `auth` or `storage` of its own, so the tables have to look like Supabase's. */
function isSupabases(table: Table): boolean {
  const names = table.columns.map(({ name }) => name);
  switch (spelled(table)) {
    case "auth.users":
      return (
        findByName(table.columns, "id")?.type.name === "uuid" &&
        (names.some((name) => SUPABASE_USER.test(name)) || names.every((name) => ANY_USER.test(name)))
      );
    case "storage.objects":
      return names.includes("bucket_id");
    case "storage.buckets":
      return names.includes("public");
    default:
      return /^_?supabase_/.test(table.namespace);
  }
}
