/** Children are appended as nodes or as text, never parsed, so a label cannot become markup. */
export function element(
  tag: string,
  className: string,
  ...children: readonly (Node | string | false | undefined)[]
): HTMLElement {
  const created = document.createElement(tag);
  if (className) created.className = className;
  created.append(...children.filter((child) => child !== false && child !== undefined));
  return created;
}

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}
