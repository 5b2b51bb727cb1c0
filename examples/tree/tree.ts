export type Tree = { kind: 'leaf' } | { kind: 'node'; left: Tree; key: bigint; right: Tree };

const leaf: Tree = { kind: 'leaf' };
const node = (left: Tree, key: bigint, right: Tree): Tree => ({ kind: 'node', left, key, right });

export function toList(tree: Tree): bigint[] {
  return tree.kind === 'leaf' ? [] : [...toList(tree.left), tree.key, ...toList(tree.right)];
}

export function height(tree: Tree): bigint {
  if (tree.kind === 'leaf') return 0n;
  const [left, right] = [height(tree.left), height(tree.right)];
  return (left > right ? left : right) + 1n;
}

export function contains(tree: Tree, x: bigint): boolean {
  if (tree.kind === 'leaf') return false;
  return x === tree.key || contains(x < tree.key ? tree.left : tree.right, x);
}

function rotateRight(tree: Tree): Tree {
  if (tree.kind === 'leaf' || tree.left.kind === 'leaf') return tree;
  return node(tree.left.left, tree.left.key, node(tree.left.right, tree.key, tree.right));
}

function rotateLeft(tree: Tree): Tree {
  if (tree.kind === 'leaf' || tree.right.kind === 'leaf') return tree;
  return node(node(tree.left, tree.key, tree.right.left), tree.right.key, tree.right.right);
}

function lean(tree: Tree): bigint {
  return tree.kind === 'leaf' ? 0n : height(tree.right) - height(tree.left);
}

function balance(left: Tree, key: bigint, right: Tree): Tree {
  const tilt = height(right) - height(left);
  if (tilt < -1n) return rotateRight(node(lean(left) > 0n ? rotateLeft(left) : left, key, right));
  if (tilt > 1n) return rotateLeft(node(left, key, lean(right) < 0n ? rotateRight(right) : right));
  return node(left, key, right);
}

export function insert(tree: Tree, x: bigint): Tree {
  if (tree.kind === 'leaf') return node(leaf, x, leaf);
  if (x < tree.key) return balance(insert(tree.left, x), tree.key, tree.right);
  if (x > tree.key) return balance(tree.left, tree.key, insert(tree.right, x));
  return tree;
}

export function ofList(keys: bigint[]): Tree {
  return keys.reduce(insert, leaf);
}

export function floor(tree: Tree, x: bigint): bigint | null {
  if (tree.kind === 'leaf') return null;
  return x < tree.key ? floor(tree.left, x) : (floor(tree.right, x) ?? tree.key);
}

export function between(tree: Tree, low: bigint, high: bigint): bigint[] {
  if (tree.kind === 'leaf') return [];
  const left = low < tree.key ? between(tree.left, low, high) : [];
  const right = tree.key < high ? between(tree.right, low, high) : [];
  return [...left, ...(low <= tree.key && tree.key < high ? [tree.key] : []), ...right];
}
