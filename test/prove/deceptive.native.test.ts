// Ports whose translation could be taken for another program than the one that runs.
import { beforeAll, expect, test } from 'vitest';
import { checked, projectWith } from '../support/proofs.js';

const FILES = {
  'tsconfig.json':
    '{ "compilerOptions": { "strict": true, "module": "commonjs", "target": "es2022" } }',
  'circle.ts': "import { SEVEN } from './deceptive.js'; export const LATE = SEVEN ?? 0n;",
  // The saved file is not there yet.
  'Mine.lean': 'import Port\ntheorem mine : GodelMirrorPort.spanAgrees := fun _ _ => rfl\n',
};

let result;

beforeAll(async () => {
  result = await checked(
    projectWith('Deceptive', FILES),
    ...['Deceptive.lean', '--impl', 'deceptive.ts', '--toolchain', 'native'],
    ...['--cases', '40', '--tries', '0', '--save', 'Port.lean', '--proofs', 'Mine.lean'],
  );
});

test.each(['span', 'area', 'extraOf', 'throughJs', 'throughUnit', 'fits', 'anyNone'])(
  '%s is proved',
  (name) => {
    expect(result.proofs[name]).toEqual({ status: 'proved', reason: 'for every input' });
  },
);

test.each([
  ['throughPure', /^(?:no proof was found|it differs)/],
  ['early', /`RATE`, which has another value in the loaded port/],
  ['earlyInNamespace', /`first`, which has another value in the loaded port/],
  ['earlyInCircle', /`LATE`, which has another value in the loaded port/],
  ['eachNone', /more than one way to write the parts of a `List \(Option Int\)`/],
])('%s is not proved, and says why', (name, reason) => {
  expect(result.proofs[name]).toMatchObject({
    status: expect.stringMatching(/^un/),
    reason: expect.stringMatching(reason),
  });
});

test.each(['overwritten', 'asked', 'onlyNull'])(
  '%s differs on another spelling of `none`, and is not proved',
  (name) => {
    expect(result.functions.find((one) => one.name === name)).toMatchObject({
      outcome: 'differs',
      proof: { status: 'unproved' },
    });
  },
);

test('`--save` and `--proofs` work together the first time', () => {
  expect(result.notes).toEqual([expect.stringContaining('wrote Port.lean')]);
});
