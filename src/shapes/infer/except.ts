/** `Except` as a union that a Boolean or a tag tells apart. */
import {
  ANY,
  type LiteralMember,
  membersOf,
  type ObjectMember,
  type PortType,
  type Property,
  unionOf,
} from '../../typescript/types/port-type.js';
import { literalText } from '../../typescript/types/type-text.js';
import { wordsKey } from '../../values/names.js';
import type { Constructor, Variant } from '../../values/type.js';
import { fieldAt, type Layout, type VariantShape } from '../shape.js';
import { constructorsShape, tagType } from './constructors.js';
import { at, type Context, firstOf, Mismatch } from './context.js';
import {
  dataProperties,
  entryFor,
  literalTemplate,
  merged,
  objectsIn,
  objectTemplate,
  refuseInstance,
} from './objects.js';

const SUCCESS = /^(?:is)?(?:ok|okay|success|successful|succeeded|valid|right|fulfilled)$/;
const FAILURE = /^(?:is|has)?(?:err|error|errors|fail|failed|failure|invalid|left|rejected)$/;
const CAUSE = /^(?:err|error|errors|failure|left|reason|message|cause)$/;

interface Tagging {
  readonly key: string;
  readonly ok?: LiteralMember;
  readonly error?: LiteralMember;
}

/** Whether a tag says success, failure, or nothing that we know. */
function isSuccess(key: string, { value, named }: LiteralMember): boolean | undefined {
  const words = typeof value === 'boolean' ? [key] : [named?.name ?? '', String(value)];
  const said = new Set(
    words
      .map(wordsKey)
      .flatMap((word) => (SUCCESS.test(word) ? true : FAILURE.test(word) ? false : [])),
  );
  return said.size === 1 ? said.has(true) === (value !== false) : undefined;
}

function taggingUnder(key: string, objects: readonly ObjectMember[]): Tagging[] {
  const types = objects.map((object) => tagType(object, key));
  const members = unionOf(types);
  const tags = [...new Map(membersOf(members, 'literal').map((tag) => [tag.value, tag])).values()];
  const isTag =
    types.every(({ length }) => length > 0) && members.every(({ kind }) => kind === 'literal');
  if (!isTag || tags.length > 2) return [];
  const [first, second] = tags.map((tag) => isSuccess(key, tag));
  if (first === second) return [];
  const isFirstOk = first ?? !second;
  return [{ key, ok: tags[isFirstOk ? 0 : 1], error: tags[isFirstOk ? 1 : 0] }];
}

function payloadOf(ctor: Constructor, properties: readonly Property[]): Property | undefined {
  const causes = properties.filter(({ name }) => CAUSE.test(wordsKey(name)));
  const likely = ctor.name === 'error' ? causes : properties.filter((one) => !causes.includes(one));
  const named = properties.filter(({ name }) => name === ctor.fields[0]!.key);
  return [named, likely, properties].find(({ length }) => length === 1)?.[0];
}

function sideOf(
  type: Variant,
  ctor: Constructor,
  { key, ...tags }: Tagging,
  objects: readonly ObjectMember[],
  context: Context,
): Layout & { text: string; spare: string[] } {
  const field = ctor.fields[0]!;
  const other = tags[ctor.name === 'ok' ? 'error' : 'ok'];
  const own = tags[ctor.name as 'ok' | 'error'];
  if (!own && !context.isResult) {
    throw Mismatch.of(type, objects, `it has no room for .${ctor.name}`);
  }
  // An answer's type may lack a side: the port never gives it, and the cases will tell.
  const absent = typeof other?.value === 'boolean' ? !other.value : ctor.name;
  const tag = own ?? { kind: 'literal', value: absent };
  const isOwn = (object: ObjectMember): boolean =>
    membersOf(tagType(object, key), 'literal').some(({ value }) => value === tag.value);
  const object = merged(objects.filter(isOwn));
  refuseInstance(type, object, context);
  const properties = own
    ? dataProperties(object, context).filter(({ name }) => name !== key)
    : [{ name: field.key, type: ANY, isOptional: false }];

  const isUnit = field.type.kind === 'variant' && field.type.form === 'unit';
  const payload = isUnit ? undefined : payloadOf(ctor, properties);
  const refuse = (why: string): Mismatch => Mismatch.of(type, objects, why);
  if (!payload && !isUnit) throw refuse(`no one property holds what .${ctor.name} does`);
  const unit = isUnit ? properties.find(({ name }) => name === field.key) : undefined;
  const held = payload ?? unit;
  const spare = properties.filter((property) => property !== held);
  const entries = [
    { key, template: literalTemplate(tag) },
    ...(held ? [entryFor(held, fieldAt(0))] : []),
  ];
  return {
    template: objectTemplate(entries, spare, context),
    fields: [at(` as .${ctor.name}`, () => context.shapeOf(field.type, held?.type ?? ANY))],
    text: `{ ${[`${key}: ${literalText(tag)}`, ...(held ? [held.name] : [])].join(', ')} }`,
    spare: spare.flatMap(({ name, isOptional }) => (isOptional ? [] : name)),
  };
}

function taggedShape(type: Variant, port: PortType, context: Context): VariantShape {
  const objects = objectsIn(port);
  const keys = objects[0]?.properties.map(({ name }) => name) ?? [];
  const taggings = keys.flatMap((key) => taggingUnder(key, objects));
  const owners = ({ key, ok }: Tagging): string =>
    String(objects.map((object) => tagType(object, key).includes(ok!)));
  if (taggings.length === 0) throw Mismatch.of(type, port, 'no tag of it says which is success');
  if (new Set(taggings.map(owners)).size > 1) {
    throw Mismatch.of(
      type,
      port,
      `the tag could be ${taggings.map(({ key }) => key).join(' or ')}`,
    );
  }
  const sides = type.constructors.map((ctor) => sideOf(type, ctor, taggings[0]!, objects, context));
  const text = sides
    .map((side) => side.text)
    .reverse()
    .join(' or ');
  const spare = [...new Set(sides.flatMap((side) => side.spare))].join(', ');
  const isPlain = text === '{ kind: "ok", value } or { kind: "error", error }' && !spare;
  return {
    kind: 'variant',
    type,
    layouts: sides.map(({ template, fields }) => ({ template, fields })),
    readings: isPlain ? [] : [`Except is ${text}${spare && `, with ${spare} not compared`}`],
  };
}

export function exceptShape(type: Variant, port: PortType, context: Context): VariantShape {
  return firstOf(
    context,
    () => taggedShape(type, port, context),
    () => constructorsShape(type, port, context),
  );
}
