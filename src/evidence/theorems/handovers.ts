import { typeWrittenOtherwise } from '../../shapes/alike.js';
import { leanTypeText } from '../../values/lean-text.js';
import type { Compared } from '../compare.js';
import type { Handover } from '../evidence.js';

/** Where an answer of one of `functions` may reach one of `takers` in a form that no case had. */
export function handoversAmong(
  functions: readonly string[],
  takers: readonly string[],
  compared: readonly Compared[],
): Handover[] {
  const paired = compared.map((one) => one.paired).filter(({ name }) => functions.includes(name));
  return paired
    .filter(({ name }) => takers.includes(name))
    .flatMap((to) =>
      paired.flatMap((from) => {
        const type = typeWrittenOtherwise(from.shape.result, to.shape.input);
        return type ? { from: from.name, to: to.name, type: leanTypeText(type) } : [];
      }),
    );
}
