import type { ts } from "@ts-morph/common";
import type { Project } from "../project/index.js";
import { findSites, mayHoldSites, type Site } from "./sites.js";
import type { Survey } from "./survey.js";

interface FileSites {
  /** The cache key: the wrapper names that the search was given, joined. */
  wrappers: string;
  sites: Site[];
  /** The sites, and all that encloses them. */
  relevant: Set<ts.Node>;
}

/** A watcher reuses the trees of unchanged files, and with them what was found in each. */
const byTree = new WeakMap<ts.SourceFile, FileSites>();

export function sitesOf(source: ts.SourceFile, names: readonly string[] = []): FileSites {
  const wrappers = names.join();
  const known = byTree.get(source);
  if (known?.wrappers === wrappers) return known;
  const sites = names.length > 0 || mayHoldSites(source.text) ? findSites(source, new Set(names)) : [];
  const relevant = new Set<ts.Node>();
  for (const site of sites.filter(({ kind }) => kind !== "class")) {
    for (let node: ts.Node | undefined = site.node; node && !relevant.has(node); node = node.parent)
      relevant.add(node);
  }
  const found = { wrappers, sites, relevant };
  byTree.set(source, found);
  return found;
}

/** Finds the sites in each file that an evaluation reaches. */
export class SiteIndex {
  readonly entries: ReadonlySet<string>;

  constructor(
    readonly project: Project,
    private readonly survey: Survey,
  ) {
    this.entries = new Set(survey.entries);
  }

  isRelevant(node: ts.Node): boolean {
    return this.around(node).relevant.has(node);
  }

  sitesIn(node: ts.Node): Site[] {
    return this.around(node).sites.filter((site) => site.node.pos >= node.pos && site.node.end <= node.end);
  }

  private around(node: ts.Node): FileSites {
    const source = node.getSourceFile();
    return sitesOf(source, this.survey.wrapperNames.get(source.fileName));
  }
}
