// Our own engine against lean/GodelMirror/Model. Only shapes that really differ are adapted.
import * as engine from 'godel-mirror/calculus';
import type { Semantics, Term } from 'godel-mirror/calculus';

export { classify, containsParadox, equivalent, isParadox, size } from 'godel-mirror/calculus';

/** The engine keeps a long run of one wrapper as a single cell. */
function plain(term: Term): object {
  const { kind, label } = term;
  return kind === 'base' || kind === 'self_ref'
    ? { kind }
    : { kind, label, body: plain(term.body) };
}

export const complete = (term: Term) => plain(engine.complete(term));
export const unlabel = (term: Term) => plain(engine.unlabel(term));
export const canonical = (sem: Semantics, term: Term) => plain(engine.canonical(sem, term));
export const run = (sem: Semantics, term: Term, n: bigint) => plain(engine.run(sem, term, n).term);

export function step(sem: Semantics, term: Term) {
  const found = engine.step(sem, term);
  return found && [found.rule, plain(found.next)];
}

export function meet(sem: Semantics, a: Term, b: Term) {
  const meeting = engine.meet(sem, a, b);
  return meeting && plain(meeting.term);
}
