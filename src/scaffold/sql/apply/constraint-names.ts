import type { Dialect } from "../syntax/dialect.js";
import { constraintsOf, findByName, type Constraint, type Table } from "../tables.js";

/** PostgreSQL cuts every name to this length. */
const MAX_LENGTH = 63;

export function findConstraint<T extends Constraint>(constraints: T[], name: string): T | undefined {
  const normal = (text: string = ""): string => text.slice(0, MAX_LENGTH).toLowerCase();
  return (
    constraints.find((each) => each.name === name) ??
    constraints.find((each) => normal(each.name) === normal(name))
  );
}

/** Gives each constraint that has no name the one that the database would, by which a later migration drops it. */
export function nameConstraints(table: Table, dialect: Dialect | undefined): void {
  const name = (constraint: Constraint, candidate: (attempt: number) => string): void => {
    for (let attempt = 0; constraint.name === undefined; attempt++) {
      if (!constraintsOf(table).some((each) => each.name === candidate(attempt)))
        constraint.name = candidate(attempt);
    }
  };
  if (dialect === "mysql") {
    for (const key of table.keys) {
      const first = key.kind === "primary" ? "PRIMARY" : (key.parts?.[0]?.column ?? "functional_index");
      name(key, (attempt) => (attempt === 0 ? first : `${first}_${attempt + 1}`));
    }
    for (const key of table.foreignKeys) name(key, (attempt) => `${table.name}_ibfk_${attempt + 1}`);
    for (const check of table.checks) name(check, (attempt) => `${table.name}_chk_${attempt + 1}`);
    return;
  }
  const columnsOf = ({ columns }: Constraint): string[] => [
    ...new Set(columns.flatMap((each) => findByName(table.columns, each)?.folded ?? [])),
  ];
  const label = (constraint: Constraint, columns: string[], suffix: string): void =>
    name(constraint, (attempt) => joined(table.folded, columns.join("_"), `${suffix}${attempt || ""}`));
  for (const check of table.checks)
    label(check, columnsOf(check).length === 1 ? columnsOf(check) : [], "check");
  for (const key of table.keys) {
    const columns = key.parts?.map(({ column }) => column) ?? key.columns;
    if (key.kind === "primary") label(key, [], "pkey");
    else label(key, columnsOf({ columns }), key.kind === "unique" && !key.isIndex ? "key" : "idx");
  }
  for (const key of table.foreignKeys) label(key, columnsOf(key), "fkey");
}

/** PostgreSQL shortens the longer of the two parts until the whole fits. */
function joined(table: string, columns: string, suffix: string): string {
  const whole = (): string => [table, columns, suffix].filter(Boolean).join("_");
  while (whole().length > MAX_LENGTH) {
    if (table.length > columns.length) table = table.slice(0, -1);
    else columns = columns.slice(0, -1);
  }
  return whole();
}
