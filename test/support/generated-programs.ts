import fc from 'fast-check';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { inspect } from '../../src/lean/build/inspect.js';
import { findToolchain } from '../../src/lean/find-toolchain.js';
import { importClosure, projectOf } from '../../src/lean/project.js';
import { commandFor, verdictsIn } from '../../src/prove/kernel/cases.js';
import {
  generated,
  heading,
  library,
  RUNNER,
  translationLines,
} from '../../src/prove/kernel/modules.js';
import { ARGUMENTS, BODIES, PARAMETERS, PRELUDE } from './programs.js';
import { portOf } from './translation.js';

const INPUTS = 25;

/** What no value of the subset is. If Node gives one, the translation has to have stopped. */
const BEYOND = 'beyond the subset';

function isExact(data) {
  if (typeof data === 'number') return Number.isSafeInteger(data);
  return typeof data !== 'object' || data === null || Object.values(data).every(isExact);
}

function inNode(run, given) {
  try {
    const answer = run(...given);
    return { given, answers: [isExact(answer) ? answer : BEYOND], wanted: '=' };
  } catch (error) {
    return { given, answers: [], wanted: error.name === 'TypeError' ? 'x' : '=' };
  }
}

export function testGeneratedPrograms(toolchain: 'wasm' | 'native', seed: number, count: number) {
  test(`${count} generated programs do in Lean what they do in Node`, async () => {
    const bodies = fc.sample(BODIES, { seed, numRuns: count });
    const text =
      PRELUDE +
      bodies
        .map((body, place) => `export function f${place}(${PARAMETERS}) { ${body} }`)
        .join('\n');
    const { source } = await portOf({ 'port.ts': text });
    const exports = {};
    new Function(
      'exports',
      ts.transpile(text, { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS }),
    )(exports);

    const programs = bodies.map((body, place) => {
      const port = source.exported(`f${place}`);
      expect(port, body).toEqual(`Ts.f${place}`);
      const calls = fc
        .sample(ARGUMENTS, { seed: seed + place, numRuns: INPUTS })
        .map((given) => inNode(exports[`f${place}`], given));
      return { body, port, calls };
    });
    const runs = programs.map(({ port, calls }) =>
      commandFor(`${port} ${[0, 1, 2, 3, 4].map((at) => `given[${at}]!`).join(' ')}`, calls),
    );
    const translation = translationLines(
      { all: programs, definitions: source.definitions },
      String,
    );
    const module = generated('Programs', [...heading([RUNNER]), ...translation, ...runs]);
    const [reports] = await inspect(await findToolchain({ toolchain }), [
      importClosure(projectOf([...library(), module]), ['Programs']),
    ]);
    const messages = reports.get(module).messages.filter(({ severity }) => severity !== 'warning');
    expect(messages.filter(({ severity }) => severity === 'error')).toEqual([]);

    let compared = 0;
    for (const [place, { body, calls }] of programs.entries()) {
      const verdicts = verdictsIn(messages[place].text);
      expect(verdicts).toHaveLength(INPUTS);
      for (const [at, { given, answers, wanted }] of calls.entries()) {
        // It may stop where it has no meaning for an operation, but never give another answer.
        if (!'=!x'.includes(verdicts[at])) continue;
        expect(
          verdicts[at],
          `${body}\nat ${fc.stringify(given)}, where Node gave ${fc.stringify(answers)}`,
        ).toBe(wanted);
        compared++;
      }
    }
    expect(compared).toBeGreaterThan(0.9 * count * INPUTS);
  });
}
