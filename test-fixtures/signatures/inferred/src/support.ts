export interface Summary {
  words: number;
}

export enum Stage {
  Draft = "draft",
  Live = "live",
}

interface Hidden {
  next?: Hidden;
  marks: Set<string>;
}

class Counter {
  private step = 1;
  count = 0;
  add(times = 1) {
    return (this.count += this.step * times);
  }
}

export const summarize = (text: string): Summary => ({ words: text.split(" ").length });
export const hide = (): Hidden => ({ marks: new Set() });
export const counter = () => new Counter();

export function logged<This, A extends unknown[], R>(run: (this: This, ...args: A) => R) {
  return function (this: This, ...args: A): R {
    return run.apply(this, args);
  };
}
