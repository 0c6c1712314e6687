export enum OrderStatus {
  Placed = "placed",
  Shipped = "shipped",
  Cancelled = "cancelled",
}

export const GENRES = ["fiction", "history", "science"] as const;
