// The same port in the types that `model export` wrote. With bigint, it is compared on every case.
import type { Coupon, ExceptStringReceipt, Line, Tier } from './mirror/types.js';

export function total(lines: Line[]): bigint {
  return lines.reduce((sum, line) => sum + line.cents * line.quantity, 0n);
}

export function discounted(coupon: Coupon, cents: bigint): bigint {
  if (coupon.kind === 'percent') return cents - (cents * BigInt(coupon.rate)) / 100n;
  return cents > coupon.cents ? cents - coupon.cents : 0n;
}

export function shipping(tier: Tier, cents: bigint): bigint {
  if (tier === 'staff') return 0n;
  if (tier === 'member') return cents >= 2500n ? 0n : 299n;
  return cents >= 5000n ? 0n : 499n;
}

export function tax(cents: bigint): bigint {
  const scaled = cents * 825n + 5000n;
  return scaled / 10000n - (scaled % 10000n < 0n ? 1n : 0n);
}

export function split(cents: bigint, people: bigint): bigint[] {
  const share = (index: number): bigint => cents / people + (index < cents % people ? 1n : 0n);
  return Array.from({ length: Number(people) }, (_, index) => share(index));
}

export function format(cents: bigint): string {
  const amount = cents < 0n ? -cents : cents;
  const rest = String(amount % 100n).padStart(2, '0');
  return `${cents < 0n ? '-' : ''}$${amount / 100n}.${rest}`;
}

export function label(name: string): string {
  const characters = [...name];
  if (characters.length <= 12) return name + ' '.repeat(12 - characters.length);
  return `${characters.slice(0, 11).join('')}…`;
}

export function medianPrice(lines: Line[]): bigint | undefined {
  const prices = lines.map((line) => line.cents).sort((a, b) => Number(a - b));
  return prices[Math.floor(prices.length / 2)];
}

export function checkout(tier: Tier, coupon: Coupon | null, lines: Line[]): ExceptStringReceipt {
  if (lines.length === 0) return { kind: 'error', error: 'the basket is empty' };
  if (lines.some((line) => line.quantity > 99n)) {
    return { kind: 'error', error: 'at most 99 of each' };
  }
  const goods = coupon ? discounted(coupon, total(lines)) : total(lines);
  return { kind: 'ok', value: { goods, shipping: shipping(tier, goods), tax: tax(goods) } };
}
