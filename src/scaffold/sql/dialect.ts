export type Dialect = "mysql" | "postgresql" | "sqlite";

/** Signs that only one dialect has, and then signs that another may have too. */
const SIGNS: Record<Dialect, RegExp>[] = [
  {
    mysql: /^-- (?:MySQL|MariaDB|phpMyAdmin)\b|\/\*M?!\d{5}|\bENGINE\s*=|\bAUTO_INCREMENT\b|^DELIMITER /im,
    postgresql:
      /^-- PostgreSQL\b|\bpg_catalog\b|\bstandard_conforming_strings\b|\bFROM stdin\b|^\\c(?:onnect)? /im,
    sqlite: /^PRAGMA \w|\bAUTOINCREMENT\b|\bsqlite_sequence\b|\bWITHOUT ROWID\b/im,
  },
  {
    mysql: /\bTABLE (?:IF (?:NOT )?EXISTS )?`|^#|\bUNSIGNED\b|^USE \w/im,
    postgresql:
      /\b(?:BIG)?SERIAL\b|[')]::\w|\$\$|\bTABLE (?:ONLY |public\.)|\bJSONB\b|\bTIMESTAMPTZ\b|\w\[\]/i,
    sqlite: /\bTABLE (?:IF (?:NOT )?EXISTS )?['[]/i,
  },
];

/** The earliest sign counts, because rows come later and may hold anything. Undefined for plain standard SQL. */
export function dialectOf(start: string): Dialect | undefined {
  for (const signs of SIGNS) {
    const found = Object.entries(signs)
      .map(([dialect, sign]) => ({ dialect: dialect as Dialect, at: start.search(sign) }))
      .filter(({ at }) => at >= 0);
    if (found.length > 0) return found.sort((a, b) => a.at - b.at)[0]!.dialect;
  }
  return undefined;
}
