/** What `--prove` adds to a report. */
import type { FunctionCheck, ModelCheck, TheoremCheck } from '../../model.js';
import { isProved } from '../../prove/proof.js';
import { counted, grouped } from '../words.js';

/** There is none unless proofs were asked for, or if it was not checked at all. */
export function gradeOf({
  proof,
  failed,
  known,
  checked,
  mismatch,
}: FunctionCheck): 'proved' | 'tested' | 'differs' | undefined {
  if (!proof) return undefined;
  if (failed + known > 0) return 'differs';
  return isProved(proof) ? 'proved' : checked > 0 && !mismatch ? 'tested' : undefined;
}

/** Why a function that agrees is only tested. */
export function proofNotes(found: FunctionCheck): string[] {
  if (gradeOf(found) !== 'tested') return [];
  const { status, reason } = found.proof!;
  return [status === 'untranslated' ? `not translated: ${reason}` : reason];
}

export function carriedTitle({ name, ofPort }: TheoremCheck): string | undefined {
  const range = ofPort === 'proved-in-range' ? ', while its numbers are safe' : '';
  return ofPort && `theorem ${name} holds of the port${range}`;
}

export function proofSummary({
  functions,
  theorems,
}: Pick<ModelCheck, 'functions' | 'theorems'>): string[] {
  if (!functions.some(({ proof }) => proof)) return [];
  const count = (status: string): number =>
    functions.filter(({ proof }) => proof?.status === status).length;
  const [inRange, carried] = [
    count('proved-in-range'),
    theorems.filter(({ ofPort }) => ofPort).length,
  ];
  return [
    `${counted(count('proved') + inRange, 'function')} proved${inRange > 0 ? `, ${grouped(inRange)} of them in range` : ''}`,
    ...(carried > 0
      ? [`${counted(carried, 'theorem')} ${carried === 1 ? 'holds' : 'hold'} of the port`]
      : []),
  ];
}
