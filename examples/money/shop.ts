export enum Tier {
  Guest = 'GUEST',
  Member = 'MEMBER',
  Staff = 'STAFF',
}

export interface Line {
  name: string;
  cents: number;
  quantity: number;
}

export type Coupon = { type: 'percent'; rate: number } | { type: 'amount'; cents: number };

export interface Receipt {
  goods: number;
  shipping: number;
  tax: number;
  currency: 'USD';
}

export type Result<T> = { ok: true; value: T } | { ok: false; error: string };

const POSTAGE = {
  [Tier.Guest]: { cents: 499, freeFrom: 5000 },
  [Tier.Member]: { cents: 299, freeFrom: 2500 },
  [Tier.Staff]: { cents: 0, freeFrom: 0 },
};

const TILL_COLUMNS = 12;

export function total(lines: readonly Line[]): number {
  return lines.reduce((sum, line) => sum + line.cents * line.quantity, 0);
}

export function discounted(cents: number, coupon: Coupon): number {
  if (coupon.type === 'amount') return Math.max(cents - coupon.cents, 0);
  // Dollars and cents apart, so that no product grows too large to be exact.
  const dollars = Math.floor(cents / 100);
  return cents - dollars * coupon.rate - Math.floor(((cents % 100) * coupon.rate) / 100);
}

export function shipping(tier: Tier, cents: number): number {
  const postage = POSTAGE[tier];
  return cents >= postage.freeFrom ? 0 : postage.cents;
}

/** 8.25%, with halves rounded up. That is 33 cents of every 400. */
export function tax(cents: number): number {
  const rest = cents % 400;
  return ((cents - rest) / 400) * 33 + Math.round((rest * 33) / 400);
}

export function split({ cents, people }: { cents: number; people: number }): number[] {
  const share = Math.floor(cents / people);
  return Array.from({ length: people }, (_, index) => share + (index < cents % people ? 1 : 0));
}

export function format(cents: number, symbol = '$'): string {
  const amount = Math.abs(cents);
  const rest = String(amount % 100).padStart(2, '0');
  return `${cents < 0 ? '-' : ''}${symbol}${Math.floor(amount / 100)}.${rest}`;
}

export function label(name: string): string {
  const characters = [...name];
  if (characters.length > TILL_COLUMNS) return `${characters.slice(0, TILL_COLUMNS - 1).join('')}…`;
  return name + ' '.repeat(TILL_COLUMNS - characters.length);
}

export function medianPrice(lines: readonly Line[]): number | undefined {
  const prices = lines.map((line) => line.cents).sort((a, b) => a - b);
  return prices[Math.floor(prices.length / 2)];
}

export function checkout(
  lines: readonly Line[],
  { tier, coupon }: { tier: Tier; coupon?: Coupon },
): Result<Receipt> {
  if (lines.length === 0) return { ok: false, error: 'the basket is empty' };
  if (lines.some((line) => line.quantity > 99)) return { ok: false, error: 'at most 99 of each' };
  const goods = coupon ? discounted(total(lines), coupon) : total(lines);
  return {
    ok: true,
    value: { goods, shipping: shipping(tier, goods), tax: tax(goods), currency: 'USD' },
  };
}
