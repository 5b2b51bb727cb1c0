/** Mutants that change no answer that is compared, under the reason. These judgments are model-labelled. */
export const HARMLESS: Readonly<Record<string, readonly string[]>> = {
  "Lean's receipt has no currency, and the report says that it is not compared": [
    'shop.ts:85  \'USD\' ⟶ ""',
  ],
  "Lean gives `none`, so the error's text is not compared": [
    'orders.ts:29  `${type} is not allowed now` ⟶ ``',
  ],
  'where the two are equal, either is the greater': ['tree.ts:13  left > right ⟶ left >= right'],
  'an equal key has been found already': ['tree.ts:18  x < tree.key ⟶ x <= tree.key'],
  '`balance` rotates only a side that is not a leaf': [
    "tree.ts:22  tree.kind === 'leaf' || tree.left.kind === 'leaf' ⟶ false",
    "tree.ts:22  tree.kind === 'leaf' || tree.left.kind === 'leaf' ⟶ (tree.kind === 'leaf' && tree.left.kind === 'leaf')",
    "tree.ts:22  tree.kind === 'leaf' ⟶ false",
    'tree.ts:22  \'leaf\' ⟶ ""',
    "tree.ts:22  tree.left.kind === 'leaf' ⟶ false",
    "tree.ts:27  tree.kind === 'leaf' || tree.right.kind === 'leaf' ⟶ false",
    "tree.ts:27  tree.kind === 'leaf' || tree.right.kind === 'leaf' ⟶ (tree.kind === 'leaf' && tree.right.kind === 'leaf')",
    "tree.ts:27  tree.kind === 'leaf' ⟶ false",
    'tree.ts:27  \'leaf\' ⟶ ""',
    "tree.ts:27  tree.right.kind === 'leaf' ⟶ false",
  ],
  '`balance` asks only how its taller side leans': [
    "tree.ts:32  tree.kind === 'leaf' ⟶ false",
    'tree.ts:32  \'leaf\' ⟶ ""',
  ],
  'a leaf has no key, so every comparison with it is false': [
    "tree.ts:59  tree.kind === 'leaf' ⟶ false",
    'tree.ts:59  \'leaf\' ⟶ ""',
  ],
  '`between` takes only sorted trees, so the side that it skips has no key in range': [
    'tree.ts:60  low < tree.key ⟶ true',
    'tree.ts:60  low < tree.key ⟶ low <= tree.key',
    'tree.ts:61  tree.key < high ⟶ true',
    'tree.ts:61  tree.key < high ⟶ tree.key <= high',
  ],
};
