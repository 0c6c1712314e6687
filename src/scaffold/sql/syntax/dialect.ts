export type Dialect = "mysql" | "postgresql" | "sqlite";

/** Signs that only one dialect has. */
const SURE_SIGNS: Record<Dialect, RegExp> = {
  mysql:
    /^-- (?:MySQL|MariaDB) dump|^-- (?:phpMyAdmin|MySQL Script)|\/\*M?!\d{5}|\)\s*ENGINE\s*=\s*\w|\bAUTO_INCREMENT\b|^DELIMITER /im,
  postgresql:
    /^-- PostgreSQL database|\bpg_catalog\b|\bstandard_conforming_strings\b|\bFROM stdin\b|^\\c(?:onnect)? /im,
  // The last is Drizzle's, which quotes SQLite's names as MySQL does.
  sqlite:
    /^PRAGMA \w|\bAUTOINCREMENT\b|\bsqlite_sequence\b|\bWITHOUT ROWID\b|\bunixepoch\(|` (?:text|integer) PRIMARY KEY NOT NULL/im,
};

/** Signs that another dialect may have too, or a comment. */
const LIKELY_SIGNS: Record<Dialect, RegExp> = {
  mysql: /\bTABLE (?:IF (?:NOT )?EXISTS )?`|^#|\bUNSIGNED\b|^USE \w|\bENGINE\s*=\s*\w/im,
  postgresql:
    /\w"? (?:BIG)?SERIAL\b|[')]::["\w]|\$\w*\$\s|\bTABLE (?:ONLY |"?public"?\.)|\bJSONB\b|\bTIMESTAMPTZ\b|\w\[\]|\bAS ENUM\b|\bUSER-DEFINED\b/i,
  sqlite: /\bTABLE (?:IF (?:NOT )?EXISTS )?['[]/i,
};

/** Undefined for plain standard SQL. */
export function dialectOf(start: string): Dialect | undefined {
  return earliest(SURE_SIGNS, start) ?? earliest(LIKELY_SIGNS, start.replace(/--.*/g, ""));
}

/** The earliest sign counts, because rows come later and may hold anything. */
function earliest(signs: Record<Dialect, RegExp>, text: string): Dialect | undefined {
  return Object.entries(signs)
    .map(([dialect, sign]) => ({ dialect: dialect as Dialect, at: text.search(sign) }))
    .filter(({ at }) => at >= 0)
    .sort((a, b) => a.at - b.at)[0]?.dialect;
}
