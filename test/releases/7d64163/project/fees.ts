export const fee = (cents: number): number => Math.floor((cents * 29) / 1000) + 30;
export const common = (a: bigint, b: bigint): bigint => (a === 0n ? b : common(b % a, a));

export function quarterOf(month: number): number {
  if (month < 1 || month > 12) throw new RangeError('no such month');
  return Math.floor((month + 2) / 3);
}

export function price(seats: bigint, coupon: bigint): bigint {
  return seats * 500n > coupon ? seats * 500n - coupon : 0n;
}
