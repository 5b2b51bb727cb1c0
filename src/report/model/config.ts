/** The pairs of a config, as one report. */
import type { ConfigCheck, PairCheck, PairExport } from '../../model.js';
import { brokenSuite, type Suite } from '../ci/suite.js';
import { paint, problemLines, safeLines, tick } from '../terminal.js';
import { counted, grouped } from '../words.js';
import { modelExportLines } from './export.js';
import type { Replay } from './failures.js';
import { modelSuite } from './suite.js';
import { modelCheckLines } from './terminal.js';
import { modelSummary } from './verdicts.js';

export function pairTitle({ model, impl }: PairCheck | PairExport): string {
  return `${model} against ${impl}`;
}

export function configSummary(result: ConfigCheck): string {
  const passing = result.pairs.filter(({ passed }) => passed).length;
  const all = counted(result.pairs.length, 'pair');
  return `${result.passed ? all : `${grouped(passing)} of ${all}`} passed: ${modelSummary(result)}`;
}

export function configCheckLines(
  result: ConfigCheck,
  replayOf: (pair: PairCheck) => Replay,
): string[] {
  const pairs = result.pairs.flatMap((pair) => [
    paint('bold', safeLines(pairTitle(pair))),
    ...('error' in pair
      ? problemLines([pair.error.message])
      : modelCheckLines(pair, replayOf(pair))),
    '',
  ]);
  return result.pairs.length > 1
    ? [...pairs, tick(result.passed, configSummary(result))]
    : pairs.slice(0, -1);
}

export function configExportLines(pairs: readonly PairExport[]): string[] {
  return pairs.flatMap((pair, index) => [
    ...(index > 0 ? [''] : []),
    paint('bold', safeLines(pair.model)),
    ...('error' in pair ? problemLines([pair.error.message]) : modelExportLines(pair)),
  ]);
}

/** Two pairs may have one function, so a check's scope names its pair. */
export function configSuite(
  name: string,
  { pairs }: ConfigCheck,
  replayOf: (pair: PairCheck) => Replay,
): Suite {
  const checks = pairs.flatMap((pair) => {
    const title = pairTitle(pair);
    const suite =
      'error' in pair
        ? brokenSuite(title, pair.error.message)
        : modelSuite(title, pair, replayOf(pair));
    return suite.checks.map((check) => ({ ...check, scope: `${check.scope} ${title}` }));
  });
  return { name, checks };
}
