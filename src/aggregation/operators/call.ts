import { entryOf, isOperator, isWholeArray, isWholeObject, type Data, type Entry } from "../data.js";
import { guarded, type StageContext } from "../context.js";
import { ANY, MISSING, type Shape } from "../shape.js";

/** The operands of an operator. Each is read when the operator's rule asks for it. */
export class Call {
  private readonly wasRead = new Set<Data>();

  constructor(
    readonly argument: Data,
    readonly role: "expression" | "accumulator",
    readonly context: StageContext,
    private readonly evaluate: (data: Data, context: StageContext) => Shape,
  ) {}

  read(data: Data, context = this.context): Shape {
    this.wasRead.add(data);
    return this.evaluate(data, context);
  }

  /** Marks an operand that is no expression, or that the rule reads part by part. */
  skip(data: Data | undefined): void {
    if (data) this.wasRead.add(data);
  }

  /** The operands by position. Undefined where their number is not known. */
  get positional(): Data[] | undefined {
    const { argument } = this;
    if (argument.kind === "unknown" && !argument.instanceOf) return undefined;
    if (argument.kind !== "array") return [argument];
    return isWholeArray(argument) ? argument.items : undefined;
  }

  operands(): Shape[] {
    return this.positional?.map((each) => this.read(each)) ?? [ANY];
  }

  operand(index = 0): Shape {
    const data = this.positional?.[index];
    return data ? this.read(data) : ANY;
  }

  /** The one operand of an accumulator, where an array is a value. */
  whole(): Shape {
    return this.read(this.argument);
  }

  /** The operands by name. Undefined where they are given by position, or not all are known. */
  private get entries(): Entry[] | undefined {
    return isWholeObject(this.argument) && !isOperator(this.argument) ? this.argument.entries : undefined;
  }

  get isNamed(): boolean {
    return this.entries !== undefined;
  }

  data(name: string): Data | undefined {
    return entryOf(this.argument, name);
  }

  named(name: string, context = this.context): Shape {
    if (!this.isNamed) return ANY;
    const data = this.data(name);
    return data ? this.read(data, context) : MISSING;
  }

  /** All operands, however they are given, but those of these names. */
  allBut(...names: string[]): Shape[] {
    const kept = this.entries?.filter(({ key }) => !names.includes(key));
    return kept ? kept.map(({ value }) => this.read(value)) : this.operands();
  }

  /** Checks the paths in the operands that have no bearing on the result. */
  readRest(isGuard = false): void {
    const { argument } = this;
    if (this.wasRead.has(argument)) return;
    const named = this.entries?.map(({ value }) => value);
    const parts = named ?? (argument.kind === "array" ? argument.items : [argument]);
    for (const each of parts)
      if (!this.wasRead.has(each)) this.read(each, isGuard ? guarded(this.context) : this.context);
  }
}

export type Rule = (call: Call) => Shape;
