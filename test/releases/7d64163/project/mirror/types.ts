// Written by `godel-mirror model export`. Export again rather than edit it.

/** Plan */
export type Plan = {
  seats: bigint;
  coupon: bigint | null;
};

export interface Implementation {
  /** fee */
  fee: (cents: bigint) => bigint | Promise<bigint>;
  /** common */
  common: (a: bigint, b: bigint) => bigint | Promise<bigint>;
  /** quarter */
  quarter: (month: bigint) => bigint | Promise<bigint>;
  /** price */
  price: (plan: Plan) => bigint | Promise<bigint>;
}
