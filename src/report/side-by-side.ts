import { equals, SEMANTICS, type Term, trace, type TraceEntry } from '../calculus/engine.js';

export interface Row {
  readonly step: number;
  /** One for each semantics, or `undefined` where its trace has ended. */
  readonly entries: readonly (TraceEntry | undefined)[];
  /** The semantics whose term differs here from `intended`'s for the first time. */
  readonly parting: readonly string[];
}

/** The three traces of a term, a step at a time. */
export function* sideBySide(term: Term, steps: bigint | number): Generator<Row, void> {
  const traces = SEMANTICS.map((semantics) => trace(semantics, term, steps));
  const parted = new Set<string>();
  for (let step = 0; ; step++) {
    const entries = traces.map((entry) => entry.next().value ?? undefined);
    if (entries.every((entry) => !entry)) return;
    const reference = entries[SEMANTICS.indexOf('intended')];
    const parting = SEMANTICS.filter((semantics, index) => {
      const entry = entries[index];
      return (
        !parted.has(semantics) &&
        (entry && reference ? !equals(entry.term, reference.term) : entry !== reference)
      );
    });
    for (const semantics of parting) parted.add(semantics);
    yield { step, entries, parting };
  }
}
