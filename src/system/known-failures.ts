/** Cases that are expected to fail. The list may only shrink, so one that passes is a problem. */
export class KnownFailures<Id> {
  /** One entry can stand for several cases; it passes only if they all do. */
  private readonly entries = new Map<string, { id: Id; state: 'unchecked' | 'passes' | 'fails' }>();

  constructor(
    ids: readonly Id[],
    private readonly describe: (id: Id) => string,
    /** Take every failure as known, and no pass as a problem. */
    private readonly acceptsAll = false,
  ) {
    for (const id of ids) this.entries.set(describe(id), { id, state: 'unchecked' });
  }

  /** If so, there is no need to name the cases that pass. */
  get isEmpty(): boolean {
    return this.entries.size === 0;
  }

  has(id: Id): boolean {
    return this.entries.has(this.describe(id));
  }

  notePass(id: Id): void {
    const entry = this.entries.get(this.describe(id));
    if (entry?.state === 'unchecked') entry.state = 'passes';
  }

  /** Whether the failure was expected. */
  noteFailure(id: Id): boolean {
    if (!this.acceptsAll && !this.has(id)) return false;
    this.entries.set(this.describe(id), { id, state: 'fails' });
    return true;
  }

  close(): { known: number; stillKnown: Id[]; problems: string[] } {
    const entries = [...this.entries];
    const mended = this.acceptsAll ? [] : entries.filter(([, { state }]) => state === 'passes');
    return {
      known: entries.filter(([, { state }]) => state === 'fails').length,
      stillKnown: entries.flatMap(([, { id, state }]) => (state === 'passes' ? [] : [id])),
      problems: mended.map(
        ([text]) => `a known failure now passes, so take it off the list: ${text}`,
      ),
    };
  }
}
