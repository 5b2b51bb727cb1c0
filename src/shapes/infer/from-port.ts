/** For `toModel`: a type and its shape that stand for the port's own parameters, so that inputs are made on its side. */
import {
  isNullish,
  type Member,
  type PortType,
  type Property,
} from '../../typescript/types/port-type.js';
import { literalText, typeText } from '../../typescript/types/type-text.js';
import type { Constructor, ListType, StoredType, Type, Variant } from '../../values/type.js';
import { plainShape } from '../plain.js';
import {
  fieldAt,
  type Layout,
  type ListShape,
  type Shape,
  type Template,
  type VariantShape,
} from '../shape.js';
import { at, Mismatch } from './context.js';
import { entryFor, literalTemplate } from './objects.js';

/** A constructor's `written` fields only have to say that they hold data. */
const DATA: StoredType = { kind: 'string' };
const BYTE: Type = { kind: 'integer', wide: false, min: '0', max: '255' };

const NOTHING: Member = { kind: 'literal', value: undefined };

/** What a type that says nothing is taken to admit. */
const JSON_VALUE: Member[] = [null, false, true].map((value) => ({ kind: 'literal', value }));
JSON_VALUE.push(
  { kind: 'number' },
  { kind: 'string' },
  { kind: 'array', item: JSON_VALUE, least: 0 },
  { kind: 'record', key: [{ kind: 'string' }], value: JSON_VALUE },
);

interface Alternative extends Layout {
  readonly name: string;
  readonly keys: readonly string[];
}

export class PortInputs {
  private readonly known = new Map<string, VariantShape>();
  private readonly ids = new Map<Member, number>();

  /** With `hasFloats`, a `number` is any float, and otherwise a safe integer. */
  constructor(private readonly hasFloats: boolean) {}

  /** Its type is there before its parts are made, since one of them may hold it. */
  private variant(
    key: string,
    form: Variant['form'],
    make: () => readonly Alternative[],
  ): VariantShape {
    if (this.known.has(key)) return this.known.get(key)!;
    const [constructors, layouts] = [[] as Constructor[], [] as Layout[]];
    const type: Variant = { kind: 'variant', name: `Port${this.known.size}`, form, constructors };
    this.known.set(key, { kind: 'variant', type, layouts, isUntagged: true });
    for (const { name, keys, template, fields } of make()) {
      const written = keys.map((one) => ({ name: one, lean: one, type: DATA }));
      const own = keys.map((one, index) => ({ key: one, type: fields[index]!.type }));
      constructors.push({ name, lean: name, fields: own, written });
      layouts.push({ template, fields });
    }
    return this.known.get(key)!;
  }

  private row(
    types: readonly PortType[],
    keys = types.map((_, index) => `_${index}`),
  ): Alternative {
    const fields = types.map((type, index) => at(`[${index}]`, () => this.shapeOf(type)));
    return {
      name: 'tuple',
      keys,
      fields,
      template: { kind: 'array', items: types.map((_, index) => fieldAt(index)) },
    };
  }

  private list(form: ListShape['form'], own: ListType['form'], item: Shape): ListShape {
    return { kind: 'list', form, item, type: { kind: 'list', form: own, item: item.type } };
  }

  private object(properties: readonly Property[]): Alternative {
    const tagOf = ({ type: [only, other] }: Property): Template | undefined =>
      only?.kind === 'literal' && !other ? literalTemplate(only) : undefined;
    const held = properties.filter((one) => !tagOf(one));
    const entries = properties.map((one) => ({
      presence: 'required' as const,
      ...entryFor(one, tagOf(one) ?? fieldAt(held.indexOf(one))),
    }));
    const fields = held.map(({ name, type }) => at(`.${name}`, () => this.shapeOf(type)));
    return {
      name: 'object',
      keys: held.map(({ name }) => name),
      fields,
      template: { kind: 'object', entries },
    };
  }

  private keyOf(members: PortType): string {
    for (const member of members) if (!this.ids.has(member)) this.ids.set(member, this.ids.size);
    return String(members.map((member) => this.ids.get(member)));
  }

  /** For a member that needs no constructor of its own. */
  private bare(member: Member): Shape | undefined {
    switch (member.kind) {
      case 'string':
        return plainShape({ kind: 'string' }, 'number');
      case 'number':
        return plainShape(
          this.hasFloats ? { kind: 'float', bits: 64 } : { kind: 'integer', wide: true },
          'number',
        );
      case 'bigint':
        return plainShape({ kind: 'integer', wide: true }, 'bigint');
      case 'bytes':
        return this.list(member.name, 'bytes', plainShape(BYTE, 'number'));
      case 'array':
        return {
          ...this.list('array', 'list', this.shapeOf(member.item)),
          ...(member.least > 0 && { lengths: { least: member.least, most: Infinity } }),
        };
      case 'set':
        return this.list('Set', 'set', this.shapeOf(member.item));
      case 'map':
      case 'record': {
        const key: PortType = member.kind === 'map' ? member.key : [{ kind: 'string' }];
        const entry = this.variant(`entry ${this.keyOf([member])}`, 'tuple', () => [
          this.row([key, member.value]),
        ]);
        return this.list(member.kind === 'map' ? 'Map' : 'record', 'map', entry);
      }
      default:
        return undefined;
    }
  }

  private alternative(member: Member): Alternative {
    if (member.kind === 'literal') {
      const name = literalText(member).replace(/^"(.*)"$/s, '$1');
      return { name, keys: [], fields: [], template: literalTemplate(member) };
    }
    if (member.kind === 'tuple') return this.row(member.items);
    if (member.kind === 'object' && member.role === 'data') return this.object(member.properties);
    const shape = this.bare(member);
    if (shape) return { name: member.kind, keys: ['value'], fields: [shape], template: fieldAt(0) };
    throw new Mismatch(
      `\`toModel\` cannot make a ${typeText([member])}; give the function an adapter that takes plain data`,
    );
  }

  private shapeOf(port: PortType): Shape {
    const all = port.some(({ kind }) => kind === 'any') ? JSON_VALUE : port;
    // `null` and `undefined` are read alike, so one of them stands for both.
    const members = all.filter((one) => !isNullish(one) || one === all.find(isNullish));
    const [first, second] = members;
    const bare = first && !second && this.bare(first);
    if (bare) return bare;
    const form = second ? 'union' : first?.kind === 'tuple' ? 'tuple' : 'structure';
    return this.variant(this.keyOf(members), form, () => {
      const alternatives = members.map((one) => this.alternative(one));
      return alternatives.map((one, place) =>
        alternatives.findIndex(({ name }) => name === one.name) < place
          ? { ...one, name: `${one.name}_${place}` }
          : one,
      );
    });
  }

  /** @throws Mismatch */
  of(parameters: readonly Pick<Property, 'name' | 'type' | 'isOptional'>[]): VariantShape {
    const types = parameters.map(({ type, isOptional }) =>
      isOptional ? [NOTHING, ...type] : type,
    );
    const keys = parameters.map(({ name }) => name);
    return this.variant('arguments', 'tuple', () => [this.row(types, keys)]);
  }
}
