/** The part of an answer that is compared, as a Lean function. Most answers are compared whole. */
import { leavesOut, mayHoldMore } from '../../shapes/alike.js';
import {
  type Layout,
  objectsWithin,
  type Shape,
  shapesWithin,
  type Template,
} from '../../shapes/shape.js';
import { isRecursive } from '../../values/type.js';
import { primitive, stringLiteral } from '../lean-source.js';
import { propertiesText } from './writers.js';

const through = (view: string | undefined, value: string): string =>
  view ? `(${view} ${value})` : value;

function ofTemplate(
  template: Template,
  fields: readonly Shape[],
  hasInstances: boolean,
): string | undefined {
  if (template.kind === 'field') return viewOf(fields[template.index]!, hasInstances);
  if (template.kind !== 'object') return undefined;
  const keys = template.entries.map(({ key }) => stringLiteral(key));
  const asObject = hasInstances ? `(Js.asObject [${keys.join(', ')}])` : undefined;
  if (!template.isOpen) return asObject;
  const views = new Map(
    template.entries.map((entry) => [entry, ofTemplate(entry.template, fields, hasInstances)]),
  );
  // `only` hides every other property, so it is not used where the verdict takes it that there is none.
  const hidesWithin =
    objectsWithin(template).some((one) => leavesOut(one, fields)) ||
    shapesWithin(...fields).some(mayHoldMore);
  const isWhole =
    !leavesOut(template, fields) && !(hidesWithin && [...views.values()].some(Boolean));
  if (isWhole) return asObject;
  const picked = propertiesText(template, fields, (entry) =>
    through(views.get(entry), `(«get» ${stringLiteral(entry.key)})`),
  );
  const only = `(Js.only fun «get» => ${picked})`;
  return asObject ? `(${only} ∘ ${asObject})` : only;
}

export function tagOf({ template }: Layout, key: string): string | undefined {
  const tag =
    template.kind === 'object' && template.entries.find((entry) => entry.key === key)?.template;
  return tag && tag.kind === 'literal' ? primitive(tag.value) : undefined;
}

/** The key of a property whose value tells these layouts apart. */
export function tagKeyOf(layouts: readonly Layout[]): string | undefined {
  const { template } = layouts[0]!;
  const entries = template.kind === 'object' ? template.entries : [];
  return entries.find((entry) => layouts.every((one) => tagOf(one, entry.key)))?.key;
}

/** `undefined` asks for just the value that the model's is written as, which is never less than the comparison asks. */
export function viewOf(shape: Shape, hasInstances: boolean): string | undefined {
  if (shape.kind === 'leaf') return shape.type.kind === 'float' ? 'Js.floating' : undefined;
  if (shape.kind === 'converted' || isRecursive(shape.type)) return undefined;
  if (shape.kind === 'list') {
    const item = viewOf(shape.item, hasInstances);
    return item && `(Js.each ${item})`;
  }
  const layouts = shape.layouts.filter(
    ({ template }) => template.kind !== 'literal' && template.kind !== 'throw',
  );
  const views = layouts.map(({ template, fields }) => ofTemplate(template, fields, hasInstances));
  if (layouts.length === 1 || !views.some(Boolean)) return views[0];
  const key = tagKeyOf(layouts);
  if (key === undefined) return undefined;
  const tests = layouts.flatMap((one, place) =>
    views[place]
      ? `if Js.isTagged ${stringLiteral(key)} ${tagOf(one, key)} «answer» then ${views[place]} «answer» else `
      : [],
  );
  return `(fun («answer» : Js.Value) => ${tests.join('')}«answer»)`;
}
