import { EVERYTHING, type Home, type Machine, type Slot } from "../../evaluate/index.js";

export function modelHome(name: string): Home {
  return `model ${name}`;
}

/** The slots of `mongoose.models`. Who reads one depends on whoever registers that name, and who lists them on all. */
export class ModelSlots extends Map<string, Slot> {
  constructor(private readonly m: Machine) {
    super();
  }

  override get(name: string): Slot | undefined {
    this.m.dependencies.use(modelHome(name));
    return super.get(name);
  }

  override has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  override keys(): MapIterator<string> {
    return this.listed(super.keys());
  }

  override values(): MapIterator<Slot> {
    return this.listed(super.values());
  }

  override [Symbol.iterator](): MapIterator<[string, Slot]> {
    return this.listed(super.entries());
  }

  private listed<T>(listing: T): T {
    this.m.dependencies.claim(EVERYTHING);
    return listing;
  }
}
