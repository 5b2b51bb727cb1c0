/** The part of an answer that is compared, as a Lean function. Most answers are compared whole. */
import { isOmissible, type Layout, type Shape, type Template } from '../../shapes/shape.js';
import { isRecursive } from '../../values/type.js';
import { stringLiteral } from '../lean-source.js';
import { literalText, propertiesText } from './writers.js';

const through = (view: string | undefined, value: string): string =>
  view ? `(${view} ${value})` : value;

function ofTemplate(template: Template, fields: readonly Shape[]): string | undefined {
  if (template.kind === 'field') return viewOf(fields[template.index]!);
  if (template.kind !== 'object' || !template.isOpen) return undefined;
  const views = new Map(
    template.entries.map((entry) => [entry, ofTemplate(entry.template, fields)]),
  );
  const isWhole =
    !template.isWider &&
    template.entries.every((entry) => !views.get(entry) && !isOmissible(entry, fields));
  if (isWhole) return undefined;
  const picked = propertiesText(template, fields, (entry) =>
    through(views.get(entry), `(«get» ${stringLiteral(entry.key)})`),
  );
  return `(Js.only fun «get» => ${picked})`;
}

function tagOf({ template }: Layout, key: string): string | undefined {
  const tag =
    template.kind === 'object' && template.entries.find((entry) => entry.key === key)?.template;
  return tag && tag.kind === 'literal' ? literalText(tag.value) : undefined;
}

/** `undefined` asks for just the value that the model's is written as, which is never less than the comparison asks. */
export function viewOf(shape: Shape): string | undefined {
  if (shape.kind === 'leaf' || shape.kind === 'converted' || isRecursive(shape.type)) {
    return undefined;
  }
  if (shape.kind === 'list') {
    const item = viewOf(shape.item);
    return item && `(Js.each ${item})`;
  }
  const layouts = shape.layouts.filter(
    ({ template }) => template.kind !== 'literal' && template.kind !== 'throw',
  );
  const views = layouts.map(({ template, fields }) => ofTemplate(template, fields));
  const [first] = layouts;
  if (layouts.length === 1 || !views.some(Boolean) || first?.template.kind !== 'object') {
    return views.length === 1 ? views[0] : undefined;
  }
  const key = first.template.entries.find((entry) =>
    layouts.every((one) => tagOf(one, entry.key)),
  )?.key;
  if (key === undefined) return undefined;
  const tests = layouts.flatMap((one, place) =>
    views[place]
      ? `if Js.isTagged ${stringLiteral(key)} ${tagOf(one, key)} «answer» then ${views[place]} «answer» else `
      : [],
  );
  return `(fun («answer» : Js.Value) => ${tests.join('')}«answer»)`;
}
