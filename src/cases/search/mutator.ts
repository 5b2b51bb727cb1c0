import { editedPart, editedRow } from '../inputs/generators/edits.js';
import { boundaryLeaves, CHARACTERS } from '../inputs/leaves.js';
import type { Built } from '../inputs/generators/random.js';
import { type Leaves, remembered } from '../inputs/generators/sources.js';
import type { Dialect } from '../../values/dialect.js';
import { type LeafType, type Type, typesWithin } from '../../values/type.js';
import { floatOf, type Position, positionsOf, replaced, type Value } from '../../values/value.js';
import type { Chance } from './chance.js';
import { TOKENS } from './frames.js';
import { leafFor } from './places.js';
import type { Vocabulary } from './vocabulary.js';

/** For each type, so many values are at hand to put into other inputs. */
const POOL_SIZE = 64;
const MAX_POOLED_PARTS = 60;
/** An input that has grown to so many parts, or a string to so many characters, grows no further. */
const MAX_PARTS = 400;

const PLAIN_TOKENS = [...'0123456789aZ ', '00', '10', '12', '24', '31', '59', '60', '99', '100'];

/** Makes inputs that are a few edits away from one that did something new. */
export class Mutator {
  private readonly pools = new Map<Type, Value[]>();
  private readonly boundaries: Leaves;

  constructor(
    private readonly type: Type,
    private readonly dialect: Dialect,
    private readonly vocabulary: Vocabulary,
    private readonly chance: Chance,
  ) {
    this.boundaries = remembered((leaf) => boundaryLeaves(leaf, dialect));
  }

  private pool(type: Type, value: Value): void {
    const pool = this.pools.get(type) ?? [];
    pool[pool.length < POOL_SIZE ? pool.length : this.chance.below(POOL_SIZE)] = value;
    this.pools.set(type, pool);
  }

  /** Its parts may be put into other inputs. */
  keepPartsOf(input: Value): void {
    const all = positionsOf(this.type, input);
    for (const { type, value } of all.length <= MAX_POOLED_PARTS ? all : []) this.pool(type, value);
  }

  keepBuilt(built: Built): void {
    for (const type of typesWithin(this.type)) {
      for (const value of this.chance.some(built(type) ?? [], POOL_SIZE / 2)) {
        this.pool(type, value);
      }
    }
  }

  private pooled(type: Type): Value | undefined {
    return this.chance.pick(this.pools.get(type) ?? []);
  }

  private leavesOf(type: LeafType): readonly string[] {
    const own = this.vocabulary.leaves(type);
    return own.length > 0 && this.chance.below(4) > 0 ? own : this.boundaries(type);
  }

  /** Real inputs have numbers that are a constant apart, or that add up to one. */
  private number(type: LeafType, text: string, all: readonly Position[]): Value | undefined {
    const { pick } = this.chance;
    const read = (leaf: Value): number =>
      type.kind === 'float' ? floatOf(type, leaf as string) : Number(leaf);
    const isAlike = ({ type: other }: Position): boolean =>
      other.kind === type.kind &&
      (other.kind !== 'float' || other.bits === (type as typeof other).bits);
    const [own, twin] = [read(text), read(pick(all.filter(isAlike)).value)];
    const word = read(pick(this.leavesOf(type)) ?? text);
    const small =
      (this.chance.upTo(2) - 1) *
      pick(type.kind === 'float' ? [1e-4, 1e-2, 1, 100] : [4, 16, 256, 1e4]);
    const result = pick([
      ...[own + small, own + small, twin + small, own * 2, own / 2, own * 10, -own],
      ...[
        own + word,
        twin + word,
        twin - word,
        word - twin,
        word * pick([2, 3, 10, 60, 1000]),
        word + small,
      ],
    ]);
    return leafFor(type, result, this.dialect);
  }

  /** A parser goes by words and numbers, so those are edited whole. */
  private text(type: LeafType, text: string): string {
    const { pick } = this.chance;
    const tokens = (whole: string): string[] => whole.match(TOKENS) ?? [];
    const [own, other] = [tokens(text), tokens((this.pooled(type) as string | undefined) ?? text)];
    const cut = (row: readonly string[]): number => this.chance.below(row.length + 1);
    const at = this.chance.below(own.length);
    return pick([
      () => editedRow(own, pick([this.leavesOf(type), other, PLAIN_TOKENS, CHARACTERS]), pick),
      () => editedRow(own, this.leavesOf(type), pick),
      () => own.toSpliced(cut(own), this.chance.below(2), pick(CHARACTERS)),
      () => [...own.slice(0, cut(own)), ...other.slice(cut(other))],
      () => [...own, pick([...own, ...this.vocabulary.leaves(type), '']), ...other],
      () =>
        own.map((token, index) =>
          /\d/.test(token) && index >= at && this.chance.below(2) ? pick(PLAIN_TOKENS) : token,
        ),
      () =>
        own.map((token, index) =>
          index === at ? pick([token.toUpperCase(), token.toLowerCase()]) : token,
        ),
    ])().join('');
  }

  private part(at: Position, all: readonly Position[]): Value | undefined {
    const { type, value } = at;
    const { chance, dialect } = this;
    const way = chance.below(8);
    if (way === 0 || (way < 5 && type.kind === 'variant')) return this.pooled(type);
    if (way < 5 && type.kind === 'string') return this.text(type, value as string);
    if (way < 5 && (type.kind === 'integer' || type.kind === 'float')) {
      return this.number(type, value as string, all);
    }
    if (way < 5 && type.kind === 'list' && type.length === undefined) {
      const items = value as Value[];
      const item = chance.pick([this.pooled(type.item), items.at(-1)]) ?? this.pooled(type.item);
      const place = chance.pick([items.length, chance.below(items.length + 1)]);
      return item === undefined ? undefined : items.toSpliced(place, 0, item);
    }
    return editedPart(at, all, { dialect, leaves: (leaf) => this.leavesOf(leaf) }, chance.pick);
  }

  mutant(parent: Value): Value {
    const { pick } = this.chance;
    let value = parent;
    for (let left = pick([1, 1, 1, 2, 2, 3, 5]); left > 0; left--) {
      const all = positionsOf(this.type, value);
      // An argument is as likely to be edited as all the items of a long list together.
      const near = all.slice(1, pick([2, 8, Infinity, Infinity]) + (value as Value[]).length);
      const at = pick(near) ?? all[0]!;
      const part = this.part(at, all);
      const isLarge = Math.max(all.length, at.value.length) > MAX_PARTS;
      if (part !== undefined && !(isLarge && part.length > at.value.length)) {
        value = replaced(at, part);
      }
    }
    return value;
  }
}
