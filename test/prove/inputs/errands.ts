interface Line {
  sku: string;
  price: number;
  quantity: number;
}

type Level = 'debug' | 'info' | 'warn' | 'error';

export const fullName = (first: string, last: string): string =>
  last.length === 0 ? first : `${first} ${last}`;

export function countVowels(text: string): number {
  let count = 0;
  for (const letter of text) if ('aeiou'.includes(letter)) count++;
  return count;
}

export const isDigits = (text: string): boolean => /^\d+$/.test(text);

export const withoutSpaces = (text: string): string => text.replace(/ /g, '');

export const isPalindrome = (text: string): boolean => text === [...text].reverse().join('');

export const isSecure = (url: string): boolean => url.startsWith('https://');

export const csvRow = (cells: string[]): string => cells.join(',');

export function plural(count: number, noun: string): string {
  // eslint-disable-next-line eqeqeq
  return count + ' ' + noun + (count == 1 ? '' : 's');
}

/** For ASCII, as Lean's is. */
export const shout = (text: string): string => text.toUpperCase() + '!';

export function clock(minutes: number): string {
  const two = (n: number): string => String(n).padStart(2, '0');
  return `${two(Math.floor(minutes / 60))}:${two(minutes % 60)}`;
}

export function gcdOf(a: number, b: number): number {
  while (b !== 0) [a, b] = [b, a % b];
  return a;
}

export function digitCount(n: number): number {
  let digits = 0;
  do {
    digits++;
    n = Math.floor(n / 10);
  } while (n > 0);
  return digits;
}

export const power = (base: bigint, exponent: bigint): bigint => base ** exponent;

export function fibonacci(n: number): bigint {
  let [a, b] = [0n, 1n];
  for (let i = 0; i < n; i++) [a, b] = [b, a + b];
  return a;
}

export const highByte = (word: number): number => (word >> 8) & 0xff;

export const canWrite = (mode: number): boolean => (mode & 2) !== 0;

export const checksum = (bytes: number[]): number =>
  bytes.reduce((sum, byte) => (sum + byte) & 0xff, 0);

const LEVELS: Level[] = ['debug', 'info', 'warn', 'error'];

export const isLoud = (least: Level, level: Level): boolean =>
  LEVELS.indexOf(level) >= LEVELS.indexOf(least);

export function subtotal(lines: Line[]): number {
  let sum = 0;
  lines.forEach((line) => {
    sum += line.price * line.quantity;
  });
  return sum;
}

export function dot(xs: bigint[], ys: bigint[]): bigint {
  let sum = 0n;
  for (let i = 0; i < Math.min(xs.length, ys.length); i++) sum += xs[i]! * ys[i]!;
  return sum;
}

export const ascending = (xs: number[]): number[] => [...xs].sort((a, b) => a - b);

export const newestFirst = (names: string[]): string[] => names.slice().reverse();

export function replaceAt(xs: bigint[], place: number, value: bigint): bigint[] {
  const copy = [...xs];
  if (place < copy.length) copy[place] = value;
  return copy;
}

export const squares = (count: number): number[] => Array.from({ length: count }, (_, i) => i * i);

export const unique = (names: string[]): string[] => [...new Set(names)];

export function isBalanced(text: string): boolean {
  let depth = 0;
  for (const char of text) {
    if (char === '(') depth++;
    else if (char === ')' && --depth < 0) return false;
  }
  return depth === 0;
}

export function longestRun(flags: boolean[]): number {
  let run = 0;
  let best = 0;
  for (const flag of flags) {
    run = flag ? run + 1 : 0;
    if (run > best) best = run;
  }
  return best;
}

export function priceOf(lines: Line[], sku: string): number | undefined {
  const place = lines.findIndex((line) => line.sku === sku);
  return place === -1 ? undefined : lines[place]!.price;
}

export const toFahrenheit = (celsius: number): number => (celsius * 9) / 5 + 32;

export const distance = (x: number, y: number): number => Math.sqrt(x * x + y * y);
