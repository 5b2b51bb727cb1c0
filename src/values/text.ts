/** Scalars, names and paths as JavaScript source. */
import { inspect } from 'node:util';

/** What cannot be seen, or would move the text around it. */
export const INVISIBLE = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Co}\p{Cn}\u00a0]/gu;

const SHOWN_STEPS = 12;

export type Step = string | number;

export function scalarText(data: unknown): string {
  if (typeof data === 'bigint') return `${data}n`;
  if (typeof data !== 'string') return Object.is(data, -0) ? '-0' : String(data);
  const escape = (character: string): string => `\\u{${character.codePointAt(0)!.toString(16)}}`;
  return JSON.stringify(data).replace(INVISIBLE, escape);
}

/** In single quotes, where that needs no escape. */
export function quotedText(text: string): string {
  const written = scalarText(text);
  return /['\\]/.test(written) ? written : `'${text}'`;
}

export function isIdentifier(name: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(name);
}

export function keyText(key: string): string {
  return isIdentifier(key) ? key : scalarText(key);
}

export function pathText(steps: readonly Step[]): string {
  const texts = steps.map((key) =>
    typeof key === 'string' && isIdentifier(key) ? `.${key}` : `[${scalarText(key)}]`,
  );
  return (texts.length > SHOWN_STEPS ? '…' : '') + texts.slice(-SHOWN_STEPS).join('');
}

/** Any data at all, on one line and cut short. */
export function shown(data: unknown): string {
  const limits = { depth: 4, maxArrayLength: 20, maxStringLength: 200 };
  return inspect(data, { ...limits, breakLength: Infinity, customInspect: false, compact: true });
}

export function describeThrown(error: unknown): string {
  const { name, message } = Object(error) as Partial<Error>;
  return typeof message === 'string' ? `${name}: ${message.slice(0, 500)}` : shown(error);
}
