import { membersOf, type PortType } from '../../typescript/types/port-type.js';
import { typeText } from '../../typescript/types/type-text.js';
import { leanTypeText } from '../../values/lean-text.js';
import { isInRange, type LeafType } from '../../values/type.js';
import { plainForm } from '../plain.js';
import { readData } from '../read.js';
import type { LeafShape } from '../shape.js';
import { type Context, Mismatch } from './context.js';

type Form = 'bigint' | 'number' | 'string';

/** The literals of the port's type that are values of Lean's. */
function valuesAmong(shape: LeafShape, port: PortType): string[] {
  const { type } = shape;
  const isValue = (text: string): boolean =>
    type.kind !== 'integer' || isInRange(type, BigInt(text));
  return membersOf(port, 'literal').flatMap(({ value }) => {
    try {
      return [readData(shape, value) as string].filter(isValue);
    } catch {
      return [];
    }
  });
}

export function leafShape(type: LeafType, port: PortType, context: Context): LeafShape {
  const plain = plainForm(type, context.integers) as Form;
  const isWhole = (form: Form): boolean => port.some(({ kind }) => kind === form);
  const hasSome = (form: Form): boolean =>
    isWhole(form) || membersOf(port, 'literal').some(({ value }) => typeof value === form);
  const possible: Form[] = type.kind === 'integer' ? [plain, 'number', 'bigint'] : [plain];
  const said = possible.find(context.isResult ? hasSome : isWhole) ?? possible.find(hasSome);
  if (!said) throw Mismatch.of(type, port);

  const isDoubtful = context.isResult && context.numbers !== 'declared' && isWhole('number');
  const form = isDoubtful && context.numbers === 'unsaid' ? plain : said;
  const readsEither = context.isResult && (isDoubtful || possible.every(hasSome));
  const readings =
    form === plain
      ? []
      : form === 'number'
        ? ['an integer may be a number, and a case in which it is beyond 2^53 is not compared']
        : [`${leanTypeText(type)} is a bigint`];
  const shape: LeafShape = { kind: 'leaf', type, form, readsEither, readings };
  if (context.isResult) return shape;
  const takesEither = type.kind === 'integer' && possible.every(hasSome);
  if (isWhole(form)) return takesEither ? { ...shape, takesEither } : shape;

  const only = valuesAmong(shape, port);
  if (only.length === 0) throw Mismatch.of(type, port);
  const narrowed = `a ${leanTypeText(type)} is only ${typeText(port)}, and no other is passed`;
  return { ...shape, only, readings: [narrowed] };
}
