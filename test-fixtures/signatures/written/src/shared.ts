import type { Money as Amount } from "./barrel.js";

interface Options {
  rounded: boolean;
}

export function describe(amount: Amount, options?: Options): string {
  return `${amount.cents} ${options?.rounded}`;
}

export function convert(value: string): number;
export function convert(value: number, digits?: number): string;
export function convert(value: string | number): string | number {
  return typeof value === "string" ? Number(value) : String(value);
}
