import type { PortType } from '../typescript/types/port-type.js';
import type { FunctionConfig } from '../settings/config.js';
import type { Case } from '../values/case.js';
import type { ModelFunction } from '../values/model-function.js';
import type { ConversionTypes } from '../shapes/infer/inference.js';
import type { CallShape, Shaped } from '../shapes/shape.js';
import type { Value } from '../values/value.js';
import type { Answer } from './outcome.js';

/** What the config says of one function, without its code. */
export interface EntryOutline extends Pick<FunctionConfig, 'export' | 'tolerance' | 'require'> {
  readonly key: string;
  readonly hasWhere: boolean;
  readonly hasExamples: boolean;
}

/** What the port and its config hold, as far as their types say. */
export interface Outline {
  /** `undefined` for an engine, which cannot be asked. Adapters are among them. */
  readonly exports?: ReadonlyMap<string, { readonly type: PortType; readonly isFunction: boolean }>;
  readonly entries: readonly EntryOutline[];
  readonly conversions: Readonly<Record<string, ConversionTypes>>;
  readonly isLoose: boolean;
  /** What was wrong with a tsconfig. */
  readonly notes: readonly string[];
}

/** A definition, and how the port is called for it. */
export interface PairedFunction extends ModelFunction {
  readonly shape: CallShape;
  readonly entry?: EntryOutline;
  /** The export is a constant, so calling it runs no code. */
  readonly isConstant?: boolean;
  /** What to fill in, should the port turn out to read a property that Lean lacks. */
  readonly adapter?: string;
}

export interface Examples {
  readonly given?: readonly Value[];
  /** From an arbitrary. */
  readonly drawn?: readonly Value[];
}

/** What only the user's code can answer. For a machine, it is about one step. */
export interface Questions {
  /** Whether the function's `where` holds of each input. */
  readonly admit: (inputs: readonly Value[]) => boolean[];
  /** The function's `examples`. */
  readonly examples: (seed: number, count: number) => Promise<Examples>;
  /** The export, as examples in the port's shapes or else in these. */
  readonly inputs: (seed: number, count: number, plain: CallShape) => Promise<Examples>;
  /** Values as TypeScript, where that takes a conversion. */
  readonly sources: (values: readonly Shaped[]) => string[];
}

export type Ask = <Topic extends keyof Questions>(
  paired: PairedFunction,
  topic: Topic,
  ...details: Parameters<Questions[Topic]>
) => Promise<Awaited<ReturnType<Questions[Topic]>>>;

/** What is compared with the model: a port in some process, or an engine. */
export interface Implementation {
  readonly outline: () => Promise<Outline>;
  /** In order. It breaks off after an outcome that took the process with it. */
  readonly answer: (
    paired: PairedFunction,
    cases: readonly Case[],
    seconds: number,
  ) => Promise<Answer[]>;
  /** @throws InputError if the config's code is at fault. */
  readonly ask: Ask;
  /** Another of the same that has answered no call yet, if one can be had. The caller closes it. */
  readonly another?: () => Promise<Implementation>;
  readonly close: () => void;
}
