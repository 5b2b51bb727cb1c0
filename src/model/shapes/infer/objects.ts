/** A constructor's fields as the properties of an object. */
import { groupedBy } from '../../../system/grouping.js';
import {
  ANY,
  type LiteralMember,
  type Member,
  membersOf,
  type ObjectMember,
  type PortType,
  type Property,
  unionOf,
} from '../../../typescript/types/port-type.js';
import { literalText } from '../../../typescript/types/type-text.js';
import { matchNames } from '../../values/names.js';
import { type Constructor, isNullable, namesOf, type Variant } from '../../values/type.js';
import { type Entry, fieldAt, type Layout, type Template } from '../shape.js';
import { at, type Context, fits, Mismatch } from './context.js';

export interface Explained extends Layout {
  readonly readings: readonly string[];
}

export function literalTemplate(member: LiteralMember): Template {
  return {
    kind: 'literal',
    value: member.value,
    ...(member.named && { source: literalText(member) }),
  };
}

export function objectsIn(port: PortType): ObjectMember[] {
  return membersOf(port, 'object').filter(({ role }) => role === 'data' || role === 'instance');
}

/** One object that has the properties of all of these. */
export function merged(objects: readonly ObjectMember[]): ObjectMember {
  if (objects.length === 1) return objects[0]!;
  const groups = groupedBy(
    objects.flatMap(({ properties }) => properties),
    ({ name }) => name,
  );
  const properties = Array.from(groups, ([name, group]) => ({
    name,
    type: unionOf(group.map(({ type }) => type)),
    isOptional: group.length < objects.length || group.some(({ isOptional }) => isOptional),
  }));
  const role = objects.some((object) => object.role === 'instance') ? 'instance' : 'data';
  return { kind: 'object', role, properties, calls: [] };
}

const isUndefined = (member: Member): boolean =>
  member.kind === 'literal' && member.value === undefined;

/** Without `label?: undefined`, which the compiler adds to a union, and without an answer's methods. */
export function dataProperties({ properties }: ObjectMember, { isResult }: Context): Property[] {
  const isMethod = (member: Member): boolean =>
    isResult && member.kind === 'object' && member.role === 'function';
  return properties.filter(({ type }) => !type.every((one) => isUndefined(one) || isMethod(one)));
}

export function entryFor({ name, isOptional }: Property, template: Template): Entry {
  return { key: name, template, ...(isOptional && { presence: 'optional' }) };
}

/** For each field, its property: by name, or in their declared order for those that have none. */
function propertiesFor(
  ctor: Constructor,
  names: readonly (string | undefined)[],
  properties: readonly Property[],
): (Property | undefined)[] {
  const own = properties.map(({ name }) => name);
  const [byKey, byName] = [ctor.fields.map(({ key }) => key), names].map((texts) =>
    matchNames(texts, own),
  );
  const places = byKey!.map((place, index) => place ?? byName![index]);
  const unnamed = [...places.keys()].filter((i) => places[i] === undefined && !names[i]);
  const spare = [...properties.keys()].filter((place) => !places.includes(place));
  const inOrder = [spare, spare.filter((place) => !properties[place]!.isOptional)].find(
    ({ length }) => length === unnamed.length,
  );
  unnamed.forEach((field, index) => (places[field] = inOrder?.[index]));
  return places.map((place) => (place === undefined ? undefined : properties[place]));
}

/** What an argument has to hold beside Lean's fields: only what can have just one value. */
export function constantsFor(spare: readonly Property[], refuse: (why: string) => Error): Entry[] {
  return spare
    .filter(({ isOptional, type }) => !isOptional && !type.some(isUndefined))
    .map(({ name, type: [only, other] }) => {
      if (only?.kind !== 'literal' || other) throw refuse(`Lean has nothing to pass as ${name}`);
      return { key: name, template: literalTemplate(only) };
    });
}

export function refuseInstance(type: Variant, object: ObjectMember, context: Context): void {
  if (context.isResult || object.role !== 'instance') return;
  const why = 'only its class can make one, so convert it under `types` in the config';
  throw Mismatch.of(type, [object], why);
}

/** `tag` is the entry that tells this constructor from the others. */
export function objectLayout(
  type: Variant,
  ctor: Constructor,
  object: ObjectMember,
  context: Context,
  tag?: Entry,
): Explained {
  refuseInstance(type, object, context);
  const refuse = (why: string): Mismatch => Mismatch.of(type, [object], why);
  const owner = type.constructors.length > 1 ? `${type.name}.${ctor.name}` : type.name;
  const isPositional = type.form === 'tuple' || type.form === 'option';
  const names = namesOf(ctor).map((name) => (isPositional ? undefined : name));
  const properties = dataProperties(object, context).filter(({ name }) => name !== tag?.key);
  const found = propertiesFor(ctor, names, properties);
  const spare = properties.filter((property) => !found.includes(property));

  const parts = ctor.fields.map(({ key, type: own }, index) => {
    const property = found[index];
    if (property) {
      const shape = at(`.${key}`, () => context.shapeOf(own, property.type));
      return { shape, entry: entryFor(property, fieldAt(index)) };
    }
    if (!names[index] && spare.length > 0) throw refuse('they differ in their number of parts');
    // An argument may hold more than its type says, unless that is there under another name.
    const rival = spare.find((other) => fits(context, own, other.type));
    const isStranger = spare.length > 0 && found.every((one) => !one);
    if (rival || isStranger || (context.isResult && !isNullable(own))) {
      throw refuse(`it has no ${key}${rival ? `, unless that is its ${rival.name}` : ''}`);
    }
    return { shape: context.shapeOf(own, ANY), entry: { key, template: fieldAt(index) } };
  });

  const constants = context.isResult ? [] : constantsFor(spare, refuse);
  const entries = [...(tag ? [tag] : []), ...parts.map(({ entry }) => entry), ...constants];
  const renamed = parts.flatMap(({ entry: { key } }, index) =>
    key === ctor.fields[index]!.key ? [] : `${ctor.fields[index]!.key} is ${key}`,
  );
  const others = spare.map(({ name }) => name).join(', ');
  const keys = parts.map(({ entry }) => entry.key).join(', ');
  const readings = [
    type.form === 'tuple'
      ? `${owner} is { ${keys} }`
      : renamed.length > 0 && `in ${owner}, ${renamed.join(', ')}`,
    others &&
      `beside ${owner}'s fields the port has ${others}, not ${context.isResult ? 'compared' : 'taken from Lean'}`,
  ];
  return {
    template: { kind: 'object', entries, isOpen: context.isResult },
    fields: parts.map(({ shape }) => shape),
    readings: readings.filter((line): line is string => !!line),
  };
}

/** As {@link objectLayout}, for a constructor that several objects of a union could be. */
export function layoutAmong(
  type: Variant,
  ctor: Constructor,
  objects: readonly ObjectMember[],
  context: Context,
  tag?: Entry,
): Explained {
  if (context.isResult || objects.length === 1) {
    return objectLayout(type, ctor, merged(objects), context, tag);
  }
  const tried = objects.map((object) =>
    context.attempt(() => objectLayout(type, ctor, object, context, tag)),
  );
  const fitting = tried.filter((one): one is Explained => !(one instanceof Mismatch));
  const plain = fitting.find(({ readings }) => readings.length === 0);
  if (plain ?? fitting.length === 1) return plain ?? fitting[0]!;
  throw Mismatch.of(type, objects, fitting.length > 1 ? 'more than one of those fits' : undefined);
}
