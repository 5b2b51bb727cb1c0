/** A constructor's fields as the properties of an object. */
import { groupedBy } from '../../system/collections.js';
import {
  ANY,
  type LiteralMember,
  type Member,
  membersOf,
  type ObjectMember,
  type PortType,
  type Property,
  unionOf,
} from '../../typescript/types/port-type.js';
import { literalText } from '../../typescript/types/type-text.js';
import { leanTypeText } from '../../values/lean-text.js';
import { matchNames } from '../../values/names.js';
import { type Constructor, isNullable, namesOf, type Variant } from '../../values/type.js';
import {
  type Entry,
  fieldAt,
  type Layout,
  type Shape,
  type Template,
  withholds,
} from '../shape.js';
import { at, type Context, fits, Mismatch } from './context.js';
import { likeliestFirst } from './renaming.js';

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

export function entryFor({ name, isOptional, isExact }: Property, template: Template): Entry {
  return {
    key: name,
    template,
    ...(isOptional && { presence: 'optional' }),
    ...(isExact && { isExact }),
  };
}

/** For each field, its property: by name, or in their declared order for those that have none. */
function propertiesFor(
  ctor: Constructor,
  names: readonly (string | undefined)[],
  properties: readonly Place[],
): (Place | undefined)[] {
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

/** What an argument's type asks for beside Lean's fields. One that can have just one value gets it. */
function argumentObject(entries: readonly Entry[], spare: readonly Property[]): Template {
  const needed = spare.filter(({ isOptional, type }) => !isOptional && !type.some(isUndefined));
  const constants = needed.flatMap(({ name, type: [only, other] }) =>
    only?.kind === 'literal' && !other ? { key: name, template: literalTemplate(only) } : [],
  );
  const withheld = needed
    .map(({ name }) => name)
    .filter((name) => !constants.some(({ key }) => key === name));
  return { kind: 'object', entries: [...entries, ...constants], withheld };
}

export function objectTemplate(
  entries: readonly Entry[],
  spare: readonly Property[],
  { isResult }: Context,
): Template {
  if (!isResult) return argumentObject(entries, spare);
  return { kind: 'object', entries, isOpen: true, isWider: spare.length > 0 };
}

/** A property of the object, or of an object in it. */
interface Place extends Property {
  readonly path: readonly [Property] | readonly [outer: Property, inner: Property];
}

/** `centroid: { lat, lon }` holds `centroidLat` and `centroidLon`, if Lean has those and no `centroid`. */
function placesIn(
  properties: readonly Property[],
  names: readonly (string | undefined)[],
  context: Context,
): Place[] {
  const isNamed = (name: string): boolean => matchNames(names, [name]).includes(0);
  return properties.flatMap((outer): Place[] => {
    const [object, other] = outer.type;
    const isNest =
      object?.kind === 'object' && object.role === 'data' && !other && !isNamed(outer.name);
    const inner = (isNest ? dataProperties(object, context) : []).map((one): Place => ({
      ...one,
      name: `${outer.name}_${one.name}`,
      path: [outer, one],
    }));
    return inner.some(({ name }) => isNamed(name)) ? inner : [{ ...outer, path: [outer] }];
  });
}

const pathOf = ({ path }: Place): string => path.map(({ name }) => name).join('.');

/** `held` has the place of each field. */
function templateOver(
  held: readonly Place[],
  spare: readonly Place[],
  context: Context,
  tag?: Entry,
): Template {
  const entries = Array.from(
    groupedBy([...held.entries()], ([, { path }]) => path[0]),
    ([outer, group]) => {
      if (group[0]![1].path.length === 1) return entryFor(outer, fieldAt(group[0]![0]));
      const inner = group.map(([index, { path }]) => entryFor(path[1]!, fieldAt(index)));
      const others = spare.flatMap(({ path }) => (path[0] === outer ? path[1]! : []));
      return entryFor(outer, objectTemplate(inner, others, context));
    },
  );
  const others = spare.flatMap(({ path }) => (path.length === 1 ? path : []));
  return objectTemplate([...(tag ? [tag] : []), ...entries], others, context);
}

/** The names of those that the port reads come first, and then of those declared after the place `previous`. */
function byLikelihood(rivals: readonly Place[], previous: number, all: readonly Place[]): string[] {
  const score = (one: Place): number =>
    2 * Number(!!one.isRead) + Number(all.indexOf(one) > previous);
  return rivals.toSorted((a, b) => score(b) - score(a)).map(({ name }) => name);
}

export function refuseInstance(type: Variant, object: ObjectMember, context: Context): void {
  if (context.isResult || object.role !== 'instance') return;
  const why = 'only its class can make one, so convert it under `types` in the config';
  throw Mismatch.of(type, [object], why);
}

/** `tag` is the entry that tells this constructor from the others. */
function objectLayout(
  type: Variant,
  ctor: Constructor,
  object: ObjectMember,
  context: Context,
  tag?: Entry,
): Explained {
  refuseInstance(type, object, context);
  const refuse = (why: string): Mismatch => Mismatch.of(type, [object], why);
  const owner =
    type.constructors.length > 1 ? `${leanTypeText(type)}.${ctor.name}` : leanTypeText(type);
  const isPositional = type.form === 'tuple' || type.form === 'option';
  const names = namesOf(ctor).map((name) => (isPositional ? undefined : name));
  const untagged = dataProperties(object, context).filter(({ name }) => name !== tag?.key);
  const places = placesIn(untagged, names, context);
  const found = propertiesFor(ctor, names, places);
  const spare = places.filter((place) => !found.includes(place));

  const held = ctor.fields.map(({ key, type: own }, index): Place => {
    if (found[index]) return found[index];
    if (!names[index] && spare.length > 0) throw refuse('they differ in their number of parts');
    // An argument may hold more than its type says, unless that is there under another name.
    const rivals = spare.filter((other) => fits(context, own, other.type));
    const isStranger = spare.length > 0 && found.every((one) => !one);
    if (rivals.length > 0 || isStranger || (context.isResult && !isNullable(own))) {
      const to = likeliestFirst(
        key,
        byLikelihood(rivals, places.indexOf(found[index - 1]!), places),
      );
      context.guess({ type, from: key, to });
      throw refuse(
        `it has no ${key}${to.length > 0 ? `, unless that is its ${to.join(' or ')}` : ''}`,
      );
    }
    const unsaid = { name: key, type: ANY, isOptional: false };
    return { ...unsaid, path: [unsaid] };
  });
  const fields = ctor.fields.map(({ key, type: own }, index): Shape => {
    const { type: port, isOptional } = held[index]!;
    const shape = at(`.${key}`, () => context.shapeOf(own, port));
    if (shape.kind !== 'list' || !isOptional || !context.isResult) return shape;
    const reading = `in ${owner}, ${key} is empty if it is left out`;
    return { ...shape, readsAbsent: true, readings: [...(shape.readings ?? []), reading] };
  });

  const renamed = ctor.fields.flatMap(({ key }, index) =>
    key === pathOf(held[index]!) ? [] : `${key} is ${pathOf(held[index]!)}`,
  );
  const others = spare.map(pathOf).join(', ');
  const readings = [
    type.form === 'tuple'
      ? `${owner} is { ${held.map(pathOf).join(', ')} }`
      : renamed.length > 0 && `in ${owner}, ${renamed.join(', ')}`,
    others &&
      `beside ${owner}'s fields the port has ${others}, not ${context.isResult ? 'compared' : 'taken from Lean'}`,
  ];
  return {
    template: templateOver(held, spare, context, tag),
    fields,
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
  const possible = tried.filter((one): one is Explained => !(one instanceof Mismatch));
  const whole = possible.filter(({ template }) => !withholds(template));
  const fitting = whole.length > 0 ? whole : possible;
  const plain = fitting.find(({ readings }) => readings.length === 0);
  const chosen = plain ?? (fitting.length === 1 ? fitting[0] : undefined);
  if (chosen) {
    const template = { ...chosen.template, ...(whole.length > 1 && { hasRivals: true }) };
    return { ...chosen, template };
  }
  throw Mismatch.of(type, objects, fitting.length > 1 ? 'more than one of those fits' : undefined);
}
