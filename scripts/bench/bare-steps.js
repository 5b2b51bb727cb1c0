// The least that `conform --size 10` could do: five steps of every term, with nothing checked.
import { base, cap, enter, named, node, selfRef, step } from '../../dist/calculus.js';

let visited = 0;

function walk(start, depth) {
  let term = start;
  for (let left = 5; left > 0 && term; left--) term = step('intended', term)?.next;
  visited++;
  if (depth === 0) return;
  walk(node(start), depth - 1);
  walk(cap(start), depth - 1);
  walk(enter(start), depth - 1);
  walk(named('a', start), depth - 1);
  walk(named('b', start), depth - 1);
}

walk(base, 9);
walk(selfRef, 9);
if (visited !== 4_882_812) throw new Error(`it visited ${visited} terms`);
