/**
 * From an exported case straight to the port's data, with no value between. It can only confirm
 * that an answer is right: whatever is deep, rare or different is left to `read.ts`.
 */
import { plainShape } from './plain.js';
import { claims } from './read.js';
import { isRecursive } from '../values/type.js';
import { type Shape, shapesWithin, stepsTo, type VariantShape, withholds } from './shape.js';
import { filled, leafData } from './write.js';

type Members = Record<string | number, unknown>;

/** Stands for data that is not made this way. */
export const UNREVIVED = Symbol('unrevived');

/** Takes JSON that fits the type's schema. */
export type Reviver = (json: unknown, depth: number) => unknown;

const MAX_DEPTH = 100;

function variantReviver(shape: VariantShape): Reviver {
  const stored = (plainShape(shape.type, 'json') as VariantShape).layouts;
  const layouts = shape.layouts.map(({ template, fields }, tag) => ({
    claim: stored[tag]!.template,
    template,
    isRare: template.kind === 'throw' || withholds(template),
    keys: fields.map((_, index) => stepsTo(stored[tag]!.template, index)![0]),
    revivers: fields.map(reviverOf),
  }));
  return (json, depth) => {
    const { template, isRare, keys, revivers } =
      layouts.length === 1 ? layouts[0]! : layouts.find(({ claim }) => claims(claim, json))!;
    if (depth > MAX_DEPTH || isRare) return UNREVIVED;
    const fields = revivers.map((revive, index) => {
      const key = keys[index];
      return revive(key === undefined ? json : (json as Members)[key], depth + 1);
    });
    return fields.includes(UNREVIVED) ? UNREVIVED : filled(template, fields);
  };
}

function newReviver(shape: Shape): Reviver {
  if (shape.kind === 'variant') return variantReviver(shape);
  if (shape.kind === 'leaf') {
    return shape.type.kind === 'char' ? (json) => json : (json) => leafData(shape, String(json));
  }
  if (shape.kind === 'converted' || shape.form !== 'array') return () => UNREVIVED;
  const revive = reviverOf(shape.item);
  return (json, depth) => {
    const items = (json as unknown[]).map((item) => revive(item, depth + 1));
    return items.includes(UNREVIVED) ? UNREVIVED : items;
  };
}

const known = new WeakMap<Shape, Reviver>();

export function reviverOf(shape: Shape): Reviver {
  if (!known.has(shape)) {
    // A shape that holds itself finds this, until its own is made.
    known.set(shape, (json, depth) => known.get(shape)!(json, depth));
    known.set(shape, newReviver(shape));
  }
  return known.get(shape)!;
}

const clonable = new WeakMap<Shape, boolean>();

/** Whether its data is only ever shallow arrays and plain objects, as what a reviver gives is. */
export function isClonable(root: Shape): boolean {
  const isPlain = (shape: Shape): boolean =>
    shape.kind === 'variant'
      ? !isRecursive(shape.type) && !shape.layouts.some(({ template }) => withholds(template))
      : shape.kind === 'leaf' || (shape.kind === 'list' && shape.form === 'array');
  if (!clonable.has(root)) clonable.set(root, shapesWithin(root).every(isPlain));
  return clonable.get(root)!;
}

/** Of what a reviver gave. */
export function cloned(data: unknown): unknown {
  if (typeof data !== 'object' || data === null) return data;
  if (Array.isArray(data)) return data.map(cloned);
  const copy: Members = { ...data };
  for (const key of Object.keys(copy)) copy[key] = cloned(copy[key]);
  return copy;
}

/** Whether anything at all is the same as what a reviver gave. */
export function isCloneOf(revived: unknown, other: unknown): boolean {
  if (typeof revived !== 'object' || revived === null) return Object.is(revived, other);
  if (Array.isArray(revived)) {
    return (
      Array.isArray(other) &&
      other.length === revived.length &&
      revived.every((item, index) => isCloneOf(item, other[index]))
    );
  }
  if (typeof other !== 'object' || other === null || Array.isArray(other)) return false;
  const keys = Object.keys(other);
  return (
    keys.length === Object.keys(revived).length &&
    keys.every(
      (key) =>
        Object.hasOwn(revived, key) &&
        isCloneOf((revived as Members)[key], (other as Members)[key]),
    )
  );
}
