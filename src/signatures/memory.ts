import { createHash } from "node:crypto";
import { ts } from "@ts-morph/common";
import { answer } from "./inferred/answer.js";
import type { Trees } from "./inferred/program.js";
import type { Answers, Question } from "./inferred/question.js";
import type { FileLookUps } from "./names/modules.js";

type Operation = keyof FileLookUps;

/** One thing that the checker learnt from the disk. */
type Observation = [operation: Operation, path: string, digest: string];

interface Remembered {
  question: string;
  observations: Observation[];
  answers: Answers;
}

/** The checker's last answers, with all that they depend on, so that it runs only when they could differ. */
export class SignatureMemory {
  private last: Remembered | undefined;
  private readonly trees: Trees = new Map();

  /** Anything that is not what `toJSON` gave yields an empty memory. */
  static from(json: unknown): SignatureMemory {
    const memory = new SignatureMemory();
    const { last, seal } = (json ?? {}) as { last?: Remembered; seal?: unknown };
    if (last && seal === digest(JSON.stringify(last))) memory.last = last;
    return memory;
  }

  toJSON(): unknown {
    return this.last ? { last: this.last, seal: digest(JSON.stringify(this.last)) } : {};
  }

  answers(question: Question, files: FileLookUps): Answers {
    const key = digest(JSON.stringify([ts.version, question]));
    const isCurrent = ([operation, path, seen]: Observation): boolean =>
      digest(files[operation](path)) === seen;
    if (this.last?.question === key && this.last.observations.every(isCurrent)) return this.last.answers;

    const observations = new Map<string, Observation>();
    const observe = <T extends string | undefined>(operation: Operation, path: string, result: T): T => {
      observations.set(`${operation} ${path}`, [operation, path, digest(result)]);
      return result;
    };
    const observed: FileLookUps = {
      read: (path) => observe("read", path, files.read(path)),
      kind: (path) => observe("kind", path, files.kind(path)),
      realPath: (path) => observe("realPath", path, files.realPath(path)),
    };
    const answers = answer(question, observed, this.trees);
    this.last = { question: key, observations: [...observations.values()], answers };
    return answers;
  }
}

function digest(text: string | undefined): string {
  return text === undefined ? "" : createHash("sha256").update(text).digest("base64url").slice(0, 22);
}
