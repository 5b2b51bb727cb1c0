/** Where a proof got stuck, in words. `programs/Prover/Stuck.lean` writes what this reads. */
import { relative } from 'node:path';
import type { Claim } from './statement/claim.js';
import { landmarksOf, LIMITS } from './tree/facts.js';
import type { Limit } from './tree/operators.js';
import type { Place } from './tree/tree.js';

const SHOWN = 200;
const SHOWN_CONDITIONS = 3;

export function firstLine(text: string): string {
  const [line] = text.trim().split('\n');
  return line!.length > SHOWN ? `${line!.slice(0, SHOWN).toWellFormed()}…` : line!;
}

/** A term of Lean's, without the marks and the words that only we have a use for. */
function readable(term: string): string {
  return firstLine(
    term
      .replace(/✝\p{No}*|[«»↑]|\bJs\.(?:Value\.)?/gu, '')
      .replace(/^(.*) = true$/, '$1')
      .replace(/\s+/g, ' '),
  );
}

export interface Stuck {
  readonly reason: string;
  readonly place: Place;
}

/** `undefined` if this is not what our tactics say when they give up. */
export function stuckAt({ code, nameOf, port }: Claim, said: string): Stuck | undefined {
  const after = (word: string): string[] =>
    Array.from(said.matchAll(new RegExp(`^${word} (.*)`, 'gm')), ([, rest]) => rest!);
  const [kind, subject] = after('stuck')[0]?.split(/ (.*)/) ?? [];
  if (!kind) return undefined;
  const [statement, owner] = after('at')[0]?.split(/ (.*)/) ?? [];
  const named = (name?: string): Claim['port'] | undefined =>
    code.find((one) => nameOf(one) === name);
  const definition = named(owner);
  const { file, line } = (definition && landmarksOf(definition)[Number(statement)]?.origin) ?? port;
  const place = { file: relative('.', file), line };
  const at = `${place.file}:${line}`;
  const conditions = after('if').slice(-SHOWN_CONDITIONS).map(readable);
  const given = conditions.length > 0 ? `, where ${conditions.join(' and ')}` : '';
  const goal = after('show').map((one) => `; what is left to show is ${readable(one)}`);
  const reasons: Partial<Record<string, () => string>> = {
    path: () => `the answer at ${at} was not shown to be the model's${given}${goal.join('')}`,
    loop: () =>
      `no invariant was found for the loop at ${at}${goal[0] ?? ', which would say what its variables hold at each turn and why it ends'}`,
    overflow: () => `a number near ${at} may leave the safe integers${given}`,
    crash: () => `the port was not shown not to crash near ${at}${given}`,
    limit: () =>
      `it was not shown that no input reaches ${LIMITS[subject as Limit].what}, near ${at}${given}`,
    call: () =>
      `no theorem says what the recursive \`${named(subject)?.name ?? subject}\` gives, near ${at}; a definition of the model with its name would let one be guessed`,
    operation: () =>
      /ofUnits/.test(after('value')[0] ?? '')
        ? `a string near ${at} may be cut inside a surrogate pair; a \`where\` can keep such text out`
        : `the prover has no lemma about \`${readable(after('value')[0] ?? '')}\` as it is used near ${at}`,
    budget: () => `its budget ran out near ${at}`,
  };
  return reasons[kind] && { reason: reasons[kind](), place };
}
