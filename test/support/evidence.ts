/** Arbitrary evidence and policies, as a run could have them. */
import fc from 'fast-check';

const mostly = (usual, other) => fc.oneof({ arbitrary: fc.constant(usual), weight: 4 }, other);
const rarely = mostly(false, fc.constant(true));

const PLACE = { file: 'port.ts', line: 3 };
const SETTINGS = { cases: 100, seed: 1, integers: 'bigint', fuel: 1000 };

function failureOf(declaration, kind = 'gave a wrong value') {
  const rendering = { call: `${declaration} 1`, expected: '1', actual: '2' };
  return { declaration, arguments: ['1'], kind, ...rendering, ...PLACE, typescript: rendering };
}

const branches = mostly(
  { port: { reached: 2, total: 2, missed: [] } },
  fc.constantFrom(
    { port: { reached: 1, total: 2, missed: [PLACE] } },
    { port: { reached: 1, total: 2, missed: [], excused: [PLACE] } },
    { port: { reached: 0, total: 0, missed: [] }, unseen: ['fees'] },
    { uncounted: 'it hung' },
    { model: { reached: 1, total: 2 } },
    {},
  ),
);

const scope = fc.record({
  hasWhere: rarely,
  isNarrowed: rarely,
  hidesErrors: rarely,
  takesIntegersAsNumbers: fc.boolean(),
});

const STORIES = [
  'differs',
  'known',
  'mended',
  'missing',
  'mismatch',
  'no case',
  'other shard',
  'panics',
];

function functionOf(name, { story, branches, scope }) {
  const id = { declaration: name, arguments: ['1'] };
  const hasCases = !['missing', 'mismatch', 'no case'].includes(story);
  const kind = { differs: 'gave a wrong value', missing: 'is not exported' }[story];
  const counts = {
    ...{
      name,
      export: name,
      ...PLACE,
      isMachine: false,
      caveats: [],
      readings: [],
      unproduced: [],
    },
    ...{ exhaustedSize: 3, isComplete: false, rejected: 0, turnedAway: 0, avoided: 0 },
    ...{ skipped: 0, skippedBecause: {}, branches: hasCases ? branches : {} },
    checked: hasCases && story !== 'other shard' ? 100 : 0,
    failed: kind ? 1 : 0,
    failedBy: kind ? { [kind]: 1 } : {},
    known: story === 'known' ? 1 : 0,
    ...(story === 'mismatch' && { mismatch: { message: 'the types differ', adapter: '' } }),
  };
  return {
    counts,
    scope,
    hasCases,
    failures: kind ? [failureOf(name, kind)] : [],
    knownFailing: story === 'known' ? [id] : [],
    knownPassing: story === 'mended' ? [id] : [],
    ...(story === 'panics' && {
      unanswered: { call: name, reason: 'Lean panicked', fault: 'threw' },
    }),
  };
}

function theoremOver(names) {
  const some = mostly([], fc.subarray(names));
  return fc.record({
    functions: fc.subarray(names, { minLength: 1 }),
    verdict: mostly('held', fc.constantFrom('broken', 'untested', 'unevaluable')),
    restsOnKnownFailure: rarely,
    isUnsound: rarely,
    atOtherTypes: some,
    withErrorRead: some,
    uncompared: mostly([], fc.constant(['helper'])),
    handovers: mostly([], fc.constant([{ from: names[0], to: names[0], type: 'Account' }])),
  });
}

function theoremOf({ functions, verdict, ...facts }, index) {
  const detail =
    verdict === 'broken' ? { at: {}, because: failureOf(functions[0]) } : { reason: 'why' };
  const finding = {
    name: `t${index}`,
    ...PLACE,
    functions,
    verdict,
    premisesHeld: 5,
    tried: 5,
    ...detail,
  };
  return { finding, ...facts };
}

const proof = fc
  .oneof(fc.constant('proved'), fc.constantFrom('proved-in-range', 'unproved', 'untranslated'))
  .map((status) => ({
    status,
    reason: status === 'proved-in-range' ? 'for every input, unless …' : 'for every input',
  }));

export const anyRun = fc.integer({ min: 1, max: 3 }).chain((length) => {
  const names = Array.from({ length }, (_, index) => `f${index}`);
  const each = (arbitrary) => fc.tuple(...names.map(() => arbitrary));
  const story = mostly('agrees', fc.constantFrom(...STORIES));
  return fc
    .record({
      functions: each(fc.record({ story, branches, scope })),
      theorems: fc.array(theoremOver(names), { maxLength: 3 }),
      proofs: fc.option(each(proof), { freq: 3 }),
      required: each(mostly(undefined, fc.constantFrom('proved', 'proved-in-range'))),
      problems: mostly([], fc.constant(['a proof of the model is broken'])),
      strict: fc.boolean(),
    })
    .map(({ proofs, required, problems, strict, ...found }) => {
      const functions = found.functions.map((one, index) => functionOf(names[index], one));
      const byName = (all) =>
        new Map(all.flatMap((one, index) => (one ? [[names[index], one]] : [])));
      const evidence = {
        ...{
          toolchain: 'Lean',
          isLive: true,
          settings: SETTINGS,
          problems,
          notes: [],
          leftOut: [],
        },
        functions,
        theorems: found.theorems.map(theoremOf),
        proofs: proofs ? byName(proofs) : undefined,
      };
      const knownFailures = functions.flatMap((one) => [...one.knownFailing, ...one.knownPassing]);
      return { evidence, policy: { strict, knownFailures, required: byName(required) } };
    });
});
