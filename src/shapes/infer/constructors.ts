/** Constructors as string literals, as the members of an `enum`, or as objects under a tag. */
import {
  ANY,
  isNullish,
  type LiteralMember,
  membersOf,
  type ObjectMember,
  type PortType,
  unionOf,
} from '../../typescript/types/port-type.js';
import { literalText } from '../../typescript/types/type-text.js';
import { leanTypeText } from '../../values/lean-text.js';
import { matchNames } from '../../values/names.js';
import type { Constructor, Variant } from '../../values/type.js';
import { plainTemplate } from '../plain.js';
import type { Entry, Template, VariantShape } from '../shape.js';
import { at, type Context, Mismatch } from './context.js';
import { type Explained, layoutAmong, literalTemplate, merged, objectsIn } from './objects.js';
import { likeliestFirst } from './renaming.js';

/** How the objects of a union are told apart. */
interface Tagging {
  readonly key: string;
  /** For each constructor, the tag that names it. */
  readonly tags: readonly (LiteralMember | undefined)[];
  /** Those under that key that name none. */
  readonly strangers: readonly LiteralMember[];
}

export function tagType({ properties }: ObjectMember, key: string): PortType {
  return properties.find(({ name }) => name === key)?.type ?? [];
}

function namingLiterals(port: PortType): LiteralMember[] {
  return membersOf(port, 'literal').filter(
    ({ value, named }) => named ?? typeof value === 'string',
  );
}

/** For each constructor, the literal whose text or whose name in an `enum` is that constructor's. */
function literalsFor(type: Variant, literals: readonly LiteralMember[]): Tagging['tags'] {
  const names = type.constructors.map(({ name }) => name);
  const byText = matchNames(
    names,
    literals.map(({ value }) => (typeof value === 'string' ? value : undefined)),
  );
  const byName = matchNames(
    names,
    literals.map(({ named }) => named?.name),
  );
  const found = names.map((_, index) => literals[byName[index] ?? byText[index] ?? -1]);
  const values = found.flatMap((literal) => (literal ? [literal.value] : []));
  const isTorn = byText.some(
    (place, index) => (byName[index] ?? place) !== (place ?? byName[index]),
  );
  if (isTorn || new Set(values).size < values.length) {
    throw Mismatch.of(type, literals, 'its names say one thing, and its values another');
  }
  return found;
}

function taggingOf(type: Variant, objects: readonly ObjectMember[]): Tagging | undefined {
  const keys = new Set(objects.flatMap(({ properties }) => properties.map(({ name }) => name)));
  const taggings = Array.from(keys, (key): Tagging => {
    const literals = namingLiterals(unionOf(objects.map((object) => tagType(object, key))));
    const tags = literalsFor(type, literals);
    return { key, tags, strangers: literals.filter((literal) => !tags.includes(literal)) };
  });
  const count = ({ tags }: Tagging): number => tags.filter(Boolean).length;
  const most = Math.max(1, ...taggings.map(count));
  const best = taggings.filter((tagging) => count(tagging) === most);
  const owners = ({ key, tags }: Tagging): string =>
    String(tags.map((tag) => objects.findIndex((object) => tagType(object, key).includes(tag!))));
  const plain = best.find(({ key }) => key === 'kind');
  if (plain ?? new Set(best.map(owners)).size <= 1) return plain ?? best[0];
  throw Mismatch.of(type, objects, `the tag could be ${best.map(({ key }) => key).join(' or ')}`);
}

function tagEntry(key: string, tag: LiteralMember): Entry {
  return { key, template: literalTemplate(tag) };
}

/** Where the port's type has nothing to say of a constructor. */
function plainLayout(type: Variant, ctor: Constructor, context: Context, key?: string): Explained {
  const plain = plainTemplate(key ? { ...type, form: 'union' } : type, ctor);
  const template: Template =
    plain.kind === 'object' && key
      ? { ...plain, entries: plain.entries.with(0, { ...plain.entries[0]!, key }) }
      : plain;
  const fields = ctor.fields.map((field) => context.shapeOf(field.type, ANY));
  return { template, fields, readings: [] };
}

/** A tag that was widened to `string` says nothing, but the other properties still do. */
function widenedLayout(
  type: Variant,
  ctor: Constructor,
  objects: readonly ObjectMember[],
  context: Context,
): Explained {
  const keys = ctor.fields.map(({ key }) => key);
  const { properties, ...object } = merged(objects);
  const own = properties.filter(({ name }) => keys.includes(name));
  if (own.length < keys.length) return plainLayout(type, ctor, context);
  const tag = tagEntry('kind', { kind: 'literal', value: ctor.name });
  return layoutAmong(type, ctor, [{ ...object, properties: own }], context, tag);
}

/** A tree as `{ left, key, right } | null`. Neither has a tag, and each can be only one thing. */
function untaggedShape(type: Variant, port: PortType, context: Context): VariantShape | undefined {
  const [empty, full] = type.constructors.toSorted((a, b) => a.fields.length - b.fields.length);
  const [nothing, objects] = [port.find(isNullish), objectsIn(port)];
  const isPair = type.constructors.length === 2 && empty!.fields.length === 0;
  if (!isPair || full!.fields.length === 0 || !nothing || objects.length === 0) return undefined;
  const { readings, ...layout } = layoutAmong(type, full!, objects, context);
  const admits = [...new Set(port.filter(isNullish).map(({ value }) => value))];
  const template = { ...literalTemplate(nothing), ...(!context.isResult && { admits }) };
  const layouts = type.constructors.map((ctor) =>
    ctor === full ? layout : { template, fields: [] },
  );
  const reading = `${leanTypeText(type)}.${empty!.name} is ${literalText(nothing)}, and .${full!.name} has no tag`;
  return { kind: 'variant', type, layouts, readings: [reading, ...readings] };
}

function tagReading(
  type: Variant,
  literals: Tagging['tags'],
  tagging: Tagging | undefined,
): string[] {
  const texts = type.constructors.flatMap(({ name }, index) => {
    const [literal, tag] = [literals[index], tagging?.tags[index]];
    if (literal) {
      const isPlain = type.form === 'enum' && literal.value === name;
      return isPlain ? [] : `.${name} is ${literalText(literal)}`;
    }
    const isPlain =
      !tag || (type.form === 'union' && tagging!.key === 'kind' && tag.value === name);
    return isPlain ? [] : `.${name} is { ${tagging!.key}: ${literalText(tag)} }`;
  });
  return texts.length > 0 ? [`in ${leanTypeText(type)}, ${texts.join(', ')}`] : [];
}

/** Guesses, for a constructor that nothing is named after, at the literals and tags that name none. */
function guessName(type: Variant, ctor: Constructor, port: PortType, context: Context): void {
  const objects = objectsIn(port);
  const tagsUnder = (key: string): LiteralMember[][] =>
    objects.map((object) => namingLiterals(tagType(object, key)));
  const { name: key = '' } =
    objects[0]?.properties.find(({ name }) => tagsUnder(name).every(({ length }) => length > 0)) ??
    {};
  const sharedFields = ({ properties }: ObjectMember): number =>
    ctor.fields.filter((field) => properties.some(({ name }) => name === field.key)).length -
    Math.abs(properties.length - 1 - ctor.fields.length);
  const literals = [
    ...(ctor.fields.length === 0 ? namingLiterals(port) : []),
    ...objects
      .toSorted((a, b) => sharedFields(b) - sharedFields(a))
      .flatMap((object) => namingLiterals(tagType(object, key))),
  ];
  const taken = literalsFor(type, literals);
  const free = literals.filter((literal) => !taken.includes(literal));
  const to = free.map(({ named, value }) => named?.name ?? String(value));
  context.guess({ type, from: ctor.name, to: likeliestFirst(ctor.name, to) });
}

export function constructorsShape(type: Variant, port: PortType, context: Context): VariantShape {
  const [objects, named] = [objectsIn(port), namingLiterals(port)];
  const literals = literalsFor(type, named).map((literal, index) =>
    type.constructors[index]!.fields.length === 0 ? literal : undefined,
  );
  const tagging = taggingOf(type, objects);
  const isOpen = (members: PortType): boolean => membersOf(members, 'string', 'any').length > 0;
  const widened =
    type.form === 'union' ? objects.filter((one) => isOpen(tagType(one, 'kind'))) : [];
  const isWidened = widened.length > 0 || (type.form === 'enum' && isOpen(port));
  if (!tagging && !isWidened && literals.every((literal) => !literal)) {
    const untagged = untaggedShape(type, port, context);
    if (untagged) return untagged;
    guessName(type, type.constructors[0]!, port, context);
    throw Mismatch.of(type, port, 'nothing in it is named as a constructor is');
  }
  const hasStrangers =
    named.some((literal) => !literals.includes(literal)) ||
    (tagging?.strangers.length ?? 0) > 0 ||
    objects.some((object) => !tagging || tagType(object, tagging.key).length === 0);

  const layouts = type.constructors.map((ctor, index): Explained => {
    const [literal, tag] = [literals[index], tagging?.tags[index]];
    if (literal) return { template: literalTemplate(literal), fields: [], readings: [] };
    if (tagging && tag) {
      const own = objects.filter((object) => tagType(object, tagging.key).includes(tag));
      const entry = tagEntry(tagging.key, tag);
      return at(` as .${ctor.name}`, () => layoutAmong(type, ctor, own, context, entry));
    }
    if (widened.length > 0) return widenedLayout(type, ctor, widened, context);
    // An answer's type may lack a constructor: the port never gives it, and the cases will tell.
    if (isWidened || (context.isResult && !hasStrangers)) {
      return plainLayout(type, ctor, context, tagging?.key);
    }
    guessName(type, ctor, port, context);
    throw Mismatch.of(type, port, `nothing in it is named as .${ctor.name} is`);
  });
  return {
    kind: 'variant',
    type,
    layouts: layouts.map(({ template, fields }) => ({ template, fields })),
    readings: [...tagReading(type, literals, tagging), ...layouts.flatMap((one) => one.readings)],
    ...(literals.some((literal, index) => literal && tagging?.tags[index]) && { hasRivals: true }),
  };
}
