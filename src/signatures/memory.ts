import { createHash } from "node:crypto";
import { ts } from "@ts-morph/common";
import { TextMemo } from "../project/index.js";
import { answer } from "./inferred/answer.js";
import type { Answers, Question } from "./inferred/question.js";
import { Remains } from "./inferred/remains.js";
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
  private readonly remains = new Remains();
  /** Hashing all installed declarations again would show on every save. */
  private readonly digests = new TextMemo(digest);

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
    const { last, remains, digests } = this;
    digests.startRun();
    const isCurrent = ([operation, path, seen]: Observation): boolean =>
      digests.get(`${operation} ${path}`, files[operation](path)) === seen;
    const isSettled = last?.observations.every(isCurrent) ?? false;
    if (last?.question === key && isSettled) return last.answers;

    // While it is remembered where imports lead, what was seen on the way there still counts.
    if (!isSettled) remains.forgetResolutions();
    const carried = last && remains.hasResolutions ? last.observations : [];
    this.last = undefined;
    const observations = new Map(carried.map((each) => [`${each[0]} ${each[1]}`, each]));
    const observe = <T extends string | undefined>(operation: Operation, path: string, result: T): T => {
      const key = `${operation} ${path}`;
      if (!observations.has(key)) observations.set(key, [operation, path, digests.get(key, result)]);
      return result;
    };
    const observed: FileLookUps = {
      read: (path) => observe("read", path, files.read(path)),
      kind: (path) => observe("kind", path, files.kind(path)),
      realPath: (path) => observe("realPath", path, files.realPath(path)),
    };
    const answers = answer(question, observed, remains);
    this.last = { question: key, observations: [...observations.values()], answers };
    return answers;
  }
}

function digest(text: string | undefined): string {
  return text === undefined ? "" : createHash("sha256").update(text).digest("base64url").slice(0, 22);
}
