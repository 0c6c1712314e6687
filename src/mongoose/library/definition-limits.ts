import type { ts } from "@ts-morph/common";
import { pastLimit, LIMITS, type Unknown } from "../../evaluate/index.js";

/** Bounds the walk through one field's definition, which may be cyclic or repeat one part exponentially. */
export class DefinitionLimits {
  private depth = 0;
  private parts = 0;
  private refusal: Unknown | undefined;

  /** Runs one level deeper. Past a limit at any level, `refuse` stands in for the whole field. */
  deeper<T>(node: ts.Node, run: () => T, refuse: (why: Unknown) => T): T {
    if (this.depth === 0) {
      this.parts = 0;
      this.refusal = undefined;
    }
    if (this.depth >= LIMITS.fieldDepth) this.refusal ??= pastLimit("fieldDepth", node);
    if (++this.parts > LIMITS.fieldParts) this.refusal ??= pastLimit("fieldParts", node);
    if (this.refusal) return refuse(this.refusal);
    this.depth++;
    try {
      const result = run();
      return this.depth === 1 && this.refusal ? refuse(this.refusal) : result;
    } finally {
      this.depth--;
    }
  }
}
