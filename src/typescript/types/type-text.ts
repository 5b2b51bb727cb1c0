import type { CallType, LiteralMember, Member, PortType } from './port-type.js';

/** Deeper objects are shown by their name alone. */
const SHOWN_DEPTH = 2;

export function literalText({ value, named }: LiteralMember): string {
  if (named) return `${named.owner}.${named.name}`;
  if (typeof value === 'bigint') return `${value}n`;
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}

function memberText(member: Member, depth: number): string {
  const inner = (type: PortType): string => typeText(type, depth + 1);
  if (depth > 2 * SHOWN_DEPTH) return '…';
  switch (member.kind) {
    case 'literal':
      return literalText(member);
    case 'array':
      return `${inner(member.item).replace(/^.* \| .*$/s, '($&)')}[]`;
    case 'set':
    case 'promise':
      return `${member.kind === 'set' ? 'Set' : 'Promise'}<${inner(member.item)}>`;
    case 'map':
    case 'record':
      return `${member.kind === 'map' ? 'Map' : 'Record'}<${inner(member.key)}, ${inner(member.value)}>`;
    case 'tuple':
      return `[${member.items.map(inner).join(', ')}]`;
    case 'object': {
      if (member.role === 'function') return 'a function';
      if (member.name && (depth > 0 || member.role !== 'data')) return member.name;
      if (depth >= SHOWN_DEPTH) return '{ … }';
      const properties = member.properties.map(
        ({ name, type, isOptional }) => `${name}${isOptional ? '?' : ''}: ${inner(type)}`,
      );
      return `{ ${properties.join('; ')} }`;
    }
    default:
      return 'name' in member ? member.name : member.kind;
  }
}

/** For a message, much as the compiler would print it. */
export function typeText(type: PortType, depth = 0): string {
  const texts = new Set(type.map((member) => memberText(member, depth)));
  if (texts.has('true') && texts.delete('false') && texts.delete('true')) texts.add('boolean');
  for (const last of ['null', 'undefined']) if (texts.delete(last)) texts.add(last);
  return [...texts].join(' | ') || 'never';
}

export function parametersText({ parameters }: CallType): string {
  const texts = parameters.map(
    ({ name = '_', type, isOptional, isRest }) =>
      `${isRest ? '...' : ''}${name}${isOptional && !isRest ? '?' : ''}: ${typeText(type, 1)}`,
  );
  return `(${texts.join(', ')})`;
}
