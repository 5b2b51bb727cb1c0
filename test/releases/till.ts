// A port of Till.lean in the exported shapes. `half` is wrong, and `third` is off in its last digit.
type Tier = 'guest' | 'goldMember';
type Line = { unit_price: bigint; note: string | null };
type Offer =
  | { kind: 'none' }
  | { kind: 'percent'; kind_: boolean; rate: number }
  | { kind: 'between'; _0: bigint; _1: bigint };

export const total = (lines: Line[]) => lines.reduce((sum, line) => sum + line.unit_price, 0n);
export const promote = async (): Promise<Tier> => 'goldMember';
export const half = (n: bigint) => n / 2n;
export const third = (x: number) => x * (1 / 3);
export const widen = (offer: Offer): Offer =>
  offer.kind === 'between' ? { ...offer, _1: offer._1 + 1n } : offer;
export const firstNote = ([line]: Line[]) => (line ? { some: line.note } : undefined);

// The names of its parameters say nothing, and its tags are widened to `string`.
export function divide(a: bigint, b: bigint) {
  return b === 0n ? { kind: 'error', error: 'nobody' } : { kind: 'ok', value: [a / b, a % b] };
}

export const empty = 0n;
export const press = (count: bigint, isUp: boolean) =>
  isUp ? count + 1n : count === 0n ? null : count - 1n;

export function newCounter() {
  let count = empty;
  return (isUp: boolean) => {
    const next = press(count, isUp);
    count = next ?? count;
    return next;
  };
}
