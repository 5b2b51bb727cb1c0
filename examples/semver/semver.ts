export interface Version {
  major: bigint;
  minor: bigint;
  patch: bigint;
  pre: string[];
}

type Ordering = 'lt' | 'eq' | 'gt';

export function number(text: string): bigint | null {
  return /^(0|[1-9][0-9]*)$/.test(text) ? BigInt(text) : null;
}

function isIdentifier(text: string): boolean {
  return /^[0-9A-Za-z-]+$/.test(text) && (/[^0-9]/.test(text) || number(text) !== null);
}

export function parse(text: string): Version | null {
  const [core, ...rest] = text.replace(/^v/, '').split('+')[0].split('-');
  const parts = core.split('.').map(number);
  const [major, minor, patch] = parts;
  if (parts.length !== 3 || major === null || minor === null || patch === null) return null;
  const pre = rest.length > 0 ? rest.join('-').split('.') : [];
  return pre.every(isIdentifier) ? { major, minor, patch, pre } : null;
}

export function render({ major, minor, patch, pre }: Version): string {
  return `${major}.${minor}.${patch}${pre.length > 0 ? `-${pre.join('.')}` : ''}`;
}

function compare<T>(a: T, b: T): Ordering {
  return a < b ? 'lt' : a > b ? 'gt' : 'eq';
}

function compareIdentifier(a: string, b: string): Ordering {
  const [m, n] = [number(a), number(b)];
  if (m !== null && n !== null) return compare(m, n);
  if (m !== null || n !== null) return m !== null ? 'lt' : 'gt';
  // UTF-8 keeps the order of code points, and UTF-16 does not.
  return compare(Buffer.from(a).compare(Buffer.from(b)), 0);
}

export function precedence(a: Version, b: Version): Ordering {
  const steps = [compare(a.major, b.major), compare(a.minor, b.minor), compare(a.patch, b.patch)];
  steps.push(compare(a.pre.length === 0, b.pre.length === 0));
  const shared = a.pre.slice(0, b.pre.length);
  steps.push(...shared.map((identifier, index) => compareIdentifier(identifier, b.pre[index])));
  steps.push(compare(a.pre.length, b.pre.length));
  return steps.find((step) => step !== 'eq') ?? 'eq';
}

export function bump(part: 'major' | 'minor' | 'patch', v: Version): Version {
  if (part === 'major') return { major: v.major + 1n, minor: 0n, patch: 0n, pre: [] };
  if (part === 'minor') return { ...v, minor: v.minor + 1n, patch: 0n, pre: [] };
  return { ...v, patch: v.patch + 1n, pre: [] };
}

export function compatible(base: Version, v: Version): boolean {
  if (precedence(base, v) === 'gt' || v.major !== base.major) return false;
  if (base.major > 0n) return true;
  return v.minor === base.minor && (base.minor > 0n || v.patch === base.patch);
}
