/** Where the port's types tell nothing, the plain shapes are a guess. A wrong guess is no fault of the port's. */
import type { TypeMismatch } from '../pairing/pairing.js';
import type { PairedFunction } from '../port/implementation.js';
import { WRONG_SHAPE } from '../port/outcome.js';
import { shapesWithin } from '../shapes/shape.js';
import { counted, grouped } from '../system/words.js';
import { type Failed, tookProcess } from './judge.js';
import type { Runner } from './runner.js';
import type { Tally } from './tally.js';
import { hintFor } from './failures/hints.js';

const NEARLY_ALL = 0.8;
const SAMPLES = 20;

/** What the port did that shows it to expect or give another shape, if it did. */
function symptomOf({ outcome, kind }: Failed, guessesObjects: boolean): string | undefined {
  if (!('fault' in outcome)) return undefined;
  const isForShape = outcome.isDeliberate
    ? guessesObjects
    : [WRONG_SHAPE, 'threw TypeError'].includes(kind);
  return isForShape ? outcome.fault : undefined;
}

export async function miscallIn(
  { implementation }: Runner,
  paired: PairedFunction,
  { failed, checked }: Tally,
): Promise<TypeMismatch | undefined> {
  const { input, result } = paired.shape;
  const [passed, read] = [input, result].map((root) =>
    shapesWithin(root).filter((one) => one.silence),
  );
  const guesses = [...passed!, ...read!];
  const { silence } =
    guesses.find((one) => one.silence!.isMissing) ??
    guesses.find((one) => one.kind !== 'leaf') ??
    guesses[0] ??
    {};
  const ended = failed.filter((one) => !tookProcess(one));
  // A wrong call may agree by chance, as one that always gives `false` does.
  const least = silence?.isMissing ? 1 : NEARLY_ALL * checked;
  if (!silence || ended.length === 0 || ended.length < least) return undefined;

  const stride = Math.ceil(ended.length / SAMPLES);
  const sample = ended.filter((_, place) => place % stride === 0);
  const guessesObjects = passed!.some(({ kind }) => kind === 'variant');
  const misreadings =
    guessesObjects && !paired.shape.step
      ? await implementation.ask(
          paired,
          'misreadings',
          sample.map((one) => one.input),
        )
      : [];
  const isEverywhere = ended.length >= NEARLY_ALL * checked;
  const symptoms = sample.map(
    (one, place) =>
      misreadings[place] ?? (isEverywhere ? symptomOf(one, guessesObjects) : undefined),
  );
  if (symptoms.filter(Boolean).length < NEARLY_ALL * sample.length) return undefined;

  const first = symptoms.findIndex(Boolean);
  const hint = hintFor(paired, sample[first]!)?.replace(/\.$/, '');
  const sentences = [
    `${silence.cause}, so it was called in the plain shapes`,
    `That went wrong in ${grouped(ended.length)} of ${counted(checked, 'case')}: it ${symptoms[first]}`,
    ...(hint ? [hint] : []),
  ];
  return { message: sentences.join('. '), adapter: paired.adapter!, isMiscalled: true };
}
