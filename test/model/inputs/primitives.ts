const { asIntN, asUintN } = BigInt;
const abs = (a) => (a < 0n ? -a : a);
const max0 = (a) => (a < 0n ? 0n : a);
const tdiv = (a, b) => (b ? a / b : 0n);
const tmod = (a, b) => (b ? a % b : a);
const emod = (a, b) => (tmod(a, b) < 0n && b ? tmod(a, b) + abs(b) : tmod(a, b));
const fmod = (a, b) => (b ? ((a % b) + b) % b : a);
const gcd = (a, b) => (b ? gcd(b, a % b) : a);

export const naturals = (a, b) => [
  a + b,
  max0(a - b),
  a * b,
  tdiv(a, b),
  tmod(a, b),
  gcd(a, b),
  a & b,
  a | b,
  a ^ b,
  BigInt(a.toString(2).length - 1),
];
export const shifts = (a, by) => [a << BigInt(by), a >> BigInt(by), a ** BigInt(by % 5)];
export const integers = (a, b) => [
  a + b,
  a - b,
  a * b,
  tdiv(a - emod(a, b), b),
  emod(a, b),
  tdiv(a, b),
  tmod(a, b),
  tdiv(a - fmod(a, b), b),
  fmod(a, b),
  -a,
];
export const shifted = (a, by) => [a >> BigInt(by), abs(a), max0(a)];
export const ordered = (a, b) => [a < b, a <= b, a === b, max0(a) < max0(b), abs(a) === abs(b)];
export const wrapped = (n, i) => [
  Number(asUintN(8, n)),
  Number(asUintN(32, n)),
  asUintN(64, n),
  Number(asIntN(8, i)),
  Number(asIntN(32, i)),
  asIntN(64, i),
];
export const words = (a, b) =>
  [a + b, a - b, a * b, tdiv(a, b), tmod(a, b), a << (b % 64n), a >> (b % 64n), a & b].map((n) =>
    asUintN(64, n),
  );
export const halves = (a, b) => [
  [a + b, Math.imul(a, b), a / b, a << b, a >>> b].map((n) => n >>> 0),
  BigInt(a),
  BigInt(a | 0),
];
export const signedWords = (a, b) => [
  [a * b, tdiv(a, b), tmod(a, b), a >> (b & 63n)].map((n) => asIntN(64, n)),
  a,
];
export const doubles = (x, y) => [
  [x + y, x * y, x / y, Math.sqrt(x), Math.floor(x), Math.abs(x)],
  x < y,
  x === y,
];
export const converted = (n, x) => [Number(n), Math.min(Math.max(x, 0), 2 ** 32 - 1) >>> 0];
export const strings = (a, b) => [
  a + b,
  BigInt([...a].length),
  BigInt(Buffer.byteLength(a)),
  a === b,
  Buffer.from(a).compare(Buffer.from(b)) < 0,
  Buffer.from(a),
];
export const characters = (s) => [[...s], s, [...s].slice(1).join('')];
