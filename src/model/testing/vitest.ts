import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { checkArgument, checkOptions, OBJECT, SECONDS } from '../../system/options.js';
import { Comparison } from '../compare/comparison.js';
import type { ModelFailure } from '../compare/failure.js';
import { type ExportedMirror, ExportedModel } from '../folder/read.js';
import { callEach, exportsOf } from '../implementation/call.js';
import type { Implementation } from '../implementation/implementation.js';
import { CHECK_RULES } from '../options.js';
import { choose, withExports } from '../pairing.js';
import { type Integers, toData } from '../shapes/write.js';

export interface ModelTestOptions {
  /** `NAME` or `NAME=export`, as for `--decl`. */
  readonly declarations?: readonly string[];
  /** As it was exported, by default. */
  readonly integers?: Integers;
  /** How far floats may differ. By default their bits agree. */
  readonly tolerance?: number;
  /** For all the cases of one function; 60 by default. */
  readonly timeoutSeconds?: number;
}

/** In the test's own process, so that coverage, mocks and the debugger work. */
function inProcess(exports: ReadonlyMap<string, unknown>): Implementation {
  return {
    exports: () => Promise.resolve([...exports.keys()]),
    answer: ({ export: name, signature }, cases, integers) =>
      callEach(
        { implementation: exports.get(name), signature, integers },
        cases.map(({ input }) => input),
      ),
    close: () => undefined,
  };
}

function headline({ typescript, call: lean, file, line, hint }: ModelFailure): string {
  return [typescript.call, hint, `in Lean: ${lean} (${file}:${line})`].filter(Boolean).join('\n');
}

async function testFunction(
  model: ExportedModel,
  mirror: ExportedMirror,
  comparison: Comparison,
  integers: Integers,
): Promise<void> {
  const set = model.casesOf(mirror);
  if ('fault' in set) expect.fail(set.fault);
  const [smallest] = await comparison.check(mirror, set);
  expect(comparison.problems).toEqual([]);
  if (!smallest) return;
  const failure = comparison.failures[0]!;
  if ('value' in smallest.outcome) {
    const [actual, expected] = [smallest.outcome.value, smallest.expected].map((value) =>
      toData(mirror.signature.result, value, integers),
    );
    expect(actual, headline(failure)).toStrictEqual(expected);
  }
  expect.fail(
    `${headline(failure)}\nexpected ${failure.typescript.expected}, but it ${failure.typescript.actual}`,
  );
}

/**
 * Declares one test for each function of a folder that `model export` wrote. A failing one shows
 * its smallest case. This needs no Lean.
 */
export function testModel(
  folder: string | URL,
  implementation: object,
  options: ModelTestOptions = {},
): void {
  const { declarations, integers: width, tolerance } = CHECK_RULES;
  checkOptions('testModel', options, {
    declarations,
    integers: width,
    tolerance,
    timeoutSeconds: SECONDS,
  });
  checkArgument('the implementation', implementation, OBJECT);
  const model = new ExportedModel(typeof folder === 'string' ? folder : fileURLToPath(folder));
  const { integers = model.manifest.settings.integers, timeoutSeconds = 60 } = options;
  const exports = exportsOf(implementation);
  const { pairs } = withExports(choose(model.mirrors, options.declarations ?? []).pairs, [
    ...exports.keys(),
  ]);

  for (const fault of model.faults()) {
    test(`${model.folder} is up to date`, () => expect.fail(fault));
  }
  for (const { definition, export: name } of pairs) {
    test(`${definition.name} agrees with Lean`, { timeout: timeoutSeconds * 1000 }, async () => {
      if (name === undefined) {
        expect.fail(`the implementation does not export ${definition.export}`);
      }
      const comparison = new Comparison(inProcess(exports), integers, options);
      await testFunction(model, { ...definition, export: name }, comparison, integers);
    });
  }
}
