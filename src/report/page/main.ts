import { InputError, parse } from '../../calculus/engine.js';
import { byId, element } from './dom.js';
import { drawResult } from './draw.js';

const EXAMPLES = [
  'named "Liar" self_ref',
  'self_ref',
  'cap base',
  'named "a" (named "b" self_ref)',
] as const;
const DEFAULT_STEPS = 3;

const term = byId<HTMLInputElement>('term');
const steps = byId<HTMLInputElement>('steps');

function render(): void {
  const error = byId('error');
  try {
    const count = Math.min(Math.max(Math.trunc(Number(steps.value)) || 0, 0), Number(steps.max));
    byId('result').replaceChildren(...drawResult(parse(term.value), count));
    error.hidden = true;
  } catch (fault) {
    if (!(fault instanceof InputError)) throw fault;
    error.textContent = [fault.message, fault.place?.excerpt, fault.suggestion]
      .filter(Boolean)
      .join('\n');
    error.hidden = false;
  }
  byId('result').hidden = !error.hidden;
  term.setAttribute('aria-invalid', String(!error.hidden));
}

function addressOf(text: string, count: string): string {
  return `#${new URLSearchParams({ term: text, steps: count }).toString()}`;
}

function readAddress(): void {
  const address = new URLSearchParams(location.hash.slice(1));
  term.value = address.get('term') ?? EXAMPLES[0];
  steps.value = address.get('steps') ?? String(DEFAULT_STEPS);
  render();
  if (!address.has('term')) return;
  byId('explorer').scrollIntoView();
  term.focus({ preventScroll: true });
}

for (const input of [term, steps]) {
  input.addEventListener('input', () => {
    render();
    history.replaceState(null, '', addressOf(term.value, steps.value));
  });
}

for (const text of EXAMPLES) {
  const link = element('a', '', element('code', '', text));
  link.setAttribute('href', addressOf(text, String(DEFAULT_STEPS)));
  byId('examples').append(link, ' ');
}

// A link to the address that is shown already fires no `hashchange`.
for (const link of document.querySelectorAll<HTMLAnchorElement>('a.explore')) {
  link.addEventListener('click', () => link.hash === location.hash && setTimeout(readAddress));
}

const verdicts = [...document.querySelectorAll('button.verdict')];
for (const button of verdicts) {
  button.addEventListener('click', () => {
    const opens = button.getAttribute('aria-expanded') === 'false';
    for (const other of verdicts.filter(
      (verdict) => verdict.closest('tr') === button.closest('tr'),
    )) {
      const isOpen = opens && other === button;
      other.setAttribute('aria-expanded', String(isOpen));
      byId(other.getAttribute('aria-controls')!).hidden = !isOpen;
    }
  });
}

addEventListener('hashchange', readAddress);
readAddress();
