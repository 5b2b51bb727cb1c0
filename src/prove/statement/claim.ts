/** What is to be proved of one function, stated through the shapes and the `where` that it was compared with. */
import type { PairedFunction } from '../../port/implementation.js';
import { type Shape, shapesWithin, type Template } from '../../shapes/shape.js';
import { leanCallOn } from '../../values/lean-text.js';
import { comment, integerLiteral, Names, stringLiteral } from '../lean-source.js';
import { applied } from '../translate/code.js';
import { codeOf, type Definitions, type Translated } from '../translation.js';
import { viewOf } from './view.js';
import { templateText, typeText, Writers } from './writers.js';

/** A function of the model, with the names in Lean of its translated port and `where`. */
export type Pairing = Pick<PairedFunction, 'name' | 'signature' | 'shape'> & Translated;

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
  /** Its code has a counted loop, whose turns are as many as some integer says. */
  readonly counts: boolean;
  readonly lines: readonly string[];
  /** For Lean terms of the model's arguments, the port's. */
  readonly argumentsFor: (terms: readonly string[]) => string[];
  /** For a Lean term of the model's result, what the port should do. */
  readonly answerFor: (term: string) => string;
  /** For Lean terms of the port's arguments, what it does. `otherwise` is for those that its `where` turns away. */
  readonly runOn: (values: readonly string[], otherwise: string) => string;
}

const MAY_OVERFLOW = /Js\.(?:add|subtract|multiply|increase|toNumber|roundDivide) /;
/** An index that is written out, as in a pattern, is no part of any sum. */
const HAS_NUMBERS = /(?<!Js\.index \S+ \()\.number |"length"|Js\.(?:toNumber|entries) /;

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
  readonly all: Claim[] = [];

  constructor(readonly definitions: Definitions) {}

  get writersSource(): string[] {
    return this.writers.source;
  }

  private applied(name: string, values: readonly string[]): string {
    const { arity } = this.definitions.get(name)!;
    return `(${applied({ text: name, arity }, values).text})`;
  }

  private statementsOf(claim: Omit<Claim, 'lines'>): string[] {
    const {
      signature: { stored },
      shape,
      always,
      inRange,
      upTo,
    } = claim;
    const own = new Names(['Js', 'Ts', 'pure', 'bound', 'item', 'get', 'answer', 'List', 'Nat']);
    const variables = stored.parameters.map(({ name, type }) =>
      own.fresh(name?.replace(/^_+$/, '') || (type ? 'x' : 'h')),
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
      `def ${head} : Prop :=${binders.length > 0 ? ` ∀ ${binders.join(' ')},` : ''}${premises.map((one) => ` ${one} →`).join('')}`,
      ...(excuse
        ? [`  Js.Agrees ${port}`, `    ${model}`, `    ${excuse}`]
        : [`  ${port} =`, `    ${model}`]),
    ];
    const beyond = (bound: string): string => `(¬ Js.AllWithin ${bound} [${values.join(', ')}])`;
    return [
      comment(claim.name),
      ...stated(always, upTo && beyond('Js.maxSafe')),
      ...(inRange ? stated(inRange, 'True') : []),
      ...(upTo ? stated(`${upTo} (bound : Int)`, beyond('bound')) : []),
    ];
  }

  /** @throws Unwritable */
  add(pairing: Pairing): Claim {
    const { name, shape, port, where } = pairing;
    const { template, fields } = shape.input.layouts[0]!;
    const view = viewOf(shape.result);
    const code = codeOf(this.definitions, pairing)
      .flatMap(({ lines }) => lines)
      .join('\n');
    const takesNumbers = shapesWithin(shape.input).some(
      (one) => one.kind === 'leaf' && one.form === 'number',
    );
    const mayOverflow = MAY_OVERFLOW.test(code) && (takesNumbers || HAS_NUMBERS.test(code));
    const word = name
      .split('.')
      .at(-1)!
      .replace(/[^A-Za-z\d]/g, '')
      .replace(/^(?![A-Za-z])/, 'f');
    const always = this.names.fresh(`${word}Agrees`);
    const named = (ending: string): string => always.replace('Agrees', ending);
    const claim: Omit<Claim, 'lines'> = {
      ...pairing,
      stem: always.replace(/Agrees('*)$/, '$1'),
      always,
      inRange: mayOverflow ? named('AgreesInRange') : undefined,
      upTo: mayOverflow && takesNumbers ? named('AgreesUpTo') : undefined,
      isWhole: !view,
      counts: code.includes('Js.counting '),
      argumentsFor: (terms) => {
        const values = fields.map((field, place) => this.writers.value(field, terms[place]!));
        return (template as Template & { kind: 'array' }).items.map((item) =>
          templateText(item, fields, values),
        );
      },
      answerFor: (term) => this.writers.answer(shape.result, term),
      runOn: (values, otherwise) => {
        const call = this.applied(port, values);
        const seen = view ? `(${call} >>= fun answer => pure (${view} answer))` : call;
        return where ? `(Js.given ${this.applied(where, values)} ${seen} ${otherwise})` : seen;
      },
    };
    this.all.push({ ...claim, lines: this.statementsOf(claim) });
    return this.all.at(-1)!;
  }
}
