/** The command that checks one function again. */
import type { ConfigSettings } from '../../../settings/config-settings.js';
import type { ConfigCheck, FunctionCheck, PairCheck } from '../../../model.js';
import type { Replay } from '../../../report/model/failures.js';
import type { CheckFlags } from './flags.js';

const REPLAYED = [
  'impl',
  'engine',
  'cases',
  'tries',
  'seed',
  'integers',
  'fuel',
  'inputs',
  'tolerance',
] as const;

/** `start` names the model and whatever the flags do not. A config pairs by itself what it does. */
export function replayFrom(start: readonly string[], flags: CheckFlags): Replay {
  const choice = ({ name, export: exported, checked, isMachine }: FunctionCheck): string[] => {
    if (isMachine && flags.machine) return flags.machine.flatMap((text) => ['--machine', text]);
    const isByHand = flags.decl?.some((text) => text.endsWith(`=${exported}`));
    return ['--decl', isByHand && checked > 0 && !isMachine ? `${name}=${exported}` : name];
  };
  const given = REPLAYED.flatMap((flag) =>
    flags[flag] === undefined ? [] : [`--${flag}`, String(flags[flag])],
  );
  // A failed proof may be what found the case.
  return (found) => [
    'model',
    'check',
    ...start,
    ...given,
    ...(flags.compiled ? ['--compiled'] : []),
    ...(found.proof ? ['--prove'] : []),
    ...choice(found),
  ];
}

export function replayOfPairs(
  settings: ConfigSettings,
  result: ConfigCheck,
  flags: CheckFlags,
): (pair: PairCheck) => Replay {
  return ({ model: own, impl }) => {
    const isShared =
      settings.pairs.some((pair) => pair.impl === impl) &&
      result.pairs.filter((pair) => pair.model === own).length > 1;
    const replay = replayFrom([own, '--config', settings.path], {
      ...flags,
      impl: isShared ? impl : flags.impl,
    });
    // A live machine is named by its step.
    return (found) =>
      replay(
        found.isMachine && !flags.exported
          ? { ...found, name: found.name.replace(/ from .*/, '') }
          : found,
      );
  };
}
