/** Which of the port's parameters takes each of Lean's. */
import {
  ANY,
  type CallType,
  isAny,
  type Parameter,
  type PortType,
  type Property,
} from '../../typescript/types/port-type.js';
import { parametersText } from '../../typescript/types/type-text.js';
import { leanTypeText } from '../../values/lean-text.js';
import { matchNames } from '../../values/names.js';
import { fieldsOf, namesOf, type Type, type Variant } from '../../values/type.js';
import { fieldAt, type Shape, shapesWithin, type Template, type VariantShape } from '../shape.js';
import { at, type Context, fits, Mismatch } from './context.js';
import { dataProperties, entryFor, objectsIn, objectTemplate } from './objects.js';

/** A parameter, or a property of one that is an options object. */
interface Slot {
  readonly place: number;
  readonly type: PortType;
  readonly property?: Property;
}

const LEFT_OFF: Template = { kind: 'literal', value: undefined };

function canBeLeftOff({ isOptional, type }: Parameter | Property): boolean {
  return (
    isOptional ||
    isAny(type) ||
    type.some((one) => one.kind === 'literal' && one.value === undefined)
  );
}

class Parameters {
  private readonly names: readonly (string | undefined)[];
  private readonly own: readonly Parameter[];
  /** For each of Lean's, the place of the port's that has its name. */
  private readonly named: readonly (number | undefined)[];

  constructor(
    private readonly callee: string,
    private readonly input: Variant,
    private readonly call: CallType,
    private readonly context: Context,
  ) {
    this.names = namesOf(input.constructors[0]!);
    this.own = call.parameters.filter(({ isRest }) => !isRest);
    this.named = matchNames(
      this.names,
      this.own.map(({ name }) => name),
    );
  }

  private mismatch(why?: string): Mismatch {
    const lean = fieldsOf(this.input).map(({ key, type }) => `(${key} : ${leanTypeText(type)})`);
    const sides = `Lean takes ${lean.join(' ') || 'nothing'} and the port takes ${parametersText(this.call)}`;
    return new Mismatch(why ? `${sides}: ${why}` : sides);
  }

  private propertiesOf(place: number): Property[] {
    const [object, other] = objectsIn(this.own[place]!.type);
    return object?.role === 'data' && !other ? dataProperties(object, this.context) : [];
  }

  private templateAt(place: number, slots: readonly Slot[]): Template {
    const held = [...slots.entries()].filter(([, slot]) => slot.place === place);
    if (held.length === 0) {
      if (canBeLeftOff(this.own[place]!)) return LEFT_OFF;
      throw this.mismatch(`Lean has nothing to pass as ${this.own[place]!.name ?? 'one of them'}`);
    }
    if (!held[0]![1].property) return fieldAt(held[0]![0]);
    const spare = this.propertiesOf(place).filter(
      ({ name }) => !held.some(([, slot]) => slot.property!.name === name),
    );
    const entries = held.map(([index, slot]) => entryFor(slot.property!, fieldAt(index)));
    return objectTemplate(entries, spare, this.context);
  }

  private shapeIn({ place, type: port, property }: Slot, type: Type): Shape {
    const shape = this.context.shapeOf(type, port);
    if (property || !this.own[place]?.hasDefault || shape.kind !== 'variant') return shape;
    const layouts = shape.layouts.map((one) =>
      'admits' in one.template ? { ...one, template: { ...one.template, hasDefault: true } } : one,
    );
    return { ...shape, layouts };
  }

  private shapeWith(slots: readonly Slot[]): VariantShape {
    const count = Math.max(this.own.length, ...slots.map(({ place }) => place + 1));
    const items = Array.from({ length: count }, (_, place) => this.templateAt(place, slots));
    while (items.at(-1) === LEFT_OFF) items.pop();
    const fields = fieldsOf(this.input).map(({ key, type }, index) =>
      at(`its argument ${key}`, () => this.shapeIn(slots[index]!, type)),
    );
    const text = (template: Template): string => {
      if (template.kind === 'field') return fieldsOf(this.input)[template.index]!.key;
      if (template.kind !== 'object') return 'undefined';
      const members = template.entries.map(({ key, template: inner }) =>
        inner.kind !== 'field' || text(inner) === key ? key : `${key}: ${text(inner)}`,
      );
      return `{ ${[...members, ...(template.withheld?.length ? ['…'] : [])].join(', ')} }`;
    };
    const leftOff = this.own.slice(items.length).map(({ name }) => name ?? '_');
    const isPlain = slots.every(({ place, property }, index) => place === index && !property);
    const reading = `${this.callee} is called as (${items.map(text).join(', ')})`;
    return {
      kind: 'variant',
      type: this.input,
      layouts: [{ template: { kind: 'array', items }, fields }],
      readings:
        leftOff.length > 0
          ? [`${reading}, without ${leftOff.join(', ')}`]
          : isPlain
            ? []
            : [reading],
    };
  }

  /** A function may take fewer arguments than it is given. */
  private byPosition(): VariantShape {
    const rest = this.call.parameters.find(({ isRest }) => isRest)?.type ?? ANY;
    return this.shapeWith(
      this.names.map((_, place) => ({ place, type: this.own[place]?.type ?? rest })),
    );
  }

  /** The parameters, with each options object in its properties' stead. */
  private slots(): { slots: Slot[]; found: (Slot | undefined)[] } {
    const fields = fieldsOf(this.input);
    const found = this.named.map((place, index): Slot | undefined => {
      const type = this.own[place ?? -1]?.type;
      const isOptions =
        type &&
        this.propertiesOf(place!).length > 0 &&
        !fits(this.context, fields[index]!.type, type);
      return type && !isOptions ? { place: place!, type } : undefined;
    });
    const slots = this.own.flatMap(({ name = '', type }, place): Slot[] => {
      if (found.some((slot) => slot?.place === place)) return [];
      const inner = this.propertiesOf(place).map((property) => ({
        place,
        type: property.type,
        property,
      }));
      // `mode` of the parameter `segment` is Lean's `mode`, or its `segmentMode`.
      for (const prefix of ['', `${name}_`]) {
        const open = this.names.map((own, index) => (found[index] ? undefined : own));
        const keys = inner.map((slot) =>
          found.includes(slot) ? undefined : prefix + slot.property.name,
        );
        matchNames(open, keys).forEach((key, index) => (found[index] ??= inner[key ?? -1]));
      }
      return inner.some((slot) => found.includes(slot)) ? inner : [{ place, type }];
    });
    return { slots, found };
  }

  /** Those without a namesake keep their order, as they would if none had one. */
  private byName(): VariantShape {
    const { slots, found } = this.slots();
    const open = found.filter((slot) => !slot).length;
    const spare = slots.filter((slot) => !found.includes(slot));
    const needed = spare.filter((slot) => !canBeLeftOff(slot.property ?? this.own[slot.place]!));
    const rest = [needed, spare].find(({ length }) => length === open);
    if (open > 0 && (!rest || (open > 1 && rest.some(({ property }) => property)))) {
      const names = fieldsOf(this.input)
        .filter((_, index) => !found[index])
        .map(({ key }) => key);
      throw this.mismatch(`the names do not say where ${names.join(' and ')} should go`);
    }
    return this.shapeWith(found.map((slot) => slot ?? rest!.shift()!));
  }

  shape(): VariantShape {
    const { named, context } = this;
    const positional = context.attempt(() => this.byPosition());
    const isMoved = named.some((place, index) => (place ?? index) !== index);
    // An options object may pass for Lean's first argument, and then the others would go nowhere.
    const dropsSome = this.call.parameters.length < named.length;
    if (!isMoved && !dropsSome && !(positional instanceof Mismatch)) return positional;
    const nominal = context.attempt(() => this.byName());
    if (positional instanceof Mismatch) {
      if (!(nominal instanceof Mismatch)) return nominal;
      const isAligned = !isMoved && this.own.length === named.length && nominal.path.length === 0;
      throw isAligned ? positional : nominal;
    }
    const isSettled = named.every((place, index) => place !== undefined || !named.includes(index));
    if (isSettled && !(nominal instanceof Mismatch)) return nominal;
    if (!isMoved) return positional;
    // Arguments in the plain shapes go by position unless all the names say otherwise.
    const isPlain = shapesWithin(positional).every(({ readings = [] }) => readings.length === 0);
    if (!isPlain) throw this.mismatch('their order says one thing, and their names another');
    const reading = `${this.callee} gets its arguments in Lean's order, though it names them in another`;
    return { ...positional, readings: [reading] };
  }
}

export function parametersShape(
  callee: string,
  input: Variant,
  call: CallType,
  context: Context,
): VariantShape {
  return new Parameters(callee, input, call, context).shape();
}
