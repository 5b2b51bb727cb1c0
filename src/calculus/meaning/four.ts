/** Belnap and Dunn's values: what we have been told of a sentence. */
export const FOUR = ['neither', 'true', 'false', 'both'] as const;

export type Four = (typeof FOUR)[number];

export function toldTrue(a: Four): boolean {
  return a === 'true' || a === 'both';
}

function toldFalse(a: Four): boolean {
  return a === 'false' || a === 'both';
}

function told(isTrue: boolean, isFalse: boolean): Four {
  if (isTrue) return isFalse ? 'both' : 'true';
  return isFalse ? 'false' : 'neither';
}

export function negation(a: Four): Four {
  return told(toldFalse(a), toldTrue(a));
}

export function conjunction(a: Four, b: Four): Four {
  return told(toldTrue(a) && toldTrue(b), toldFalse(a) || toldFalse(b));
}

export function disjunction(a: Four, b: Four): Four {
  return told(toldTrue(a) || toldTrue(b), toldFalse(a) && toldFalse(b));
}

/** The truth order, from `false` up to `true`. */
export function truthLe(a: Four, b: Four): boolean {
  return (!toldTrue(a) || toldTrue(b)) && (!toldFalse(b) || toldFalse(a));
}

/** The information order, from `neither` up to `both`. */
export function informationLe(a: Four, b: Four): boolean {
  return (!toldTrue(a) || toldTrue(b)) && (!toldFalse(a) || toldFalse(b));
}
