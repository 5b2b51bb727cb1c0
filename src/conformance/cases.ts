/** The engine's answers, in the form in which Cases.lean writes Lean's. */
import * as calculus from '../calculus/engine.js';
import { print, SEMANTICS } from '../calculus/engine.js';
import type {
  End,
  Four,
  Obstacle,
  Rule,
  Semantics,
  Sentence,
  State,
  System,
  Term,
} from '../calculus/engine.js';

export interface TraceFields {
  readonly terms: readonly string[];
  readonly states: readonly State[];
  readonly rules: readonly Rule[];
  readonly end: End;
}

export interface TraceCase extends TraceFields {
  readonly fate:
    string | { readonly after: number; readonly term: string; readonly obstacle: Obstacle };
  readonly canonical: string;
}

export type SentenceJson =
  string | ['not', SentenceJson] | ['and' | 'or', SentenceJson, SentenceJson];

export function traceFields(system: System, term: Term, steps: number): TraceFields {
  const entries = [...calculus.trace(system, term, steps)];
  return {
    terms: entries.map((entry) => print(entry.term)),
    states: entries.map(({ state }) => state),
    rules: entries.flatMap(({ rule }) => rule ?? []),
    end: entries.at(-1)!.end!,
  };
}

export function traceCase(
  semantics: Semantics,
  system: System,
  term: Term,
  steps: number,
): TraceCase {
  const fate = calculus.fate(semantics, term);
  return {
    ...traceFields(system, term, steps),
    fate:
      fate.kind === 'stuck'
        ? { after: fate.after, term: print(fate.term), obstacle: fate.obstacle }
        : fate.kind,
    canonical: print(calculus.canonical(semantics, term)),
  };
}

export function termCase(term: Term): object {
  const meaning = calculus.meaning(term);
  return {
    term: print(term),
    size: Number(calculus.size(term)),
    completion: print(calculus.complete(term)),
    meaning: [meaning.value, Number(meaning.depth), meaning.phase, calculus.observe(meaning)],
    isParadox: SEMANTICS.map((semantics) => calculus.isParadox(semantics, term)),
    containsParadox: SEMANTICS.map((semantics) => calculus.containsParadox(semantics, term)),
  };
}

/** Where a trace has got to, by way of JSON. */
function traced(semantics: Semantics, term: Term, steps: number): Term {
  let reached = term;
  let taken = 0;
  for ({ term: reached } of calculus.trace(semantics, term)) if (taken++ === steps) break;
  return calculus.fromJson(calculus.toJson(reached));
}

export function runCase(semantics: Semantics, term: Term, steps: number): object {
  const { term: last, taken } = calculus.run(semantics, term, steps);
  // Lean's `run` is proved to be plain iteration, so its answer judges a long trace too.
  const results = new Set([print(last), print(traced(semantics, term, steps))]);
  return {
    semantics,
    term: print(term),
    steps,
    result: [...results].join(' or '),
    taken: Number(taken),
  };
}

export function equivalenceCase(semantics: Semantics, others: readonly Term[], term: Term): object {
  const same = others.filter((other) => calculus.equivalent(semantics, term, other));
  const meetings = same.map((other) => {
    const meeting = calculus.meet(semantics, term, other);
    // Lean gives only the term, so the counts of steps are checked by taking them.
    const arrives = (start: Term, side: 0 | 1): boolean =>
      calculus.equals(calculus.iterate(semantics, start, meeting!.steps[side]).term, meeting!.term);
    return meeting && arrives(term, 0) && arrives(other, 1) ? print(meeting.term) : null;
  });
  return { semantics, term: print(term), equivalent: same.map(print), meetings };
}

export function fourCase(left: Four, right: Four): object {
  return {
    left,
    right,
    negation: calculus.negation(left),
    conjunction: calculus.conjunction(left, right),
    disjunction: calculus.disjunction(left, right),
    truthLe: calculus.truthLe(left, right),
    informationLe: calculus.informationLe(left, right),
  };
}

function bits<T>(items: readonly T[], test: (item: T) => boolean): string {
  return items.map((item) => Number(test(item))).join('');
}

export function orderCase(others: readonly Term[], term: Term): object {
  const own = calculus.meaning(term);
  return {
    term: print(term),
    le: bits(others, (other) => calculus.meaningLe(own, calculus.meaning(other))),
  };
}

export function decodeSentence(json: SentenceJson): Sentence {
  if (typeof json === 'string') return { kind: 'atom', term: calculus.parse(json) };
  if (json[0] === 'not') return { kind: 'not', operand: decodeSentence(json[1]) };
  return { kind: json[0], left: decodeSentence(json[1]), right: decodeSentence(json[2]) };
}

export function sentenceCase(others: readonly Sentence[], json: SentenceJson): object {
  const sentence = decodeSentence(json);
  return {
    sentence: json,
    value: calculus.evaluate(calculus.mirrorModel, sentence),
    entails: bits(others, (other) => calculus.entails(sentence, other)),
  };
}
