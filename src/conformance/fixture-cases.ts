import { InputError } from '../calculus/errors.js';
import {
  type Four,
  isCircular,
  parse,
  type Semantics,
  size,
  type Term,
  withDetector,
} from '../calculus/index.js';
import { FIXTURE_SIZE } from './blocks.js';
import * as cases from './cases.js';
import { coverageChecker } from './coverage.js';
import { difference } from './difference.js';
import {
  FIXTURE_NAMES,
  type FixtureName,
  isSemantics,
  type Line,
  parseLines,
  readFixture,
  readManifest,
} from './fixture-set.js';
import type { Scope } from './ledger.js';
import type { RunContext } from './run-context.js';

const TRACE_STEPS = 3;

/** The fields by which a line says what it is about. Its schema says which it has. */
interface Question extends Partial<cases.TraceFields> {
  readonly semantics?: Semantics;
  readonly term?: string;
  readonly steps?: number;
  readonly left?: Four;
  readonly right?: Four;
  readonly sentence?: cases.SentenceJson;
}

export interface FixtureCase {
  readonly file: FixtureName;
  readonly semantics: Scope;
  /** The term, or for a case about logic its text. */
  readonly subject: Term | string;
  /** Lean's answer. */
  readonly line: Question;
  /** The engine's. */
  readonly answer: () => object;
}

function answerer(
  context: RunContext,
  file: FixtureName,
  lines: readonly Line<Question>[],
): (line: Question, term: Term) => object {
  if (isSemantics(file)) {
    return (_, term) => cases.traceCase(file, context.systemOf(file), term, TRACE_STEPS);
  }
  // Lines about pairs hold their term against every term of the file.
  const others = (): Term[] => [...new Set(lines.map(({ value }) => value.term!))].map(parse);
  switch (file) {
    case 'terms':
      return (_, term) => cases.termCase(term);
    case 'runs':
      return (line, term) => cases.runCase(line.semantics!, term, line.steps!);
    case 'equivalence': {
      const terms = others();
      return (line, term) => cases.equivalenceCase(line.semantics!, terms, term);
    }
    case 'order': {
      const terms = others();
      return (_, term) => cases.orderCase(terms, term);
    }
    case 'four':
      return (line) => cases.fourCase(line.left!, line.right!);
    case 'circular':
      return (_, term) => cases.traceFields(withDetector(isCircular), term, TRACE_STEPS);
    case 'sentences': {
      const sentences = lines.map(({ value }) => cases.decodeSentence(value.sentence!));
      return (line) => cases.sentenceCase(sentences, line.sentence!);
    }
  }
}

function termText(line: Question): string | undefined {
  return line.terms?.[0] ?? line.term;
}

/** Most terms are in four of the files, so `parsed` keeps them. */
function subjectOf({ place, value }: Line<Question>, parsed: Map<string, Term>): Term | string {
  const text = termText(value);
  if (text === undefined) return JSON.stringify(value.sentence ?? [value.left, value.right]);
  try {
    if (!parsed.has(text)) parsed.set(text, parse(text));
    return parsed.get(text)!;
  } catch (error) {
    throw new InputError('format', `${place}: not a term: ${(error as Error).message}`);
  }
}

/** The cases that this run is to check. What is wrong with the files goes to the ledger. */
export function loadFixtureCases(
  context: RunContext,
  files: readonly FixtureName[] = FIXTURE_NAMES,
): FixtureCase[] {
  const manifest = readManifest(context.fixtures);
  const coverageFaults = coverageChecker(FIXTURE_SIZE);
  const parsed = new Map<string, Term>();
  const isSelected = (scope: Scope): boolean =>
    scope === 'any' || context.semantics.includes(scope);
  const loaded = files.flatMap((file): FixtureCase[] => {
    if (isSemantics(file) && !isSelected(file)) return [];
    const { path, text, fault } = readFixture(context.fixtures, manifest, file);
    if (fault) context.ledger.problems.push(fault);
    if (text === undefined) return [];
    const lines = parseLines<Question>(file, text, path);
    if (isSemantics(file) || file === 'terms') {
      const terms = lines.map(({ place, value }) => ({ place, value: termText(value)! }));
      context.ledger.problems.push(...coverageFaults(path, terms));
    }
    const answer = answerer(context, file, lines);
    return lines.map((line) => {
      const subject = subjectOf(line, parsed);
      const semantics = isSemantics(file) ? file : (line.value.semantics ?? 'any');
      return {
        file,
        semantics,
        subject,
        line: line.value,
        answer: () => answer(line.value, subject as Term),
      };
    });
  });
  const isSmallEnough = (subject: Term | string): boolean =>
    context.size >= FIXTURE_SIZE || typeof subject === 'string' || size(subject) <= context.size;
  return loaded
    .filter(({ semantics, subject }) => isSelected(semantics) && isSmallEnough(subject))
    .filter((_, index) => context.inShard(index));
}

/** Compares the engine's answers with every explicit fixture. */
export function checkFixtures(context: RunContext): void {
  const { ledger } = context;
  for (const { file, semantics, subject, line, answer } of loadFixtureCases(context)) {
    if (isSemantics(file)) for (const rule of line.rules!) ledger.rulesOf(file)[rule]++;
    const found = difference(line, answer());
    if (found) ledger.fail(subject, { semantics, ...found });
    else ledger.pass(semantics, subject);
  }
}
