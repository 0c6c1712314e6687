import { ts } from "@ts-morph/common";
import { Catalog } from "../aggregation/index.js";
import { QueryFinder, type QueryCall } from "../calls/index.js";
import type { Settings } from "../config/index.js";
import { applyLevels, CODES, type Location } from "../diagnostics/index.js";
import { relativePath } from "../files/index.js";
import type { Model, SchemaModel } from "../model/index.js";
import { locate, nameOf, type Project } from "../project/index.js";
import { checkIndexes } from "./checks/indexes.js";
import { checkOperation } from "./checks/operations.js";
import { checkPipeline } from "./checks/pipelines.js";
import { findingAt, schemaOf, type Check, type Finding } from "./findings.js";
import { keysReadByHooks } from "./hooks.js";
import { operationsOf } from "./operation.js";
import { Options } from "./options.js";

interface FileReport {
  findings: Finding[];
  checked: number;
  /** Where the queries are that could not be tied to a model. */
  untied: Location[];
}

/** `migrations/` and `migrateUsers.ts`, but not `immigration.ts`. */
const MIGRATION = /(?<![a-z])migrat(e|ion)|Migrat(e|ion)/;

const PATH_CODES = new Set<string>([
  CODES.unknownFilterPath,
  CODES.unknownWrittenPath,
  CODES.unknownReadPath,
]);

/** Checks the queries of a project's files against its schemas. */
export class Linter {
  private readonly finder: QueryFinder;
  private readonly catalog: Catalog;
  private readonly indexFindings: Finding[];
  private hookKeys: Set<string> | undefined;

  constructor(
    private readonly project: Project,
    private readonly schemaModel: SchemaModel,
    private readonly settings: Settings,
    private readonly sources: readonly string[],
  ) {
    this.finder = new QueryFinder(project, schemaModel, settings, sources);
    this.catalog = new Catalog(schemaModel, settings);
    this.indexFindings = checkIndexes(schemaModel);
  }

  /** The findings have the levels that the config and the file's comments give them. */
  lint(file: string): FileReport {
    const { project, settings, finder } = this;
    const { direct, wrapped, problem } = finder.queriesIn(file);
    const findings = this.indexFindings.filter(({ location }) => location.file === file);
    const hint = "Its queries are not checked.";
    if (problem?.location) findings.push({ ...problem, location: problem.location, severity: "note", hint });

    const accepted = new Set<string>();
    const isMigrationFile = MIGRATION.test(relativePath(settings.root, file));
    for (const call of [...direct, ...wrapped]) {
      const node = call.wrapper ?? call.steps[0].node;
      const isMigration = isMigrationFile || ts.findAncestor(node, isMigrationStep);
      for (const finding of call.model ? this.checkCall(call, call.model, accepted) : []) {
        if ((call.wrapper && !isAboutCallersKey(finding, call)) || this.isSilenced(finding, node)) continue;
        findings.push(isMigration || this.isReadByHook(finding) ? { ...finding, severity: "note" } : finding);
      }
    }
    const kept = findings.filter(({ location, written }) => !accepted.has(siteOf(location, written)));
    const distinct = new Map(
      kept.map((finding) => [`${siteOf(finding.location)} ${finding.message}`, finding]),
    );
    return {
      findings: applyLevels([...distinct.values()], settings.diagnostics, project.text) as Finding[],
      checked:
        direct.filter(({ model }) => model).length + new Set(wrapped.map(({ wrapper }) => wrapper)).size,
      untied: direct.filter(({ model }) => !model).map(({ location }) => location),
    };
  }

  private isReadByHook({ code, written = "" }: Finding): boolean {
    if (code !== CODES.unknownFilterPath && code !== CODES.unknownWrittenPath) return false;
    return (this.hookKeys ??= keysReadByHooks(this.project, this.sources)).has(written);
  }

  /** A comment above a query silences all its lines. */
  private isSilenced(finding: Finding, query: ts.Node): boolean {
    return applyLevels([{ ...finding, location: locate(query) }], {}, this.project.text).length === 0;
  }

  /**
   * `accepted` gathers the conditional keys that suit some model. One filter may be built for several, under conditions
   * that also decide which is queried.
   */
  private checkCall(call: QueryCall, model: Model, accepted: Set<string>): Finding[] {
    const { schemaModel, settings, catalog } = this;
    const findings: Finding[] = [];
    const { method } = call.steps[0];
    const check: Check = {
      schemaModel,
      catalog,
      major: settings.mongooseMajor,
      model,
      method,
      options: new Options(),
      isBulk: method === "bulkWrite",
      isExactModel: call.on === "model" && !call.mayBeVariant && !call.wrapper,
      report: (location, problem) => findings.push(findingAt(location, problem)),
      accept: ({ key, location, isSometimes }) => void (isSometimes && accepted.add(siteOf(location, key))),
    };
    if (method === "aggregate") {
      checkPipeline(check, call.steps);
    } else {
      const helpers = schemaOf(check).queries.map(({ name }) => name);
      for (const operation of operationsOf(call, helpers)) {
        const { method, options } = operation;
        checkOperation({ ...check, method, options }, operation, call.on === "model");
      }
    }
    return findings;
  }
}

/**
 * Whether a finding is about a key that the caller of a wrapper wrote. The wrapper's own keys are meant for any model,
 * and where it puts a value may depend on the value's type.
 */
function isAboutCallersKey({ code, location }: Finding, call: QueryCall): boolean {
  return PATH_CODES.has(code) && siteOf(location) !== siteOf(call.location);
}

function siteOf({ line, column }: Location, name = ""): string {
  return `${line}:${column} ${name}`;
}

/** The `up` and `down` that migration tools call. */
function isMigrationStep(node: ts.Node): boolean {
  if (!ts.isFunctionLike(node)) return false;
  const { parent } = node;
  const isAssigned = ts.isBinaryExpression(parent) && ts.isPropertyAccessExpression(parent.left);
  return /^(up|down)$/.test(nameOf(node) ?? nameOf(isAssigned ? parent.left : parent) ?? "");
}
