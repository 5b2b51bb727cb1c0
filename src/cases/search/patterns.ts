/** Strings at the edges of a regular expression: both ends of each range and repetition, and one past them. */
import { type AST, parseRegExpLiteral } from '@eslint-community/regexpp';
import { isCharCode } from '../../values/type.js';

/** A match of some part of a pattern, and strings that differ from it in one place. */
interface Edges {
  readonly plain: string;
  readonly others: readonly string[];
}

const MAX_REPEATS = 300;
const MAX_EDGES = 400;

const NOTHING: Edges = { plain: '', others: [] };

/** The first of these that a class takes stands for it. */
const PLAIN = [...'1aA -_./:é中😀\n'];

/** JavaScript's own classes, as the ends of their ranges. */
const SET_ENDS: Readonly<Record<string, string>> = {
  digit: '09',
  word: '09AZ_az',
  space: '\t\r \u00a0\u1680\u2000\u200a\u2028\u2029\u202f\u205f\u3000\ufeff',
  any: '\n\r\u2028\u2029\uffff',
  property: '09AZaz\u00c0\u00ff\u0660\u4e00',
};

function endsOf(node: AST.Node): number[] {
  if (node.type === 'Character') return [node.value];
  if (node.type === 'CharacterClassRange') return [node.min.value, node.max.value];
  if (node.type === 'CharacterSet') {
    return Array.from(SET_ENDS[node.kind]!, (one) => one.codePointAt(0)!);
  }
  return node.type === 'CharacterClass' ? node.elements.flatMap(endsOf) : [];
}

function ofClass(node: AST.Node, flags: string): Edges {
  const codes = endsOf(node).flatMap((code) => [code, code - 1, code + 1]);
  const others = [...new Set(codes.filter(isCharCode))].map((code) => String.fromCodePoint(code));
  const member = new RegExp(`^${node.raw}$`, flags);
  return {
    plain: [...PLAIN, ...others].find((one) => member.test(one)) ?? '',
    others: [...others, '😀'],
  };
}

function ofRepetition({ min, max }: AST.Quantifier, { plain, others }: Edges): Edges {
  const usual = Math.min(Math.max(min, 1), max, MAX_REPEATS);
  const counts = [min - 1, min, min + 1, 2, max, max + 1].filter(
    (count) => count >= 0 && count <= MAX_REPEATS,
  );
  const rest = plain.repeat(Math.max(usual - 1, 0));
  const inner = others.flatMap((one) => [
    rest + one,
    ...(rest ? [one + rest] : max > 1 ? [plain + one] : []),
  ]);
  return {
    plain: plain.repeat(usual),
    others: [...counts.map((count) => plain.repeat(count)), ...inner],
  };
}

function ofSequence(parts: readonly Edges[]): Edges {
  const plains = parts.map(({ plain }) => plain);
  const others = parts.flatMap((part, place) =>
    part.others.map((one) => plains.with(place, one).join('')),
  );
  return { plain: plains.join(''), others };
}

function ofAlternatives(alternatives: readonly AST.Alternative[], flags: string): Edges {
  const [first, ...rest] = alternatives.map(({ elements }) =>
    ofSequence(elements.map((one) => ofElement(one, flags))),
  );
  const others = [
    ...rest.map(({ plain }) => plain),
    ...[first!, ...rest].flatMap((one) => one.others),
  ];
  return { plain: first!.plain, others: [...new Set(others)].slice(0, MAX_EDGES) };
}

function ofElement(node: AST.Element, flags: string): Edges {
  switch (node.type) {
    case 'Character':
      return { plain: String.fromCodePoint(node.value), others: ['', 'x'] };
    case 'Quantifier':
      return ofRepetition(node, ofElement(node.element, flags));
    case 'Group':
    case 'CapturingGroup':
      return ofAlternatives(node.alternatives, flags);
    case 'Assertion':
      return 'alternatives' in node ? NOTHING : { plain: '', others: ['x', '1', ' ', '\n'] };
    case 'Backreference':
      return { plain: '1', others: ['', 'a', '"', "'"] };
    default:
      return ofClass(node, flags);
  }
}

/** `pattern` is as it would be written. Some of these match it, and some just fail to. */
export function edgesOf(pattern: string): string[] {
  try {
    const { pattern: parsed, flags } = parseRegExpLiteral(pattern);
    const { plain, others } = ofAlternatives(parsed.alternatives, flags.raw.replace(/[gy]/g, ''));
    return [plain, ...others].filter((text) => text.isWellFormed());
  } catch {
    // It has syntax that is newer than our parser or than this Node.
    return [];
  }
}
