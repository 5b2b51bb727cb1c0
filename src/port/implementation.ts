import type { Names } from '../shapes/infer/renaming.js';
import type { Declared, PortType } from '../typescript/types/port-type.js';
import type { FunctionConfig } from '../settings/config.js';
import type { Case } from '../values/case.js';
import type { InputClass } from '../values/input-class.js';
import type { ModelFunction, Precondition } from '../values/model-function.js';
import type { ConversionTypes } from '../shapes/infer/inference.js';
import type { CallShape, Shape, Shaped } from '../shapes/shape.js';
import type { Signature } from '../values/type.js';
import type { Value } from '../values/value.js';
import type { Answer } from './outcome.js';

export interface ToModelOutline {
  readonly type: PortType;
  /** How many parameters it declares, which untyped JavaScript tells too. */
  readonly length: number;
}

/** What the config says of one function, without its code. */
export interface EntryOutline extends Pick<
  FunctionConfig,
  'export' | 'tolerance' | 'require' | 'given' | 'exclude'
> {
  readonly key: string;
  readonly toModel?: ToModelOutline;
  readonly hasWhere: boolean;
  readonly hasExamples: boolean;
}

export interface ExportOutline {
  readonly type: PortType;
  readonly isFunction: boolean;
  /** Where its function is written, if its type tells. */
  readonly declared?: Declared;
  /** It is a function at the top of the port's file, which is paired only if it is asked for. */
  readonly isUnexported?: true;
}

/** What the port and its config hold, as far as their types say. */
export interface Outline {
  /** `undefined` for an engine, which cannot be asked. Adapters are among them. */
  readonly exports?: ReadonlyMap<string, ExportOutline>;
  readonly entries: readonly EntryOutline[];
  readonly conversions: Readonly<Record<string, ConversionTypes>>;
  readonly names: Readonly<Record<string, Names>>;
  /** What the pair excludes of every function. */
  readonly exclude: readonly InputClass[];
  readonly isLoose: boolean;
  /** What was wrong with a tsconfig, and which imports got a stand-in. */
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
  /** With a `toModel`, `signature` takes the port's arguments, and this one takes the model's. */
  readonly modelSignature?: Signature;
  /** Its `given`, where Lean is at hand to evaluate that. */
  readonly precondition?: Precondition;
}

export interface Examples {
  readonly given?: readonly Value[];
  /** From an arbitrary. */
  readonly drawn?: readonly Value[];
}

export type Read = { readonly value: Value } | { readonly fault: string };

/** What only the user's code can answer. For a machine, it is about one step. */
export interface Questions {
  /** Whether the function's `where` holds of each input. */
  readonly admit: (inputs: readonly Value[]) => boolean[];
  /** For each input, the model's arguments that `toModel` gives, or why it gives none. */
  readonly toModel: (inputs: readonly Value[], plain: Shape) => Read[];
  /** Each list of arguments that a test passed as an input, or why it is none. */
  readonly recorded: (calls: readonly (readonly unknown[])[]) => Read[];
  /** The function's `examples`. */
  readonly examples: (seed: number, count: number) => Promise<Examples>;
  /** The export, as examples in the port's shapes or else in these. */
  readonly inputs: (seed: number, count: number, plain: CallShape) => Promise<Examples>;
  /** For each input, how the port took an argument for something that it is not, if it did. */
  readonly misreadings: (inputs: readonly Value[]) => Promise<(string | null)[]>;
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
