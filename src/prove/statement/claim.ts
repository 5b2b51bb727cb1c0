/** What is to be proved of one function, stated through the shapes and the `where` that it was compared with. */
import type { PairedFunction } from '../../port/implementation.js';
import {
  type CallShape,
  excludes,
  type Shape,
  shapesWithin,
  type Template,
  type VariantShape,
} from '../../shapes/shape.js';
import { leanCallOn } from '../../values/lean-text.js';
import { Names, seeing } from '../lean-source.js';
import type { Piece } from '../pieces.js';
import { applied } from '../print/code.js';
import { type NameOf, Program } from '../print/program.js';
import { makesInstances, mayOverflow } from '../tree/facts.js';
import type { Definition } from '../tree/tree.js';
import { reachedFrom } from '../tree/walk.js';
import { Converter, unconverted, type Way } from './conversions.js';
import { givenPremise, outsidePremises, premisesOf } from './premises.js';
import { viewOf } from './view.js';
import { type Needs, templateText, typeText, variablesFor, Writers } from './writers.js';

/** A function of the model, with its translated port and `where`. */
export interface Pairing extends Pick<
  PairedFunction,
  'name' | 'signature' | 'shape' | 'precondition'
> {
  readonly port: Definition;
  readonly where?: Definition;
  /** By the name of the type. */
  readonly conversions?: Readonly<Record<Way, ReadonlyMap<string, Definition>>>;
  /** The model's file, if that is a `module`, whose names may be private. */
  readonly module?: string;
  /** From 2 up, if `shape` is a further way to write the arguments. */
  readonly spelling?: number;
}

export interface Claim extends Pairing {
  /** What its theorems' names start with. */
  readonly stem: string;
  /** The proposition that it agrees for every input. */
  readonly always: string;
  /** The same, unless a number leaves the safe integers. There is none if no number can. */
  readonly inRange?: string;
  /** The same as `always`, for inputs up to a bound that it takes. There is none if no input is a number. */
  readonly upTo?: string;
  /** The port's answer is just what the model's is written as, so a caller's proof can use its theorems. */
  readonly isWhole: boolean;
  /** How the model's values are written, before `toPort` and after `fromPort`. */
  readonly written: CallShape;
  /** Its types have a `Float`, so its translation keeps the sign of a zero. */
  readonly isSigned: boolean;
  /** All the code that runs for it. */
  readonly code: readonly Definition[];
  readonly nameOf: NameOf;
  /** The names of the definitions and the writers that `lines` call. */
  readonly calls: readonly string[];
  readonly lines: readonly string[];
  /** For Lean terms of the model's arguments, the port's. */
  readonly argumentsFor: (terms: readonly string[]) => string[];
  /** For a Lean term of the model's result, what the port should do. */
  readonly answerFor: (term: string) => string;
  /** For Lean terms of the port's arguments, what it does. `otherwise` is for those that its `where` turns away, or that it may refuse. */
  readonly runOn: (values: readonly string[], otherwise: string) => string;
}

/** Converts the arguments, asks the `where`, calls the port, and converts and views its answer. @throws Unwritable */
function runner(
  { shape, port, where, conversions }: Pairing,
  nameOf: NameOf,
  view: string | undefined,
): Claim['runOn'] {
  const call = (definition: Definition, values: readonly string[]): string =>
    `(${applied({ text: nameOf(definition), arity: definition.arity }, values).text})`;
  const conversionOf = (own: Shape, way: Way): string | undefined =>
    new Converter(
      way,
      (type) => `(fun «value» => ${call(conversions![way].get(type)!, ['«value»'])})`,
    ).of(own);
  const [there, back] = [
    conversionOf(shape.input, 'toPort'),
    conversionOf(shape.result, 'fromPort'),
  ];
  const after = [back, view && `fun «answer» => pure (${view} «answer»)`].filter(Boolean);
  const run = (values: readonly string[], otherwise: string): string => {
    const ran =
      after.length > 0 ? `(${[call(port, values), ...after].join(' >>= ')})` : call(port, values);
    const seen = excludes(shape, 'refused-by-port')
      ? `(Js.unlessRefused ${ran} ${otherwise})`
      : ran;
    return where ? `(Js.given ${call(where, values)} ${seen} ${otherwise})` : seen;
  };
  if (!there) return run;
  return (values, otherwise) => {
    const given = values.map((_, place) => `(Js.argument «the arguments» ${place})`);
    return `(${there} (.array [${values.join(', ')}]) >>= fun «the arguments» => ${run(given, otherwise)})`;
  };
}

export class Claims {
  private readonly names = new Names();
  private readonly writers = new Writers(this.names);
  readonly program = new Program();
  readonly all: Claim[] = [];

  get writerPieces(): Map<string, Piece> {
    return this.writers.pieces;
  }

  private statementsOf(claim: Omit<Claim, 'lines'>): string[] {
    const {
      signature: { stored },
      written,
      always,
      inRange,
      upTo,
    } = claim;
    const variables = variablesFor(
      stored.parameters.map(({ name, type }) => name?.replace(/^_+$/, '') || (type ? 'x' : 'h')),
      [],
    );
    const data = variables.filter((_, place) => stored.parameters[place]!.type);
    const { fields } = written.input.layouts[0]!;
    const binders = variables.map(
      (name) =>
        `(${name} : ${data.includes(name) ? typeText(fields[data.indexOf(name)]!.type) : '_'})`,
    );
    const premises = [
      ...fields.flatMap((field, place) => [
        ...premisesOf(field, data[place]!),
        ...outsidePremises(claim.shape.input.excluded ?? [], field.type, data[place]!),
      ]),
      ...(claim.precondition ? [givenPremise(claim.precondition, data)] : []),
    ];
    const values = claim.argumentsFor(data);
    const model = claim.answerFor(`(_root_.${leanCallOn(stored, variables)})`);
    const port = claim.runOn(values, model);
    const stated = (head: string, excuse?: string): string[] => [
      ...seeing(claim.module),
      `def ${head} : Prop :=${binders.length > 0 ? ` ∀ ${binders.join(' ')},` : ''}${premises.map((one) => ` ${one} →`).join('')}`,
      ...(excuse
        ? [`  Js.Agrees ${port}`, `    ${model}`, `    ${excuse}`]
        : [`  ${port} =`, `    ${model}`]),
    ];
    const beyond = (bound: string): string => `(¬ Js.AllWithin ${bound} [${values.join(', ')}])`;
    return [
      ...stated(always, upTo && beyond('Js.maxSafe')),
      ...(inRange ? stated(inRange, 'True') : []),
      ...(upTo ? stated(`${upTo} («bound» : Int)`, beyond('«bound»')) : []),
    ];
  }

  /** @throws Unwritable */
  add(pairing: Pairing): Claim {
    const { name, shape, port, where, conversions, module, spelling } = pairing;
    const input = unconverted(shape.input, 'toPort') as VariantShape;
    const result = unconverted(shape.result, 'fromPort');
    const { template, fields } = input.layouts[0]!;
    const converters = Object.values(conversions ?? {}).flatMap((all) => [...all.values()]);
    const roots = [port, ...(where ? [where] : []), ...converters];
    const code = reachedFrom(roots);
    const view = viewOf(result, makesInstances(code));
    const isSigned = shapesWithin(input, result).some(({ type }) => type.kind === 'float');
    const nameOf = this.program.add(roots, isSigned);
    const needs: Needs = { calls: roots.map(nameOf), module };
    const takesNumbers = shapesWithin(input).some(
      (one) => one.kind === 'leaf' && one.form === 'number' && one.type.kind === 'integer',
    );
    const isRanged = mayOverflow(code, takesNumbers);
    const word = name
      .split('.')
      .at(-1)!
      .replace(/[^A-Za-z\d]/g, '')
      .replace(/^(?![A-Za-z])/, 'f');
    const base = spelling ? `${word}Spelling${spelling}` : word;
    const always = this.names.fresh(`${base}Agrees`);
    const primes = always.slice(`${base}Agrees`.length);
    const named = (ending: string): string => base + ending + primes;
    const claim: Omit<Claim, 'lines'> = {
      ...pairing,
      stem: named(''),
      always,
      inRange: isRanged ? named('AgreesInRange') : undefined,
      upTo: isRanged && takesNumbers ? named('AgreesUpTo') : undefined,
      isWhole: !view && converters.length === 0 && !excludes(shape, 'refused-by-port'),
      written: { input, result },
      isSigned,
      code,
      nameOf,
      calls: needs.calls,
      argumentsFor: (terms) => {
        const values = fields.map((field, place) =>
          this.writers.value(field, terms[place]!, needs),
        );
        return (template as Template & { kind: 'array' }).items.map((item) =>
          templateText(item, fields, values),
        );
      },
      answerFor: (term) => this.writers.answer(result, term, needs),
      runOn: runner(pairing, nameOf, view),
    };
    this.all.push({ ...claim, lines: this.statementsOf(claim) });
    return this.all.at(-1)!;
  }
}
