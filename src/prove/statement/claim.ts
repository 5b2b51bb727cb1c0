/** What is to be proved of one function, stated through the shapes and the `where` that it was compared with. */
import type { PairedFunction } from '../../port/implementation.js';
import { type Shape, shapesWithin, type Template } from '../../shapes/shape.js';
import { leanCallOn } from '../../values/lean-text.js';
import { integerLiteral, Names, seeing, stringLiteral } from '../lean-source.js';
import type { Piece } from '../pieces.js';
import { applied } from '../print/code.js';
import { Program } from '../print/program.js';
import { mayOverflow } from '../tree/facts.js';
import type { Definition } from '../tree/tree.js';
import { reachedFrom } from '../tree/walk.js';
import { viewOf } from './view.js';
import { type Needs, templateText, typeText, variablesFor, Writers } from './writers.js';

/** A function of the model, with its translated port and `where`. */
export interface Pairing extends Pick<PairedFunction, 'name' | 'signature' | 'shape'> {
  readonly port: Definition;
  readonly where?: Definition;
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
  /** All the code that runs for it. */
  readonly code: readonly Definition[];
  /** The names of the definitions and the writers that `lines` call. */
  readonly calls: readonly string[];
  readonly lines: readonly string[];
  /** For Lean terms of the model's arguments, the port's. */
  readonly argumentsFor: (terms: readonly string[]) => string[];
  /** For a Lean term of the model's result, what the port should do. */
  readonly answerFor: (term: string) => string;
  /** For Lean terms of the port's arguments, what it does. `otherwise` is for those that its `where` turns away. */
  readonly runOn: (values: readonly string[], otherwise: string) => string;
}

/** What the port's type asks of an argument beyond what the model's does. */
function premisesOf(shape: Shape, variable: string): string[] {
  if (shape.kind === 'leaf' && shape.only) {
    const literal = (text: string): string =>
      shape.type.kind === 'string' ? stringLiteral(text) : integerLiteral(BigInt(text));
    return [`(${shape.only.map((text) => `${variable} = ${literal(text)}`).join(' ∨ ')})`];
  }
  if (shape.kind !== 'list' || !shape.lengths || shape.type.form !== 'list') return [];
  const { least, most } = shape.lengths;
  return [
    `${least} ≤ ${variable}.length`,
    ...(Number.isFinite(most) ? [`${variable}.length ≤ ${most}`] : []),
  ];
}

export class Claims {
  private readonly names = new Names();
  private readonly writers = new Writers(this.names);
  readonly program = new Program();
  readonly all: Claim[] = [];

  get writerPieces(): Map<string, Piece> {
    return this.writers.pieces;
  }

  private applied(definition: Definition, values: readonly string[]): string {
    const head = { text: this.program.nameOf(definition), arity: definition.arity };
    return `(${applied(head, values).text})`;
  }

  private statementsOf(claim: Omit<Claim, 'lines'>): string[] {
    const {
      signature: { stored },
      shape,
      always,
      inRange,
      upTo,
    } = claim;
    const variables = variablesFor(
      stored.parameters.map(({ name, type }) => name?.replace(/^_+$/, '') || (type ? 'x' : 'h')),
      [],
    );
    const data = variables.filter((_, place) => stored.parameters[place]!.type);
    const { fields } = shape.input.layouts[0]!;
    const binders = variables.map(
      (name) =>
        `(${name} : ${data.includes(name) ? typeText(fields[data.indexOf(name)]!.type) : '_'})`,
    );
    const premises = fields.flatMap((field, place) => premisesOf(field, data[place]!));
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
    const { name, shape, port, where, module, spelling } = pairing;
    const { template, fields } = shape.input.layouts[0]!;
    const view = viewOf(shape.result);
    const roots = where ? [port, where] : [port];
    for (const root of roots) this.program.add(root);
    const code = reachedFrom(roots);
    const needs: Needs = { calls: roots.map(this.program.nameOf), module };
    const takesNumbers = shapesWithin(shape.input).some(
      (one) => one.kind === 'leaf' && one.form === 'number',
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
      isWhole: !view,
      code,
      calls: needs.calls,
      argumentsFor: (terms) => {
        const values = fields.map((field, place) =>
          this.writers.value(field, terms[place]!, needs),
        );
        return (template as Template & { kind: 'array' }).items.map((item) =>
          templateText(item, fields, values),
        );
      },
      answerFor: (term) => this.writers.answer(shape.result, term, needs),
      runOn: (values, otherwise) => {
        const call = this.applied(port, values);
        const seen = view ? `(${call} >>= fun «answer» => pure (${view} «answer»))` : call;
        return where ? `(Js.given ${this.applied(where, values)} ${seen} ${otherwise})` : seen;
      },
    };
    this.all.push({ ...claim, lines: this.statementsOf(claim) });
    return this.all.at(-1)!;
  }
}
