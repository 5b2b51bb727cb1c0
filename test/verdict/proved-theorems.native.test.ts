import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { checkModel } from '../../src/model.js';
import { modelCheckLines } from '../../src/report/model/terminal.js';
import { copyOf } from '../support/helpers.js';

const BY_HAND = `import Port
open GodelMirrorPort
theorem apply_by_hand : applyPatchAgrees := by rintro ⟨_⟩ ⟨_ | _⟩ <;> rfl
theorem set_by_hand : isSetAgrees := by rintro ⟨_ | _⟩ <;> rfl
`;

const DECLARATIONS =
  `openAccount fee points lookUp isMissing has withdraw decode applyPatch isSet patchOf
  step mayWithdraw`.split(/\s+/);

let result;

beforeAll(async () => {
  const folder = copyOf('test/verdict/inputs');
  writeFileSync(join(folder, 'Mine.lean'), BY_HAND);
  result = await checkModel(join(folder, 'Limits.lean'), {
    ...{ impl: join(folder, 'limits.ts'), cases: 60, tries: 0, strict: true, toolchain: 'native' },
    ...{ declarations: DECLARATIONS, machines: ['start,step'] },
    ...{ save: join(folder, 'Port.lean'), proofs: join(folder, 'Mine.lean') },
  });
});

const named = (name) => [...result.functions, ...result.theorems].find((one) => one.name === name);
const printed = () => modelCheckLines(result, () => []);

test('every function is proved, but for those that tell one `none` from another', () => {
  expect(DECLARATIONS.filter((name) => named(name).level !== 'proved')).toEqual([
    'isMissing',
    'applyPatch',
    'isSet',
  ]);
});

test.each([
  ['extra_property', 'handover', 'openAccount may write Account'],
  ['through_a_premise', 'handover', 'as an argument of fee'],
  ['through_a_helper', 'handover', 'as an argument of fee'],
  ['narrowed', 'narrowed', "the port's types admit only some"],
  ['other_type', 'other-type', 'it uses has at a type'],
  ['every_type', 'other-type', 'it uses has at a type'],
  ['which_error', 'error', 'which error it throws is not proved'],
  ['left_out', 'uncompared', 'it reaches encode'],
])('%s is false of the port, is not claimed of it, and says why', (name, kind, message) => {
  expect(named(name)).not.toHaveProperty('ofPort');
  expect(named(name).mark).toBe('open');
  expect(named(name).limits).toContainEqual(
    expect.objectContaining({ kind, message: expect.stringContaining(message) }),
  );
  const title = printed().findIndex((line) => line.startsWith(`? theorem ${name} `));
  expect(printed()[title + 1]).toContain(message);
});

test.each(['null_and_undefined', 'spread_undefined', 'present_undefined'])(
  '%s is broken by another spelling of `none`',
  (name) => {
    expect(named(name)).not.toHaveProperty('ofPort');
    expect(named(name).mark).toBe('fail');
  },
);

test.each(['keeps_deposit', 'same_type', 'only_success', 'of_a_specification'])(
  '%s cannot depend on what is left uncompared, and holds of the port',
  (name) => expect(named(name)).toMatchObject({ ofPort: 'proved', mark: 'pass' }),
);

test('a machine whose step writes a state that it was never given is not proved', () => {
  expect(named('step from start')).toMatchObject({
    level: 'tested',
    proof: { status: 'unproved', reason: expect.stringContaining('may write the next state') },
  });
});

test('a claim says which inputs it is about', () => {
  expect(printed()).toEqual(
    expect.arrayContaining([
      "✓ points is proved for every input that the port's types admit",
      '✓ mayWithdraw is proved for every input (integers only: no NaN or fraction)',
      '✓ theorem not_a_number holds of the port (integers only: no NaN or fraction)',
    ]),
  );
});

test('--strict fails for an unreached branch only where no proof covers it, and shows its line', () => {
  expect(named('step').branches.port.missed).toHaveLength(1);
  expect(result.problems).toEqual([expect.stringMatching(/^step from start fails --strict/)]);
  const { line } = named('step').branches.port.missed[0];
  expect(printed().filter((text) => text.endsWith(`limits.ts:${line}`))).toHaveLength(1);
});
