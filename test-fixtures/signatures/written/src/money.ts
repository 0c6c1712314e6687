export interface Money {
  cents: number;
  currency: "EUR" | "USD";
}

export enum Channel {
  Shop = "shop",
  Phone = "phone",
}

export default class Receipt {
  total = 0;
}

// eslint-disable-next-line @typescript-eslint/no-namespace
export namespace Tax {
  export type Rate = 0 | 7 | 19;
}
