/** The shape of a Lean type, from the port's type for it. Only names and types decide. */
import {
  ANY,
  awaited,
  callsOf,
  isAny,
  isNullish,
  type Member,
  membersOf,
  type PortType,
} from '../../typescript/types/port-type.js';
import type { Integers } from '../../values/dialect.js';
import { leanTypeText } from '../../values/lean-text.js';
import { fieldsOf, isExcept, type Type, type Variant } from '../../values/type.js';
import { plainLayer } from '../plain.js';
import { fieldAt, type Shape } from '../shape.js';
import { constructorsShape } from './constructors.js';
import { at, type Context, Mismatch, type Side } from './context.js';
import { exceptShape } from './except.js';
import { leafShape } from './leaves.js';
import { listShape } from './lists.js';
import { optionShape, unitShape } from './options.js';
import { structureShape, tupleShape } from './products.js';
import { type Guess, isNamed, type Names, renamed } from './renaming.js';

/** The types of a conversion's two functions. */
export interface ConversionTypes {
  readonly toPort: PortType;
  readonly fromPort: PortType;
}

export interface InferenceSettings {
  readonly integers: Integers;
  readonly isLoose: boolean;
  /** By the name of a Lean type, or the end of it. */
  readonly conversions: Readonly<Record<string, ConversionTypes>>;
  /** By the same. */
  readonly names: Readonly<Record<string, Names>>;
}

export const ARGUMENT: Side = { isResult: false, numbers: 'declared' };

function variantShape(type: Variant, port: PortType, context: Context): Shape {
  switch (type.form) {
    case 'boolean': {
      const values = membersOf(port, 'literal').filter(({ value }) => typeof value === 'boolean');
      const count = new Set(values.map(({ value }) => value)).size;
      if (count < (context.isResult ? 1 : 2)) throw Mismatch.of(type, port);
      return context.shapeOf(type, ANY);
    }
    case 'subtype': {
      const fields = [context.shapeOf(fieldsOf(type)[0]!.type, port)];
      return { kind: 'variant', type, layouts: [{ template: fieldAt(0), fields }] };
    }
    case 'unit':
      return unitShape(type, port, context);
    case 'option':
      return optionShape(type, port, context);
    case 'tuple':
      return tupleShape(type, port, context);
    case 'structure':
      return structureShape(type, port, context);
    default:
      return (isExcept(type) ? exceptShape : constructorsShape)(type, port, context);
  }
}

/** It remembers each pair of types, so that one that holds itself gets a shape that does. */
export class Inference {
  readonly guesses: Guess[] = [];
  private readonly known = new Map<string, Shape>();
  /** The keys of `known`, oldest first. */
  private readonly trail: string[] = [];
  private readonly ids = new Map<Type | Member, number>();

  constructor(private readonly settings: InferenceSettings) {}

  /** Inside the conversions that `converting` names, their own types are not converted again. */
  contextFor(side: Side, converting: readonly string[] = []): Context {
    const { integers, isLoose } = this.settings;
    const context: Context = {
      ...side,
      integers,
      isLoose,
      shapeOf: (type, port) => this.shapeOf(type, port, context, converting),
      guess: (guess) => void this.guesses.push(guess),
      namesOf: (type) => this.namesOf(type),
      attempt: (read) => this.attempt(read),
    };
    return context;
  }

  private attempt<T>(read: () => T): T | Mismatch {
    const { length } = this.trail;
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Mismatch)) throw error;
      for (const key of this.trail.splice(length)) this.known.delete(key);
      return error;
    }
  }

  private idOf(thing: Type | Member): number {
    if (!this.ids.has(thing)) this.ids.set(thing, this.ids.size);
    return this.ids.get(thing)!;
  }

  private shapeOf(
    type: Type,
    port: PortType,
    context: Context,
    converting: readonly string[],
  ): Shape {
    const ids = [type, ...port].map((thing) => this.idOf(thing));
    const key = JSON.stringify([ids, context.isResult, context.numbers, converting]);
    if (this.known.has(key)) return this.known.get(key)!;
    const shape = {} as Shape;
    this.known.set(key, shape);
    this.trail.push(key);
    const name = Object.keys(this.settings.conversions).find(
      (one) => isNamed(type, one) && !converting.includes(one),
    );
    return Object.assign(
      shape,
      name === undefined
        ? this.readRenamed(type, port, context)
        : this.converted(type, name, converting),
    );
  }

  private namesOf(type: Type): Names | undefined {
    return Object.entries(this.settings.names).find(([name]) => isNamed(type, name))?.[1];
  }

  private readRenamed(type: Type, port: PortType, context: Context): Shape {
    const names = this.namesOf(type);
    if (!names) return this.read(type, port, context);
    const shape = this.read(renamed(type as Variant, names), port, context);
    const pairs = Object.entries(names).map(([ours, theirs]) => `${ours} is ${theirs}`);
    const reading = `in ${leanTypeText(type)}, by the config, ${pairs.join(', ')}`;
    return { ...shape, type, readings: [reading, ...(shape.readings ?? [])] } as Shape;
  }

  private read(type: Type, port: PortType, context: Context): Shape {
    const isOption = type.kind === 'variant' && type.form === 'option' && port.some(isNullish);
    const isEmpty = type.kind === 'variant' && type.constructors.length === 0;
    if (isEmpty || (isAny(port) && !isOption) || (port.length === 0 && context.isResult)) {
      const plain = plainLayer(type, context.integers, (part) => context.shapeOf(part, ANY));
      const { silence } = membersOf(port, 'any')[0] ?? {};
      const readings = silence?.isMissing
        ? [`in the port, ${silence.cause}; the plain shapes hold there`]
        : [];
      return silence ? { ...plain, silence, readings } : plain;
    }
    if (type.kind === 'variant') return variantShape(type, port, context);
    return type.kind === 'list' ? listShape(type, port, context) : leafShape(type, port, context);
  }

  private converted(type: Type, name: string, converting: readonly string[]): Shape {
    const { toPort, fromPort } = this.settings.conversions[name]!;
    const [[to], [from]] = [callsOf(toPort), callsOf(fromPort)];
    const read = (side: Side, port: PortType, role: string): Shape =>
      at(` by its ${role}`, () => this.contextFor(side, [...converting, name]).shapeOf(type, port));
    const given = to?.parameters[0]?.type ?? ANY;
    // A `toPort` without types takes the plain shapes, and so its inverse gives them.
    const answer = from && !isAny(given) ? awaited(from.result) : ANY;
    return {
      kind: 'converted',
      type,
      name,
      to: read(ARGUMENT, given, 'toPort'),
      from: read({ isResult: true, numbers: 'inferred' }, answer, 'fromPort'),
      readings: [`${name} is converted by the config`],
    };
  }
}
