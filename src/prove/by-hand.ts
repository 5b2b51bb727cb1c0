/** A user's own proofs. They are checked against today's translation, whatever was saved. */
import { findTargets } from '../lean/load/targets.js';
import { isSavedPort, type Module, type Project } from '../lean/project.js';
import { InputError } from '../system/errors.js';
import type { Kernel } from './kernel/kernel.js';
import { NAMESPACE } from './lean-source.js';
import { ALL_OF_LEAN, generated, importLine, PORT, SEMANTICS, TACTICS } from './kernel/modules.js';

/** The file and what it imports beside the model, with a stand-in for each file that `--save` wrote. */
export function readByHand(path: string | undefined, model: Project): Module[] {
  if (path === undefined) return [];
  if (!path.endsWith('.lean')) {
    throw new InputError('usage', `${path} is not a .lean file of proofs`);
  }
  const modules = [...findTargets([path])[0]!.project.values()];
  if (isSavedPort(modules[0]!)) {
    throw new InputError(
      'usage',
      `${path} is written anew by --save; put your proofs in a file that imports it`,
    );
  }
  if (!modules.some(isSavedPort)) {
    throw new InputError(
      'usage',
      `${path} imports no file that --save wrote, so it can prove nothing of the port`,
    );
  }
  const imported = new Set(
    modules.flatMap((module) => (isSavedPort(module) ? [] : module.imports)),
  );
  // Lake would build them against what was saved.
  return modules
    .filter(
      ({ name }, place) =>
        !model.has(name) && name !== SEMANTICS && (place === 0 || imported.has(name)),
    )
    .map((module) =>
      isSavedPort(module)
        ? generated(module.name, [ALL_OF_LEAN, PORT, TACTICS].map(importLine))
        : module.isDependency
          ? module
          : { ...module, isInLake: false },
    );
}

/** Why a theorem of the user's about the port does not count. */
export function remarksOn(kernel: Kernel): string[] {
  const { byHand, claims } = kernel.submission;
  const counted = new Set(
    claims.all.flatMap((claim) =>
      kernel.theoremsOf(claim).map(({ declaration }) => declaration.name),
    ),
  );
  return byHand.flatMap((module) => {
    const report = kernel.reports.get(module);
    if (!report || module.origin || module.isDependency) return [];
    const stop = report.crash ?? report.importError;
    const error = report.messages.find(({ severity }) => severity === 'error');
    const refused = report.constants.filter(
      ({ kind, name, statement, range }) =>
        kind === 'theorem' &&
        range &&
        statement.startsWith(`${NAMESPACE}.`) &&
        /Agrees\S*( \d+)?$/.test(statement) &&
        !counted.has(name),
    );
    return [
      ...(stop ? [`${module.path} could not be checked: ${stop}`] : []),
      ...(error
        ? [
            `${module.path}:${error.position.line}: against today's port, ${error.text.split('\n')[0]}`,
          ]
        : []),
      ...refused.map(
        ({ userName, range }) =>
          `${module.path}:${range!.start.line}: ${userName} does not count, since it has an error, or rests on \`sorry\` or on more than the standard axioms`,
      ),
    ];
  });
}
