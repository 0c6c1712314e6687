import type { Database } from "../database.js";
import { Cursor } from "../syntax/cursor.js";
import { holds } from "./conditions.js";
import { passOver } from "./routines.js";

/** An open IF, loop or BEGIN. */
interface Branch {
  /** Whether its statements run. Undefined where that depends on what only the live database knows. */
  runs: boolean | undefined;
  /** Whether an earlier branch of the same IF ran. */
  isDecided?: boolean | undefined;
  /** Set for the ELSE of an undecided IF, since both sides cannot be applied. */
  isAlternative?: boolean;
}

const CHANGE = ["CREATE", "ALTER", "DROP", "COMMENT ON"];

/** Applies the statements of PostgreSQL's `DO` block, from after that word. */
export function applyBlock(cursor: Cursor, database: Database, apply: (statement: Cursor) => void): void {
  cursor.take("LANGUAGE ?");
  if (cursor.peek()?.kind !== "string") return;
  const body = cursor.inside(cursor.next());
  body.statement.isInBlock = true;
  const open: Branch[] = [];
  for (const step of body.split(";")) {
    while (followControl(step, open, database));
    if (step.isAtEnd || step.sees("RAISE") || open.some(({ runs }) => runs === false)) continue;
    const isSure = open.every(({ runs }) => runs);
    if (step.sees("RETURN") && isSure) return;
    const isLiteral = step.sees("EXECUTE ?") && step.peek(1)!.kind === "string" && !step.peek(2);
    for (const statement of isLiteral ? step.inside(step.peek(1)!).split(";") : [step]) {
      if (!statement.sees(...CHANGE)) passOver(statement, database);
      else if (isSure) apply(statement);
      else applyUnsure(statement, open, database, apply);
    }
  }
}

function applyUnsure(
  statement: Cursor,
  open: Branch[],
  database: Database,
  apply: (statement: Cursor) => void,
): void {
  const isApplied = !open.some(({ isAlternative }) => isAlternative);
  const bearsOnModels =
    statement.sees("? TABLE", "? TYPE", "? INDEX", "? UNIQUE INDEX") &&
    statement.fork().split("ROW LEVEL SECURITY").length === 1;
  const message = `This is ${isApplied ? "applied" : "not applied"}, though mtgen cannot tell whether the block runs it.`;
  if (bearsOnModels) database.note(statement.locate(), message);
  if (isApplied) apply(statement);
}

/** Moves past one of PL/pgSQL's words of control, if one comes next, and opens or closes its branch. */
function followControl(step: Cursor, open: Branch[], database: Database): boolean {
  const condition = (): boolean | undefined => {
    const tokens = step.until("THEN");
    step.take("THEN");
    return holds(new Cursor(step.statement, tokens), database);
  };
  const next = (wouldRun: boolean | undefined): void => {
    const { isDecided } = open.pop() ?? {};
    if (isDecided === false) open.push({ runs: wouldRun, isDecided: wouldRun });
    else if (isDecided || wouldRun === false) open.push({ runs: false, isDecided });
    else open.push({ runs: undefined, isAlternative: true });
  };

  if (step.take("DECLARE", "< < ? > >")) return true;
  if (step.take("BEGIN")) open.push({ runs: true, isDecided: true });
  else if (step.take("IF")) {
    open.push({ runs: false, isDecided: false });
    next(condition());
  } else if (step.take("ELSIF", "ELSEIF", "WHEN")) next(condition());
  else if (step.take("ELSE")) next(true);
  // Migrations catch "already exists", and do nothing about it.
  else if (step.take("EXCEPTION")) next(false);
  else if (step.take("CASE")) {
    step.until("WHEN");
    open.push({ runs: false, isDecided: false });
  } else if (step.sees("FOR", "FOREACH", "WHILE", "LOOP")) {
    step.until("LOOP");
    step.take("LOOP");
    open.push({ runs: undefined });
  } else if (step.take("END")) {
    step.rest();
    open.pop();
  } else return false;
  return true;
}
