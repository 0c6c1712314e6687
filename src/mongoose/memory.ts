import { isDeepStrictEqual } from "node:util";
import { Failure } from "../diagnostics/index.js";
import { LIMITS, stillHolds, WORLD, type Cluster, type LookUp } from "../evaluate/index.js";
import type { Project } from "../project/index.js";
import { modelNamesIn, type Findings } from "./describe/findings.js";
import { evaluateEntries, type Evaluation, type Surveyed } from "./evaluation.js";
import { Prefilter } from "./prefilter.js";

/** What a cluster gave, and all that it read for that. */
interface Remembered extends Cluster {
  findings: Findings[];
  lookUps: LookUp[];
}

/**
 * Keeps the findings of each cluster between builds, and evaluates only those whose inputs have changed. The result
 * must be that of evaluating everything, which is therefore the answer to every doubt.
 */
export class SchemaMemory {
  readonly prefilter = new Prefilter();
  private premises = "";
  private clusters: Remembered[] = [];

  findings(surveyed: Surveyed): Findings[] {
    const { project, survey, settings } = surveyed;
    const premises = JSON.stringify([settings, survey]);
    const before = premises === this.premises ? this.clusters : [];
    const stale = new Set(before.filter((cluster) => !isCurrent(cluster, project)));
    // What changes the world is evaluated every time, since the others run in what it leaves.
    let kept = [...stale].some(({ isAmbient }) => isAmbient)
      ? []
      : before.filter((cluster) => !stale.has(cluster) && !cluster.isAmbient);

    for (;;) {
      const covered = new Set(kept.flatMap(({ claimed }) => [...claimed]));
      const entries = [...survey.entries].filter((file) => !covered.has(file));
      const evaluation = evaluateEntries(surveyed, entries, modelNamesIn(findingsOf(kept)));
      const fresh = remember(evaluation);
      const apart = fresh && isSameWorld(before, [...kept, ...fresh]) ? apartFrom(fresh, kept) : [];
      if (apart.length === kept.length) {
        this.premises = premises;
        this.clusters = fresh ? [...kept, ...fresh] : [];
        return [...findingsOf(kept), ...evaluation.findings.values()];
      }
      kept = apart;
    }
  }
}

function isCurrent({ lookUps }: Remembered, project: Project): boolean {
  try {
    return lookUps.every((lookUp) => stillHolds(lookUp, project));
  } catch (error) {
    // The evaluation reports a file that cannot be read, if it still needs that file.
    if (error instanceof Failure) return false;
    throw error;
  }
}

function remember({ m, findings }: Evaluation): Remembered[] | undefined {
  return m.dependencies.clusters()?.map((cluster) => ({
    ...cluster,
    findings: [...cluster.claimed].flatMap((home) => findings.get(home) ?? []),
    lookUps: m.project.madeAt([...cluster.reached, WORLD]),
  }));
}

function findingsOf(clusters: Remembered[]): Findings[] {
  return clusters.flatMap(({ findings }) => findings);
}

/** Every cluster depends on which models there are, on who changes the world, and on steps being left. */
function isSameWorld(before: Remembered[], now: Remembered[]): boolean {
  const outline = (clusters: Remembered[]): unknown => [
    modelNamesIn(findingsOf(clusters)).sort(),
    clusters.flatMap(({ isAmbient, claimed }) => (isAmbient ? [...claimed] : [])).sort(),
  ];
  const hasStepsLeft = (clusters: Remembered[]): boolean =>
    clusters.reduce<number>((sum, { steps }) => sum + steps, LIMITS.steps) < LIMITS.totalSteps;
  return hasStepsLeft(before) && hasStepsLeft(now) && isDeepStrictEqual(outline(before), outline(now));
}

/** The kept clusters that the fresh ones have no bearing on, nor the other way round. */
function apartFrom(fresh: Remembered[], kept: Remembered[]): Remembered[] {
  const claimed = new Set(fresh.flatMap((cluster) => [...cluster.claimed]));
  const reached = new Set(fresh.flatMap((cluster) => [...cluster.reached]));
  return kept.filter(
    (cluster) =>
      ![...cluster.reached].some((home) => claimed.has(home)) &&
      ![...cluster.claimed].some((home) => reached.has(home)),
  );
}
