import { printable } from '../calculus/text/printable.js';

/** Text that is XML or HTML already. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Content = string | number | Markup | false | null | undefined | readonly Content[];

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (Array.isArray(content)) return content.map(render).join('');
  if (typeof content !== 'string' && typeof content !== 'number') return '';
  // XML has no way to write a control character, U+FFFE or U+FFFF, so they become visible escapes.
  return String(content)
    .toWellFormed()
    .replace(/[^\n]+/g, printable)
    .replace(/[\ufffe\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16)}`)
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template in which everything is escaped unless it is `Markup` itself. */
export function markup(parts: TemplateStringsArray, ...contents: readonly Content[]): Markup {
  return new Markup(parts.map((part, index) => part + render(contents[index])).join(''));
}
