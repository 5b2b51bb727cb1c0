import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { exportConfig } from '../../src/model.js';
import { packagePath } from '../../src/system/package.js';
import { folderWith } from '../support/helpers.js';
import { sharingModel } from '../support/shared-model.js';

const MODEL = packagePath('test/model/inputs/Parsers.lean');
const check = sharingModel(MODEL);

test.each([
  [
    'the end of a range',
    "export const scrub = (s: string): string => s.replace(/[\\u2460-\\u2467]/g, '');",
    /⑨/,
  ],
  [
    'an escape inside a frame',
    `export function said(s: string): string | null {
      if (!s.startsWith('say(') || !s.endsWith(')')) return null;
      try {
        const v: unknown = JSON.parse(s.slice(4, -1));
        return typeof v === 'string' && JSON.stringify(v) === s.slice(4, -1) ? v : null;
      } catch { return null; }
    }`,
    /^said "say\(/,
  ],
  [
    'a frame that only the model has',
    'export const asked = (_: string): bigint | null => null;',
    /How much is \d worth/,
  ],
  [
    'a long numeral',
    'export const isOne = (s: string): boolean => /^1\\.\\d+$/.test(s) && Number(s) === 1;',
    /1\.0{15}/,
  ],
  ['two conditions at once', 'export const bonus = (a: bigint, b: bigint): bigint => 0n;', / 901 /],
  [
    'what only Lean reads as a number',
    `export function parseAmount(text: string): bigint | null {
      const parts = /^(-?)(\\d+)\\.(\\d{1,4})$/.exec(text);
      if (parts === null) return null;
      const size = BigInt(parts[2]) * 10000n + BigInt(parts[3].padEnd(4, '0'));
      return parts[1] === '-' ? -size : size;
    }`,
    /_/,
  ],
  [
    'a sum that wraps',
    'export const allowed32 = (word: number): boolean => word + 0x3d1f00d !== 0;',
    / 4230877171$/,
  ],
  [
    'a sum that a remainder wraps',
    'export const allowedNat = (word: bigint): boolean => word + 0x1000003d1n !== 0n;',
    / 18446744069414583343$/,
  ],
  [
    'a name on Object.prototype',
    'export const isColour = (name: string): boolean => name in { red: 1, blue: 2 };',
    /valueOf|toString|constructor|__proto__/,
  ],
  [
    'one past the most repetitions',
    'export const isCode = (text: string): boolean => /^[A-Z]{2,36}$/.test(text);',
    /"[A-Z]{37}"/,
  ],
])('the search finds %s', async (_, port, call) => {
  expect((await check(port)).failures[0]?.call).toMatch(call);
});

describe('a plain tick', () => {
  const TOLL = 'export const toll = (n: bigint): bigint => n + 1n;';

  test("is not given if a choice of the model's author was not taken, and its line is named", async () => {
    const { first, text, passed } = await check(TOLL, '', { strict: true, tries: 300 });
    expect([passed, first.outcome, first.branches.choices.missed]).toEqual([
      false,
      'agrees',
      [{ file: expect.stringMatching(/Parsers.lean$/), line: 42 }],
    ]);
    expect(text).toMatch(/not reached: .*Parsers.lean:42/);
  });

  test('is given if the config excuses that line', async () => {
    const { first } = await check(TOLL, `unreached: [${JSON.stringify(`${MODEL}:42`)}]`, {
      tries: 300,
    });
    expect(first.mark).toBe('pass');
  });

  test("is given if only the library's branches were not taken", async () => {
    const { first } = await check(
      "export const shout = (words: string[]): string => words.map((word) => word || '?').join(' ');",
    );
    expect(first.mark).toBe('pass');
  });

  test('is not given if every answer was a refusal', async () => {
    const { first } = await check(
      'export const unlocked = (key: string): number | null => null;',
      '',
      {
        tries: 300,
      },
    );
    expect(first).toMatchObject({ mark: 'open', limits: [{ kind: 'refusals' }] });
  });
});

describe('toModel', () => {
  const PAIR = `functions: { isOpenPort: {
    where: (address: string) => /^[a-z]+:\\d+$/.test(address),
    toModel: (address: string) => [BigInt(address.split(':')[1])],
  } }`;
  const port = (digits) => `export function isOpenPort(address: string): boolean {
    const port = Number(/^[a-z]+:(${digits})$/.exec(address)?.[1]);
    return port === 80 || (port >= 1024 && port <= 65535);
  }`;

  test("a right port agrees, within the limit that its inputs were the port's", async () => {
    const { first } = await check(port('\\d+'), PAIR);
    expect(first.outcome).toBe('agrees');
    expect(first.checked).toBeGreaterThan(200);
    expect(first.limits.map(({ kind }) => kind)).toContain('port-side');
  });

  test('a spelling that no inverse would write is found, and shrunk on the side of the port', async () => {
    const { failures } = await check(port('[1-9]\\d*'), PAIR);
    expect(failures[0]).toMatchObject({
      call: 'isOpenPort 80',
      typescript: { call: expect.stringMatching(/^isOpenPort\(.[a-z]:080.\)$/) },
    });
  });

  test('an export says why it cannot hold it', async () => {
    const folder = folderWith({
      'm.ts': port('\\d+'),
      'godel-mirror.config.ts': `export default { pairs: [{ model: ${JSON.stringify(MODEL)},
        impl: 'm.ts', out: 'mirror', declarations: ['isOpenPort'], ${PAIR} }] };`,
    });
    const { pairs } = await exportConfig({ config: join(folder, 'godel-mirror.config.ts') });
    expect(pairs[0].error.message).toContain("makes inputs on the port's side");
  });
});
