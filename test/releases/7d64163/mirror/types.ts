// Written by `godel-mirror model export`. Export again rather than edit it.

/** Till.Line */
export type Line = {
  unit_price: bigint;
  note: string | null;
};

/** Till.Tier */
export type Tier =
  | "guest"
  | "goldMember";

/** Till.Offer */
export type Offer =
  | { kind: "none" }
  | { kind: "percent"; kind_: boolean; rate: number }
  | { kind: "between"; _0: bigint; _1: bigint };

/** Except String (Nat × Nat) */
export type ExceptStringNatNat =
  | { kind: "error"; error: string }
  | { kind: "ok"; value: [bigint, bigint] };

export interface Implementation {
  /** Till.total */
  total: (lines: Line[]) => bigint | Promise<bigint>;
  /** Till.promote */
  promote: (_0: Tier) => Tier | Promise<Tier>;
  /** Till.half */
  half: (n: bigint) => bigint | Promise<bigint>;
  /** Till.third */
  third: (x: number) => number | Promise<number>;
  /** Till.widen */
  widen: (_0: Offer) => Offer | Promise<Offer>;
  /** Till.firstNote */
  firstNote: (lines: Line[]) => { some: string | null } | null | undefined | Promise<{ some: string | null } | null | undefined>;
  /** Till.share */
  share: (cents: bigint, people: bigint) => ExceptStringNatNat | Promise<ExceptStringNatNat>;
  /** Till.unported */
  unported: (n: bigint) => bigint | Promise<bigint>;
  /** Till.empty */
  empty: bigint | (() => bigint | Promise<bigint>);
  /** Till.press */
  press: (count: bigint, isUp: boolean) => bigint | null | undefined | Promise<bigint | null | undefined>;
}
