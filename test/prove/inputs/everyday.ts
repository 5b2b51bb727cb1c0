type Shape = { type: 'circle'; radius: number } | { type: 'box'; width: number; height: number };

interface User {
  name: string;
  age: number;
  boss?: string;
}

type Formula =
  | { kind: 'atom'; value: boolean }
  | { kind: 'neg'; inner: Formula }
  | { kind: 'both'; left: Formula; right: Formula };

const ADULT = 18;

export const fee = (cents: number): number => Math.floor((cents * 29) / 1000) + 30;

export function clamp(x: number, low: number, high: number): number {
  let result = x;
  if (result > high) result = high;
  if (result < low) result = low;
  return result;
}

export const half = (n: bigint): bigint => n / 2n;

export function area(shape: Shape): number {
  switch (shape.type) {
    case 'circle':
      return 3 * shape.radius * shape.radius;
    case 'box': {
      const { width, height } = shape;
      return width * height;
    }
  }
}

export const quarter = (month: number): number => Math.ceil(month / 3);

export const bossOf = (user: User | null): string => user?.boss ?? 'nobody';

export const birthday = (user: User): User => ({ ...user, age: user.age + 1 });

class Overdrawn extends Error {}

export function withdraw(balance: bigint, amount: bigint): bigint {
  if (amount > balance) throw new Overdrawn(`${amount} is too much`);
  return balance - amount;
}

export function countOver(xs: number[], limit: number): number {
  let count = 0;
  for (const x of xs) if (x > limit) count++;
  return count;
}

export const sum = (xs: bigint[]): bigint => xs.reduce((a, b) => a + b, 0n);

export function sumByIndex(xs: bigint[]): bigint {
  let total = 0n;
  for (let i = 0; i < xs.length; i++) total += xs[i]!;
  return total;
}

export function largest(xs: number[]): number {
  let best = 0;
  for (const x of xs) best = Math.max(best, x);
  return best;
}

export function allowed(names: string[], name: string): boolean {
  for (const one of names) if (one === name) return true;
  return false;
}

export const known = (names: string[], name: string): boolean => names.includes(name);

export const adults = (users: User[]): string[] =>
  users.filter((user) => user.age >= ADULT).map(({ name }) => name);

export const allAdult = (users: User[]): boolean => users.every((user) => user.age >= ADULT);

export const firstAdult = (users: User[]): User | undefined =>
  users.find(({ age }) => age >= ADULT);

export function doubled(xs: bigint[]): bigint[] {
  const out: bigint[] = [];
  for (const x of xs) out.push(x + x);
  return out;
}

export const page = (xs: string[], first: number, count: number): string[] =>
  xs.slice(first).slice(0, count);

export const nth = (xs: bigint[], place: number): bigint | undefined => xs[place];

export function triangle(n: bigint): bigint {
  let total = 0n;
  for (let i = 1n; i <= n; i++) total += i;
  return total;
}

export const factorial = (n: bigint): bigint => (n === 0n ? 1n : n * factorial(n - 1n));

export function holds(formula: Formula): boolean {
  if (formula.kind === 'atom') return formula.value;
  if (formula.kind === 'neg') return !holds(formula.inner);
  return holds(formula.left) && holds(formula.right);
}

export function size(names: string[]): bigint {
  const [first, ...rest] = names;
  return first === undefined ? 0n : 1n + size(rest);
}

export const euclid = (a: bigint, b: bigint): bigint => (b === 0n ? a : euclid(b, a % b));

export function spend(budget: bigint, xs: bigint[]): bigint {
  let left = budget;
  for (const x of xs) {
    if (x > left) break;
    left -= x;
  }
  return left;
}

function depth(formula: Formula): bigint {
  if (formula.kind === 'atom') return 0n;
  if (formula.kind === 'neg') return depth(formula.inner) + 1n;
  const [left, right] = [depth(formula.left), depth(formula.right)];
  return (left > right ? left : right) + 1n;
}

export const isFlat = (formula: Formula): boolean => depth(formula) < 2n;

export const press = (count: bigint, isUp: boolean): bigint =>
  isUp ? count + 1n : count && count - 1n;

export const pressAll = (presses: boolean[]): bigint => presses.reduce(press, 0n);

export function checkedSum(xs: bigint[]): bigint {
  let total = 0n;
  for (const x of xs) {
    if (x < 0n) throw new RangeError('an amount is negative');
    total += x;
  }
  return total;
}
