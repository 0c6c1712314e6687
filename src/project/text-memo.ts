/** Keeps what was worked out from each text between runs, for as long as the text under that key stays the same. */
export class TextMemo<Result, Text extends string | undefined = string> {
  private readonly entries = new Map<string, { text: Text; result: Result; run: number }>();
  private run = 0;

  constructor(private readonly workOut: (text: Text, key: string) => Result) {}

  /** Forgets the keys that the last run had no use for. */
  startRun(): void {
    for (const [key, entry] of this.entries) if (entry.run < this.run) this.entries.delete(key);
    this.run++;
  }

  get(key: string, text: Text): Result {
    const known = this.entries.get(key);
    const result = known && known.text === text ? known.result : this.workOut(text, key);
    this.entries.set(key, { text, result, run: this.run });
    return result;
  }
}
