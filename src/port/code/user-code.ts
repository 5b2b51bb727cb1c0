/** A port and its config, loaded in this process. */
import { InputError } from '../../system/errors.js';
import { ANY, typeAt } from '../../typescript/types/port-type.js';
import { type Arbitrary, conversionsIn, type PairCode } from '../../settings/config.js';
import { factoryName } from '../../settings/config-settings.js';
import { readData, readLoosely, ShapeError } from '../../shapes/read.js';
import type { CallShape, Conversions } from '../../shapes/shape.js';
import { sourceText } from '../../shapes/source.js';
import { describeThrown, shown } from '../../values/text.js';
import type { Machine } from '../../values/type.js';
import type { Value } from '../../values/value.js';
import { callEach } from './answers.js';
import { argumentsFor, type Callee } from './call.js';
import { type Export, exportsOf, type LoadedPort, type Typed } from './exports.js';
import type {
  Examples,
  Implementation,
  Outline,
  PairedFunction,
  Questions,
  Read,
} from '../implementation.js';
import { misreadingsOf } from './misreadings.js';

/** Draws from an arbitrary with the fast-check that made it: one version's crash another's. */
export type Sampler = (arbitrary: Arbitrary, seed: number, count: number) => Promise<unknown[]>;

export interface Loaded extends LoadedPort, Pick<Outline, 'isLoose' | 'notes'> {
  readonly code?: Typed<PairCode>;
  readonly sample?: Sampler;
}

/** As much of a {@link PairedFunction} as calling it takes. */
export interface Selection {
  readonly name: string;
  readonly key?: string;
  readonly shape: CallShape;
  readonly machine?: Machine;
}

export function selectionOf({ export: name, entry, shape, signature }: PairedFunction): Selection {
  return { name, key: entry?.key, shape, machine: signature.stored.machine };
}

export const adapterName = (key: string): string => `${key}.adapter`;

/** A caller may leave optional arguments off, or pass more, as `map` does. */
function asManyAs({ input }: CallShape, args: readonly unknown[]): unknown[] {
  const { template } = input.layouts[0]!;
  return Array.from(template.kind === 'array' ? template.items : [], (_, place) => args[place]);
}

function orFault(read: () => Value): Read {
  try {
    return { value: read() };
  } catch (error) {
    return {
      fault: error instanceof ShapeError ? error.message : `it threw ${describeThrown(error)}`,
    };
  }
}

/** An `--inputs` file may keep to the plain shapes. */
function inputFrom(args: unknown, shapes: readonly CallShape[], conversions?: Conversions): Value {
  const errors: unknown[] = [];
  for (const shape of shapes) {
    const { input } = shape;
    try {
      const all = Array.isArray(args) ? Object.assign(asManyAs(shape, args), args) : args;
      return readData(input, all, conversions);
    } catch (error) {
      errors.push(error);
    }
  }
  throw new InputError('type', `in ${shown(args)}: ${(errors[0] as Error).message}`);
}

export class UserCode {
  private readonly exports: Map<string, Export>;
  private readonly code: PairCode;
  private readonly conversions: Conversions | undefined;

  constructor(private readonly loaded: Loaded) {
    const { value: code = {}, type = ANY } = loaded.code ?? {};
    this.code = code;
    this.conversions = code.types && conversionsIn(code);
    this.exports = exportsOf(loaded);
    for (const [key, { adapter: value }] of Object.entries(code.functions ?? {})) {
      if (value) {
        this.exports.set(adapterName(key), {
          value,
          type: typeAt(type, ['functions', key, 'adapter']),
        });
      }
    }
    for (const [index, machine] of (code.machines ?? []).entries()) {
      if (typeof machine === 'string') continue;
      const own = typeAt(type, ['machines', index, 'create']);
      this.exports.set(factoryName(machine), { value: machine.create, type: own });
    }
  }

  get outline(): Outline {
    const { isLoose, notes, code: { type = ANY } = {} } = this.loaded;
    const { functions = {}, types = {}, exclude = [] } = this.code;
    const exports = new Map(
      Array.from(this.exports, ([name, { value, type: own, isUnexported, declared }]) => [
        name,
        { type: own, isFunction: typeof value === 'function', isUnexported, declared },
      ]),
    );
    const entries = Object.entries(functions).map(([key, entry]) => ({
      key,
      export: entry.adapter ? adapterName(key) : entry.export,
      tolerance: entry.tolerance,
      require: entry.require,
      toModel: entry.toModel && {
        type: typeAt(type, ['functions', key, 'toModel']),
        length: entry.toModel.length,
      },
      given: entry.given,
      exclude: entry.exclude,
      hasWhere: !!entry.where,
      hasExamples: !!entry.examples,
    }));
    const conversions = Object.keys(this.conversions ?? {}).map((name) => {
      const [toPort, fromPort] = ['toPort', 'fromPort'].map((way) =>
        typeAt(type, ['types', name, way]),
      );
      return [name, { toPort: toPort!, fromPort: fromPort! }] as const;
    });
    const names = Object.entries(types).flatMap(([name, entry]) =>
      'names' in entry ? [[name, entry.names] as const] : [],
    );
    return {
      exports,
      entries,
      conversions: Object.fromEntries(conversions),
      names: Object.fromEntries(names),
      exclude,
      isLoose,
      notes,
    };
  }

  calleeOf({ name, shape, machine }: Selection): Callee {
    return {
      implementation: this.exports.get(name)?.value,
      shape,
      machine,
      conversions: this.conversions,
    };
  }

  private async examplesIn(
    source: unknown,
    shapes: readonly CallShape[],
    seed: number,
    count: number,
  ): Promise<Examples> {
    const isGiven = Array.isArray(source);
    const lists = isGiven
      ? (source as unknown[])
      : await this.loaded.sample!(source as Arbitrary, seed, count);
    const inputs = lists.map((args) => inputFrom(args, shapes, this.conversions));
    return isGiven ? { given: inputs } : { drawn: inputs };
  }

  questionsAbout(selection: Selection): Questions {
    const { name, key = '', shape: whole } = selection;
    const shape = whole.step ?? whole;
    const callee = { ...this.calleeOf(selection), shape };
    const { where, toModel, examples = [] } = this.code.functions?.[key] ?? {};
    const admits = (input: Value): boolean => {
      const args = argumentsFor(callee, input);
      const refuse = (what: string): InputError =>
        new InputError('usage', `the config's where for ${key} ${what}, at ${shown(args)}`);
      let verdict: unknown;
      try {
        verdict = where!(...args);
      } catch (error) {
        throw refuse(`threw ${describeThrown(error)}`);
      }
      if (typeof verdict === 'boolean') return verdict;
      throw refuse(`gave ${shown(verdict)}, not a boolean`);
    };
    return {
      admit: (inputs) => inputs.map(admits),
      toModel: (inputs, plain) =>
        inputs.map((input) =>
          orFault(() => readLoosely(plain, toModel!(...argumentsFor(callee, input)))),
        ),
      recorded: (calls) =>
        calls.map((args) =>
          orFault(() => readLoosely(shape.input, asManyAs(shape, args), this.conversions)),
        ),
      examples: (seed, count) => this.examplesIn(examples, [shape], seed, count),
      inputs: (seed, count, plain) =>
        this.examplesIn(this.exports.get(name)!.value, [shape, plain], seed, count),
      misreadings: (inputs) => misreadingsOf(callee, inputs),
      sources: (values) => values.map((one) => sourceText(one.shape, one.value, this.conversions)),
    };
  }

  /** For a search, which leaves a `where` that is at fault, and that of a machine, to the comparison. */
  admission(selection: Selection): (input: Value) => boolean {
    if (selection.machine || !this.code.functions?.[selection.key ?? '']?.where) return () => true;
    const { admit } = this.questionsAbout(selection);
    return (input) => {
      try {
        return admit([input])[0]!;
      } catch {
        return false;
      }
    };
  }

  ask(selection: Selection, topic: keyof Questions, details: readonly unknown[]): unknown {
    return (this.questionsAbout(selection)[topic] as (...all: unknown[]) => unknown)(...details);
  }
}

/** In a test's own process, so that coverage, mocks and the debugger work. `reload` runs its files anew. */
export function inProcess(loaded: Loaded, reload?: () => Promise<Loaded>): Implementation {
  const code = new UserCode(loaded);
  return {
    outline: () => Promise.resolve(code.outline),
    answer: (paired, cases) =>
      callEach(
        code.calleeOf(selectionOf(paired)),
        cases.map(({ input }) => input),
      ),
    ask: async (paired, topic, ...details) =>
      (await code.ask(selectionOf(paired), topic, details)) as never,
    another: reload && (async () => inProcess(await reload())),
    close: () => undefined,
  };
}
