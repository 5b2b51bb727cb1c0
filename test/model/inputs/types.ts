// A right port of Types.lean.
export const wide = (n, i, u, s, b) => [
  n + 1n,
  -i,
  BigInt.asUintN(64, u + 1n),
  BigInt.asIntN(64, s - 1n),
  BigInt.asUintN(70, b + 1n),
];
export const narrow = (a, b, c, f) => [
  (a + 1) & 255,
  ((b - 1) << 16) >> 16,
  (c * 2) >>> 0,
  (f + 1) % 5,
];
export const floats = (x, y) => [x * 0.1, -y];
export const texts = async (b, s, c, u) => [!b, s + c, c, u];
export const rows = (xs, ys, v, bytes) => [
  xs.toReversed(),
  [...ys, true],
  v.toReversed(),
  Uint8Array.of(...bytes, 7),
];
export const options = (a, b, c) => [b?.some, { some: a }, c];
export const nested = ([[n, b], i]) => [i, n, b];
export const shift = ({ y, shade }) => ({ x: y + 1n, y, shade });
export const promote = () => 'member';
export const wrap = (t) => ({
  kind: 'positive',
  term: { kind: 'check', test: { kind: 'never' }, _1: t },
});
export const halve = (n) =>
  n % 2n ? { kind: 'error', error: 'odd' } : { kind: 'ok', value: n / 2n };
export const keyed = (m, t, s, r) => [
  new Map(m).set('k', 1n),
  new Map([...t].filter(([key]) => key !== 0n).reverse()),
  new Set(s).add(10n),
  BigInt(r.size),
];
export const predecessor = (n) => n - 1n;
export const width = ({ low, high }) => high - low;
export const pick = (xs, i) => xs[i];
export const at = pick;
export const dot = (a, b) => a.reduce((sum, x, i) => sum + x * b[i], 0n);
export const larger = (a, b) => (a < b ? b : a);
export const answer = 42n;
export const least = (xs) => xs.toSorted((a, b) => Number(a - b))[0];
export const IsEven = (n) => n % 2 === 0;
const same = (value) => value;
export { same as delete };
export const total = (c) => (c.kind === 'stop' ? 0n : c.weight + total(c.rest));
export const grow = (c) => ({ kind: 'link', weight: total(c), rest: c });
export const fib = (n) => (n < 2n ? n : fib(n - 1n) + fib(n - 2n));
export const power = (base, exponent) => base ** exponent;
export const count = (n) => (n * (n - 1n)) / 2n;
export const first = (xs) => xs[0];
export const collatz = (n) => (n === 1n ? 0n : collatz(n % 2n ? 3n * n + 1n : n / 2n) + 1n);
export const double = (n) => 2n * n;
export const unfinished = () => 1n;
export const twice = (f, n) => f(f(n));
export const spare = () => 0;
