/** The inputs that come after the enumeration, by kind. */
import fc from 'fast-check';
import type { Shape } from '../../../shapes/shape.js';
import { stringify } from '../../../values/fold.js';
import type { Dialect } from '../../../values/dialect.js';
import type { LeafType, Type } from '../../../values/type.js';
import type { Value } from '../../../values/value.js';
import { edited, insertions } from './edits.js';
import { boundaryLeaves, CHARACTERS, literalLeaves, type Words } from '../leaves.js';
import { neighbours } from './neighbours.js';
import {
  arbitraryOf,
  type Built,
  drawnFrom,
  mixed,
  type Palette,
  samples,
  upTo,
} from './random.js';
import { interleaved, sweep } from './sweep.js';

export interface InputContext extends Words {
  /** The calls that the model's author wrote. */
  readonly examples: readonly Value[];
  /** The inputs of the user's own tests. */
  readonly recorded: readonly Value[];
  readonly dialect: Dialect;
  /** Of the input. What it has no room for is not tried. */
  readonly shape: Shape;
  readonly seed: number;
  /** Drawn from the user's own arbitrary. */
  readonly drawn: readonly Value[];
  /** Has the model's own functions build values for this input. With `withText`, its strings too. */
  readonly build: (withText?: boolean) => Promise<Built>;
}

/** A larger example is tried as it is. Hundreds of edits of it would take minutes. */
const MAX_EDITED_LENGTH = 2000;

export type Leaves = (type: LeafType) => readonly string[];

export function remembered(leaves: Leaves): Leaves {
  const known = new Map<LeafType, readonly string[]>();
  return (type) => known.get(type) ?? known.set(type, leaves(type)).get(type)!;
}

/** Boundaries, the model's own words, and random inputs. None of the three ends. */
export function inputSources(input: Type, context: InputContext, built?: Built): Iterable<Value>[] {
  const { dialect, seed, literals, nearby, examples, drawn } = context;
  const boundaries = remembered((type) => boundaryLeaves(type, dialect));
  const own = remembered((type) => literalLeaves(type, literals, dialect));
  const others = remembered((type) => literalLeaves(type, nearby, dialect));
  const pieces = remembered((type) => [
    ...own(type),
    ...(type.kind === 'string' ? [...'0123456789a -', ...literals.strings.join('')] : []),
  ]);

  const [tiny, medium, large, huge] = [4n, 1000n, 2n ** 33n, 2n ** 70n].map((most) =>
    upTo(most, dialect),
  );
  const small = upTo(16n, dialect);
  const atBoundary = drawnFrom(boundaries, small);
  const spoken = mixed(drawnFrom(own, small), drawnFrom(own, tiny!), drawnFrom(others, medium!));
  const from = (...palettes: Palette[]): fc.Arbitrary<Value> =>
    arbitraryOf(input, mixed(...palettes));

  const short = examples.filter((example) => stringify(example).length <= MAX_EDITED_LENGTH);
  const [longest] = short.toSorted((a, b) => stringify(b).length - stringify(a).length);
  const tried = short.length > 0 ? [fc.nat(short.length - 1).map((i) => short[i]!)] : [];
  const edits = (seeds: fc.Arbitrary<Value>, leaves: Leaves): fc.Arbitrary<Value> =>
    edited(input, seeds, { dialect, leaves });
  const edgy = fc.oneof(
    from(atBoundary),
    from(atBoundary, tiny!),
    ...tried.map((seeds) => edits(seeds, boundaries)),
  );
  const wordy = fc.oneof(
    from(spoken),
    from(spoken, tiny!, medium!),
    ...tried.map((seeds) => ({ arbitrary: edits(seeds, pieces), weight: 3 })),
  );
  const random = fc.oneof(
    from(tiny!),
    from(small),
    from(medium!),
    from(small, medium!, large!, huge!),
    edits(fc.oneof(from(small), from(medium!), wordy), pieces),
  );
  const made =
    built && fc.oneof(arbitraryOf(input, small, built), arbitraryOf(input, spoken, built));
  return [
    interleaved([sweep(input, boundaries), neighbours(input, dialect), samples(edgy, seed)]),
    interleaved([
      ...(longest ? [insertions(input, longest, CHARACTERS)] : []),
      sweep(input, own),
      samples(wordy, seed + 1),
    ]),
    interleaved([drawn, samples(random, seed + 3), ...(made ? [samples(made, seed + 4)] : [])]),
  ];
}
