/** An exported folder as the model's side of a check. It needs no Lean. */
import { storedTheoremEvidence } from '../evidence/theorems/stored.js';
import type { ExportedModel } from '../folder/read.js';
import { isPaired, type Pairing } from '../pairing/pairing.js';
import type { Integers } from '../values/dialect.js';
import type { PairedModel } from './steps.js';

/** `faults` are those of the folder as a whole. */
export function folderModel(
  folder: ExportedModel,
  pairing: Pairing,
  integers: Integers,
  faults: readonly string[],
): PairedModel {
  const { toolchain, settings } = folder.manifest;
  const names = pairing.functions.map(({ name }) => name);
  return {
    origin: {
      toolchain,
      isLive: false,
      settings: { ...settings, integers },
      problems: faults,
      notes: [],
    },
    pairing,
    *cases() {
      for (const paired of pairing.functions.filter(isPaired)) {
        const set = folder.casesOf(folder.functionNamed(paired.name));
        yield 'fault' in set ? set : { paired, set };
      }
    },
    theorems: (_, compared) => Promise.resolve(storedTheoremEvidence(folder, names, compared)),
  };
}
