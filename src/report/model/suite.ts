/** The result of `model check` as CI sees it, for JUnit and GitHub. */
import type { ModelCheck, TheoremCheck } from '../../model.js';
import { effectsOf } from '../../verdict/limits.js';
import type { Verdict } from '../../verdict/result.js';
import { type Check, type Finding, problemChecks, type Suite } from '../ci/suite.js';
import { counted } from '../words.js';
import { branchChecks } from './branches.js';
import { detailLines, failureLines, type Replay } from './failures.js';
import {
  functionNotes,
  functionTitle,
  gradeOf,
  isUnrun,
  theoremNotes,
  theoremTitle,
  unrunLines,
} from './verdicts.js';

function levelOf({ mark, level, outcome, limits }: Verdict): Finding['level'] | undefined {
  if (mark !== 'open') return mark === 'fail' ? 'failure' : undefined;
  if (!level && outcome !== 'known') return 'skipped';
  // An unreached line has a warning of its own, and so has the function that a theorem has a limit from.
  const isToldElsewhere = limits.every((one) => !effectsOf(one).opens || (one.places ?? one.from));
  return level && isToldElsewhere ? undefined : 'warning';
}

function checkOf(
  scope: string,
  found: Verdict & { name: string; file: string; line: number },
  title: string,
  lines: readonly string[],
): Check {
  const { name, mark, file, line } = found;
  const level = levelOf(found);
  return {
    scope,
    name,
    verdict: { grade: gradeOf(found), mark, detail: [title, ...lines].join('\n') },
    finding: level && { level, title, detail: lines.join('\n') || title, place: { file, line } },
  };
}

/** One check stands for all of them. */
function unrunChecks(theorems: readonly TheoremCheck[]): Check[] {
  const { length } = theorems.filter(isUnrun);
  const [title, detail] = [
    `${counted(length, 'theorem')} not run`,
    unrunLines(theorems).join('\n'),
  ];
  const finding = { level: 'skipped', title, detail } as const;
  return length > 0 ? [{ scope: 'theorem', name: 'the others', finding }] : [];
}

export function modelSuite(name: string, result: ModelCheck, replay: Replay): Suite {
  const functions = result.functions.map((found) =>
    checkOf('model', found, functionTitle(found), [
      ...detailLines(result, found, replay),
      ...functionNotes(found),
    ]),
  );
  const theorems = result.theorems
    .filter((one) => !isUnrun(one))
    .map((one) =>
      checkOf(
        'theorem',
        one,
        theoremTitle(one),
        one.because ? failureLines(one.because) : theoremNotes(one, result),
      ),
    );
  const checks = [
    ...functions,
    ...branchChecks(result.functions),
    ...theorems,
    ...unrunChecks(result.theorems),
    ...problemChecks(name, result.problems),
  ];
  return { name, checks };
}
