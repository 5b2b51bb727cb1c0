/** Tests each theorem of a live model on the port. */
import type { Statement } from '../../cases/theorems/statement.js';
import type { Theorem } from '../../cases/theorems/theorem.js';
import { inGroups } from '../../system/collections.js';
import type { Compared } from '../compare.js';
import type { TheoremEvidence } from '../evidence.js';
import { describeFailure } from '../failures/describe.js';
import { repeated } from '../failures/earlier-calls.js';
import { shrunk, smallestFirst } from '../failures/smallest.js';
import type { Runner } from '../runner.js';
import { bindings, withLeansAnswers } from './finding.js';
import { inputsFromFailures } from './from-failures.js';
import { handoversAmong } from './handovers.js';
import { type Breach, StatementTester } from './tester.js';

const BATCH = 200;

/** Its own inputs come first, and then those from failing cases. It stops at a breach that is not expected. */
async function search(
  tester: StatementTester,
  statement: Statement,
  functions: readonly Compared[],
): Promise<{ breach?: Breach; premisesHeld: number }> {
  const { input } = statement.signature;
  const found: Breach[] = [];
  const isSettled = (): boolean => found.some(({ kind }) => kind === 'new');
  let premisesHeld = 0;
  for (const batch of inGroups(statement.evaluations, BATCH)) {
    if (isSettled()) break;
    const { breaches, held } = await tester.run(statement, batch);
    premisesHeld += held + breaches.length;
    found.push(...breaches);
  }
  for (const batch of isSettled() ? [] : inGroups(inputsFromFailures(input, functions), BATCH)) {
    if (isSettled()) break;
    const breaches = await tester.breachesAmong(statement, batch);
    premisesHeld += breaches.length;
    found.push(...breaches);
  }
  const [first] = smallestFirst(
    input,
    isSettled() ? found.filter(({ kind }) => kind === 'new') : found,
  );
  const breach =
    first && (await shrunk(input, first, (some) => tester.breachesAmong(statement, some)));
  return { breach, premisesHeld };
}

async function test(
  runner: Runner,
  tester: StatementTester,
  theorem: Theorem,
  compared: readonly Compared[],
): Promise<Pick<TheoremEvidence, 'finding' | 'restsOnKnownFailure'>> {
  const [inLean, { statement }] = [withLeansAnswers(theorem), theorem];
  if (typeof statement === 'string' || inLean.verdict === 'unevaluable') return { finding: inLean };
  const functions = compared.filter(({ paired }) => theorem.functions.includes(paired.name));
  const miscalled = functions.find(({ evidence }) => evidence.counts.mismatch?.isMiscalled);
  if (miscalled) {
    const reason = `${miscalled.paired.name} was not checked`;
    return { finding: { ...inLean, verdict: 'unevaluable', premisesHeld: 0, reason } };
  }
  const { breach, premisesHeld } = await search(tester, statement, functions);
  const counted = { ...inLean, premisesHeld };
  if (breach) {
    const { input, paired, cause, kind } = breach;
    const failure = await repeated(runner, paired, cause);
    const because = await describeFailure(runner.implementation, paired, failure);
    const at = bindings(statement, input);
    return {
      finding: { ...counted, verdict: 'broken', reason: undefined, at, because },
      restsOnKnownFailure: kind === 'known',
    };
  }
  if (premisesHeld > 0 || inLean.verdict === 'untested') return { finding: counted };
  const reason = "no input both met its premises and had the implementation's whole answers";
  return { finding: { ...counted, verdict: 'untested', reason } };
}

/** `uncompared` are the definitions that the port has and that were not compared. */
export async function liveTheoremEvidence(
  runner: Runner,
  theorems: readonly Theorem[],
  compared: readonly Compared[],
  uncompared: readonly string[],
): Promise<TheoremEvidence[]> {
  const paired = new Map(compared.map((one) => [one.paired.name, one.paired]));
  const tester = new StatementTester(runner, paired);
  const all: TheoremEvidence[] = [];
  for (const theorem of theorems) {
    const { givenAnswers, ...uses } = theorem.uses;
    all.push({
      ...(await test(runner, tester, theorem, compared)),
      ...uses,
      isUnsound: !theorem.isSound,
      uncompared: uncompared.filter((name) => theorem.reaches.includes(name)),
      handovers: handoversAmong(theorem.functions, givenAnswers, compared),
    });
  }
  return all;
}
