// A port of Classics.lean in which every function is wrong.
export const half = (n: bigint) => n / 2n;
export const parity = (n: bigint) => n % 2n;
export const change = (paid: bigint, price: bigint) => paid - price;
export const share = (total: bigint, people: bigint) => total / people;
export const next = (n: bigint) => BigInt(Number(n) + 1);
export const width = (text: string) => BigInt(text.length);
export const sorted = (xs: bigint[]) => [...xs].sort();
export const fee = (cents: bigint) => (cents <= 73_500n ? 5n : 0n);
export const third = (x: number) => x * (1 / 3);
export const doubled = ({ id, prices }) => ({
  id,
  prices: prices.map((price) => (price < 1000n ? price * 2n : price)),
});

export function throws(n: bigint) {
  console.log('chatter that is no reply');
  if (n > 2n) throw new RangeError('too many');
  return n;
}

export function hangs(n: bigint) {
  while (n === 3n);
  return n;
}

export const exits = (n: bigint) => (n >= 2n ? process.exit(0) : n);
export const misshapen = (n: bigint) => [n, [n > 0n ? String(n) : n]];
export const reversed = (xs: boolean[]) => xs.reverse();

export function tick(count: bigint, isUp: boolean) {
  if (!isUp && count === 0n) return { kind: 'error', error: 'empty' };
  return { kind: 'ok', value: isUp ? [count + 1n, count >= 3n] : [count - 1n, false] };
}
