import { findToolchain, type LeanOptions } from '../../lean/find-toolchain.js';
import { findTargets } from '../../lean/load/targets.js';
import { InputError } from '../../system/errors.js';
import { sha256 } from '../../system/hash.js';
import { UserModule } from '../implementation/user-module.js';
import { gatherCases } from '../inputs/cases.js';
import type { Case, CaseSet, LeftOut, Mirror } from '../mirror.js';
import type { Pair } from '../pairing.js';
import type { Integers } from '../values/present.js';
import { link, selfContained, type StoredSignature } from '../values/type.js';
import type { Value } from '../values/value.js';
import { Asker } from './asker.js';
import { type Definition, definitionsOf, factsOf } from './definitions.js';
import { DEFAULT_FUEL, Oracle } from './oracle.js';
import { compileModel } from './project.js';
import { wordsOf } from './words.js';

/** What decides the cases. */
export interface CaseOptions {
  /** `NAME` or `NAME=export`, as for `--decl`. */
  readonly declarations?: readonly string[];
  /** For each function; 1,000 by default. */
  readonly cases?: number;
  /** 1 by default. */
  readonly seed?: number;
  /** How TypeScript holds `Nat`, `Int` and other wide integers; `bigint` by default. */
  readonly integers?: Integers;
  /** How much work Lean may do for one case, in heartbeats; 200,000 by default. */
  readonly fuel?: number;
  /** A module that exports, under a function's name, an array of argument lists or an arbitrary. */
  readonly inputs?: string;
}

export const DEFAULTS = { cases: 1000, seed: 1, integers: 'bigint', fuel: DEFAULT_FUEL } as const;

export type Settings = Required<Pick<CaseOptions, keyof typeof DEFAULTS>>;

export function settingsOf(options: CaseOptions, defaults: Settings = DEFAULTS): Settings {
  const { cases = defaults.cases, seed = defaults.seed } = options;
  const { integers = defaults.integers, fuel = defaults.fuel } = options;
  return { cases, seed, integers, fuel };
}

/** A model with Lean at hand to answer for it. */
export class LiveModel {
  private readonly askers = new Map<Mirror, { asker: Asker; name: string }>();

  private constructor(
    readonly oracle: Oracle,
    readonly definitions: readonly Definition[],
    readonly settings: Settings,
    private readonly inputs: UserModule | undefined,
  ) {}

  static async use<T>(
    path: string,
    options: CaseOptions & LeanOptions,
    action: (model: LiveModel) => Promise<T>,
  ): Promise<T> {
    const settings = settingsOf(options);
    const inputs =
      options.inputs === undefined ? undefined : new UserModule(options.inputs, settings.integers);
    let oracle: Oracle | undefined;
    try {
      await inputs?.exports();
      const targets = findTargets([path]);
      const toolchain = await findToolchain(options, targets[0]);
      oracle = new Oracle(toolchain, await compileModel(toolchain, targets));
      const definitions = definitionsOf(oracle.model.graph, await oracle.roles());
      return await action(new LiveModel(oracle, definitions, settings, inputs));
    } finally {
      oracle?.close();
      inputs?.close();
    }
  }

  /** The pairs that can be mirrored, and why the others cannot. */
  async mirrors(
    pairs: readonly Pair<Definition>[],
  ): Promise<{ mirrors: Mirror[]; leftOut: LeftOut[] }> {
    const { oracle, settings } = this;
    const mirrors: Mirror[] = [];
    const leftOut = [...oracle.model.leftOut];
    for (const [index, { definition, export: exported, isNamed }] of pairs.entries()) {
      oracle.toolchain.onProgress(`Lean is reading signature ${index + 1} of ${pairs.length}`);
      const { name, declaration } = definition;
      const preparation = { do: 'signature', name: declaration.name } as const;
      const stored = await oracle.prepare<StoredSignature>(preparation);
      if ('refused' in stored) {
        if (isNamed) throw new InputError('type', `${name} cannot be mirrored: ${stored.refused}`);
        leftOut.push({ side: 'lean', name, reason: stored.refused });
        continue;
      }
      const signature = link(selfContained(stored));
      const mirror = {
        name,
        export: exported!,
        ...factsOf(oracle.model.graph, oracle.model.trust, declaration),
        signature,
      };
      const asker = new Asker(oracle, preparation, signature, settings.fuel);
      this.askers.set(mirror, { asker, name: declaration.name });
      mirrors.push(mirror);
    }
    await this.inputs?.refuseUnknown(
      mirrors.map((mirror) => mirror.export),
      this.definitions.map(({ name }) => name),
    );
    return { mirrors, leftOut };
  }

  async casesOf(mirror: Mirror): Promise<CaseSet> {
    const { asker, name } = this.askers.get(mirror)!;
    const { cases, fuel, integers } = this.settings;
    this.oracle.toolchain.onProgress(
      `Lean is answering function ${[...this.askers.keys()].indexOf(mirror) + 1} of ${this.askers.size}`,
    );
    // Its own seed, so that checking one function replays what checking all of them did.
    const seed = parseInt(sha256(`${this.settings.seed} ${mirror.name}`).slice(0, 7), 16);
    const { given = [], drawn = [] } = (await this.inputs?.inputsFor(mirror, seed, cases)) ?? {};
    const words = await wordsOf(this.oracle, name, mirror.signature, fuel);
    const material = { ...words, dialect: integers, seed, drawn };
    return gatherCases(mirror.signature.input, asker, material, given, cases);
  }

  /** The cases that Lean makes of these inputs. With `insists`, it is asked even the costly. */
  async answer(mirror: Mirror, inputs: readonly Value[], insists = false): Promise<Case[]> {
    const verdicts = await this.askers.get(mirror)!.asker.ask(inputs, insists);
    return verdicts.flatMap((verdict, index) =>
      verdict.kind === 'value' ? [{ input: inputs[index]!, expected: verdict.value }] : [],
    );
  }
}
