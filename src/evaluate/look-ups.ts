import { isDeepStrictEqual } from "node:util";
import type { Project } from "../project/index.js";
import type { DependencyGraph, Home } from "./dependency-graph.js";

const QUESTIONS = {
  text: (project: Project, path: string) => project.text(path),
  parse: (project: Project, path: string) => project.parse(path),
  resolve: (project: Project, specifier: string, importer: string) => project.resolve(specifier, importer),
  exists: (project: Project, path: string) => project.files.kind(path) !== undefined,
  names: (project: Project, folder: string) => project.files.list(folder).map(({ name }) => name),
  manifestAt: (project: Project, folder: string) => project.packages.at(folder)?.manifest,
  installedVersion: (project: Project, name: string, from: string) =>
    project.packages.find(name, from)?.manifest.version,
};

type Question = keyof typeof QUESTIONS;
type Details<Name extends Question> =
  Parameters<(typeof QUESTIONS)[Name]> extends [Project, ...infer Rest] ? Rest : never;

/** One thing that the evaluation learnt about the project. */
export interface LookUp {
  question: Question;
  details: string[];
  answer: unknown;
}

function answerOf(project: Project, question: Question, details: string[]): unknown {
  return (QUESTIONS[question] as (project: Project, ...details: string[]) => unknown)(project, ...details);
}

/** A tree is the same only as the same object, which it stays for as long as its text does. */
export function stillHolds({ question, details, answer }: LookUp, project: Project): boolean {
  const now = answerOf(project, question, details);
  return now === answer || (question !== "parse" && isDeepStrictEqual(now, answer));
}

/** The evaluator's only way to the project. It remembers what was asked at each home. */
export class LookUps {
  private readonly byHome = new Map<Home, Map<string, LookUp>>();

  constructor(
    private readonly project: Project,
    private readonly dependencies: DependencyGraph,
  ) {}

  ask<Name extends Question>(question: Name, ...given: Details<Name>): ReturnType<(typeof QUESTIONS)[Name]> {
    const details = given as string[];
    const { home } = this.dependencies;
    let asked = this.byHome.get(home);
    if (!asked) this.byHome.set(home, (asked = new Map()));
    const key = `${question} ${details.join("\0")}`;
    if (!asked.has(key))
      asked.set(key, { question, details, answer: answerOf(this.project, question, details) });
    return asked.get(key)!.answer as ReturnType<(typeof QUESTIONS)[Name]>;
  }

  resolve(specifier: string, importer: string): string | undefined {
    return this.ask("resolve", specifier, importer);
  }

  madeAt(homes: Iterable<Home>): LookUp[] {
    return [...homes].flatMap((home) => [...(this.byHome.get(home)?.values() ?? [])]);
  }
}
