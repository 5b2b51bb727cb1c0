// Written by `godel-mirror model export`. Export again rather than edit it.

/** Shop.Line */
export type Line = {
  name: string;
  cents: bigint;
  quantity: bigint;
};

/** Shop.Coupon */
export type Coupon =
  | { kind: "percent"; rate: number }
  | { kind: "amount"; cents: bigint };

/** Shop.Tier */
export type Tier =
  | "guest"
  | "member"
  | "staff";

/** Except String Shop.Receipt */
export type ExceptStringReceipt =
  | { kind: "error"; error: string }
  | { kind: "ok"; value: Receipt };

/** Shop.Receipt */
export type Receipt = {
  goods: bigint;
  shipping: bigint;
  tax: bigint;
};

export interface Implementation {
  /** Shop.total */
  total: (lines: Line[]) => bigint | Promise<bigint>;
  /** Shop.discounted */
  discounted: (coupon: Coupon, cents: bigint) => bigint | Promise<bigint>;
  /** Shop.shipping */
  shipping: (tier: Tier, cents: bigint) => bigint | Promise<bigint>;
  /** Shop.tax */
  tax: (cents: bigint) => bigint | Promise<bigint>;
  /** Shop.split */
  split: (cents: bigint, people: bigint) => bigint[] | Promise<bigint[]>;
  /** Shop.format */
  format: (cents: bigint) => string | Promise<string>;
  /** Shop.label */
  label: (name: string) => string | Promise<string>;
  /** Shop.medianPrice */
  medianPrice: (lines: Line[]) => bigint | null | undefined | Promise<bigint | null | undefined>;
  /** Shop.checkout */
  checkout: (tier: Tier, coupon: Coupon | null, lines: Line[]) => ExceptStringReceipt | Promise<ExceptStringReceipt>;
}
