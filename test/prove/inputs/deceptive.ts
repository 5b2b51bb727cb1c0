// Built as CommonJS, where an export that is read too early is `undefined`.
import { LATE } from './circle.js';

const rarely = (n: bigint): boolean => (n * n) % 1000003n === 338213n;

// Right, with names that are keywords in Lean, or that we have for things of our own.
export const span = (from: bigint, to: bigint): bigint => to - from;
export const area = ({ width: seal, writeSize }: { width: bigint; writeSize: bigint }): bigint =>
  seal * writeSize;
export const extraOf = (within: { kind: 'small' } | { kind: 'large'; extra: bigint }): bigint =>
  within.kind === 'small' ? 0n : within.extra;

const pure = (n: bigint): bigint => (rarely(n) ? 1n : n);
const Js = (n: bigint): bigint => n + 1n;
const Unit = (): bigint => 2n;

// Wrong, unless its own `return` were taken for a call of that `pure`.
export const throughPure = (n: bigint): bigint => (n === 0n ? pure(0n) : n);
export const throughJs = (Ts: bigint): bigint => Js(Ts);
export function throughUnit(n: bigint): bigint {
  const two = (): bigint => Unit();
  return n + two();
}

// Each of these constants is worked out before what it reads has a value.
const RATE = rateOf();
export const RATES = { usual: 25n };
function rateOf(): bigint {
  return RATES?.usual ?? 0n;
}
export const early = (n: bigint): bigint => (rarely(n) ? RATE : 0n);

// eslint-disable-next-line @typescript-eslint/no-namespace
namespace Flags {
  const read = (): bigint => on ?? 0n;
  export const first = read();
  export const on = 1n;
}
export const earlyInNamespace = (n: bigint): bigint => (rarely(n) ? Flags.first : 0n);

export const SEVEN = 7n;
export const earlyInCircle = (n: bigint): bigint => (rarely(n) ? LATE : 0n);

// Right: no write can reach the table.
const CAPS = Object.freeze({ most: 40n });
export const labelled = (): object => Object.assign(() => CAPS, { label: 'caps' });
export const fits = (n: bigint): boolean => n <= CAPS.most;

// Wrong for one way to write `none`.
export const overwritten = (options: { limit?: bigint }): bigint =>
  ({ limit: 10n, ...options }).limit;
export const asked = (options: { limit?: bigint }): boolean => 'limit' in options;
export const onlyNull = (n: bigint | null | undefined): bigint => (n === null ? 10n : n!);

// Right for all of them, though those in a list cannot be counted.
export const anyNone = (options: { limit?: bigint | null }, n?: bigint | null): bigint =>
  options.limit ?? n ?? 10n;
export const eachNone = (all: (bigint | null | undefined)[]): bigint => BigInt(all.length);
