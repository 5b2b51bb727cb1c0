/** Pairs the functions of an exported folder with a port's exports. */
import type { ExportedModel, FolderFunction } from '../folder/read.js';
import { exportNames, type Port } from '../port/port.js';
import { InputError } from '../system/errors.js';
import { stepNameOf } from '../values/machine-step.js';
import { bind } from './bind.js';
import { configuredFunctions } from './configured.js';
import { choose, isSpeltAs, nothingPaired, type Pair, pairUp, unpaired } from './names.js';
import type { Pairing, PairingEntry } from './pairing.js';
import { NEEDS_LEAN } from './to-model.js';

/** The config speaks of a machine under the name of its step. */
function configName(stored: FolderFunction): string {
  return stored.signature.state ? stepNameOf(stored) : stored.name;
}

function isReducer({ definition }: Pair<FolderFunction>): boolean {
  return definition.signature.stored.machine?.isStateful === false;
}

/** Only Lean can evaluate a `given`, so it is settled by the export. */
function refuseOtherGiven(folder: string, { name, given }: FolderFunction, wanted?: string): void {
  if (wanted === undefined || (given && isSpeltAs({ name: given }, wanted))) return;
  const message = `the config has ${wanted} as the \`given\` of ${name}, and ${folder} was exported without it`;
  throw new InputError('usage', message, undefined, 'run `godel-mirror model export` again');
}

/** @throws InputError if the port has none of the functions. */
export function pairFolder(
  { modelFunctions: all, manifest, folder }: ExportedModel,
  port: Port,
  declarations: readonly string[] = [],
): Pairing {
  const exports = exportNames(port);
  const names = [...all.map(configName), ...manifest.leftOut.map(({ name }) => name)];
  const configured = configuredFunctions(port, names);
  const chosen = choose(all, declarations, configured);
  const direct = pairUp(
    { ...chosen, pairs: chosen.pairs.filter((one) => !isReducer(one)) },
    exports,
  );

  // A reducer is the export of its step, whether or not the step itself was chosen.
  const reducers = chosen.pairs.filter(isReducer).map((pair) => {
    const isStep = ({ definition }: Pair<FolderFunction>): boolean =>
      definition.name === stepNameOf(pair.definition);
    const alone = choose(all, [], configured).pairs.filter(isStep);
    const step =
      direct.pairs.find(isStep) ?? pairUp({ pairs: alone, leftOut: [] }, exports).pairs[0];
    return { ...pair, export: pair.export ?? step?.export };
  });
  const found = [...direct.pairs, ...reducers];
  const pairs = all.flatMap((one) => found.filter(({ definition }) => definition === one));
  const leftOut = direct.leftOut.filter(
    ({ side, name }) => side === 'lean' || !pairs.some((pair) => pair.export === name),
  );
  if (pairs.every((pair) => pair.export === undefined)) {
    throw nothingPaired([...unpaired(pairs), ...leftOut]);
  }

  const functions = pairs.map(({ definition, export: exported, suggestion }): PairingEntry => {
    const entry = configured.get(configName(definition));
    if (exported === undefined) return { ...definition, entry, isMissing: true, suggestion };
    if (entry?.toModel) {
      throw new InputError('usage', `${definition.name} needs Lean: ${NEEDS_LEAN}`);
    }
    refuseOtherGiven(folder, definition, entry?.given);
    const step = all.find(({ name }) => name === configName(definition));
    return bind(port, { ...definition, export: exported }, entry, step?.signature);
  });
  return { functions, leftOut: [...manifest.leftOut, ...leftOut], uncompared: [] };
}
