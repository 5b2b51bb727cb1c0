import {
  canonical,
  complete,
  fate,
  meaning,
  print,
  SEMANTICS,
  type Semantics,
  type State,
  type Term,
} from '../../calculus/engine.js';
import { quoteLabel } from '../../calculus/text/label.js';
import { toRuns } from '../../calculus/power.js';
import { type Row, sideBySide } from '../side-by-side.js';
import { describeFate, describeMeaning } from '../words.js';
import { element } from './dom.js';

const CYCLE: readonly State[] = ['Paradox', 'Integrate', 'Reentry', 'Normal'];
const DRAWN_RUNS = 12;

/** Nested boxes, one for each run of equal constructors. */
function drawTerm(term: Term): HTMLElement {
  const { runs, leaf } = toRuns(term);
  const hidden = runs.length - DRAWN_RUNS;
  const innermost = element(
    'span',
    'box leaf',
    hidden > 0 ? `… ${hidden} more over ${leaf.kind}` : leaf.kind,
  );
  const drawing = runs.slice(0, DRAWN_RUNS).reduceRight((inner, { kind, label, count }) => {
    const name = element(
      'span',
      '',
      label === undefined ? kind : `${kind} ${quoteLabel(label)}`,
      count > 1n && element('b', '', ` ×${count}`),
    );
    return element('span', `box ${kind}`, name, inner);
  }, innermost);
  drawing.setAttribute('role', 'img');
  drawing.setAttribute('aria-label', print(term));
  return drawing;
}

function drawCycle(states: readonly (State | undefined)[]): HTMLElement {
  const stages = CYCLE.map((state) => {
    const step = states.indexOf(state);
    return element(
      'li',
      step < 0 ? 'skipped' : '',
      state,
      element('small', '', step < 0 ? 'not seen' : `step ${step}`),
    );
  });
  return element('ol', 'cycle', ...stages);
}

function drawStep(
  rows: readonly Row[],
  { step, entries, parting }: Row,
  semantics: Semantics,
): HTMLElement {
  const column = SEMANTICS.indexOf(semantics);
  const [entry, previous] = [entries[column], rows[step - 1]?.entries[column]];
  const mark = parting.includes(semantics) && element('strong', 'parting', '≠ parts from intended');
  if (!entry) {
    return element(
      'div',
      'step ended',
      previous &&
        element(
          'p',
          '',
          previous.end === 'value' ? '■ a value: no step' : '■ stuck: no step',
          mark,
        ),
    );
  }
  const rule = previous?.rule ? `↓ rule ${previous.rule}` : 'start';
  const heading = element(
    'p',
    '',
    element('b', '', String(step)),
    rule,
    element('span', 'state', entry.state),
    mark,
  );
  return element('div', 'step', heading, drawTerm(entry.term));
}

function drawFacts(facts: Readonly<Record<string, Node | string>>): HTMLElement {
  return element(
    'dl',
    'facts',
    ...Object.entries(facts).flatMap(([name, value]) => [
      element('dt', '', name),
      element('dd', '', value),
    ]),
  );
}

/** Everything about a term: its three traces side by side, then what they share. */
export function drawResult(term: Term, steps: number): HTMLElement[] {
  const rows = [...sideBySide(term, steps)];
  const code = (shown: Term): HTMLElement => element('code', '', print(shown));
  const columns = SEMANTICS.map((semantics, column) => {
    const parts = [
      element('h3', '', semantics),
      drawCycle(rows.map(({ entries }) => entries[column]?.state)),
      ...rows.map((row) => drawStep(rows, row, semantics)),
      drawFacts({
        Fate: describeFate(fate(semantics, term)),
        Canonical: code(canonical(semantics, term)),
      }),
    ];
    const drawn = element('section', 'column', ...parts);
    drawn.style.gridRow = `span ${parts.length}`;
    return drawn;
  });
  return [
    element('div', 'columns', ...columns),
    drawFacts({ Completion: code(complete(term)), Meaning: describeMeaning(meaning(term)) }),
  ];
}
