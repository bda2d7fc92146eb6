/** Strings become text nodes here, and the page makes its elements no other way, so nobody's id can become markup. */
export type Content = Node | string;

export function element(tag: keyof HTMLElementTagNameMap, className: string, ...children: Content[]): HTMLElement {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export const byId = (id: string): HTMLElement => document.getElementById(id)!;

/** Shows text in an element, or hides the element if there is none. Screen readers hear only of a change. */
export function say(id: string, text = ''): void {
  const target = byId(id);
  target.hidden = text === '';
  if (target.textContent !== text) target.textContent = text;
}

/** Replaces what an element holds. The focus stays on the same link or button, or else on the element itself. */
export function fill(id: string, ...children: Content[]): void {
  const target = byId(id);
  const next = element('div', '', ...children);
  if (next.innerHTML === target.innerHTML) return;
  const focused = target.querySelector(':focus');
  const twin = [...next.querySelectorAll<HTMLElement>('a, button')].find((one) => one.isEqualNode(focused));
  target.replaceChildren(...next.childNodes);
  if (focused) (twin ?? Object.assign(target, { tabIndex: -1 })).focus({ preventScroll: true });
}

/** A bar that fills `share` of its place. */
export function bar(share: number, className = ''): HTMLElement {
  const filled = element('span', className);
  filled.style.width = `${100 * share}%`;
  return element('span', 'bar', filled);
}

/** A partner's id for something, which may be too long for its place, or run right to left. */
export function identifier(id: string): HTMLElement {
  return Object.assign(element('bdi', 'id', id), { title: id });
}

export interface Column<Row> {
  readonly heading: string;
  readonly numeric?: boolean;
  readonly cell: (row: Row) => Content;
}

export function table<Row>(columns: readonly Column<Row>[], rows: readonly Row[], whenEmpty: string): HTMLElement {
  if (rows.length === 0) return element('p', 'empty', whenEmpty);
  const line = (tag: 'th' | 'td', content: (column: Column<Row>) => Content): HTMLElement =>
    element('tr', '', ...columns.map((column) => element(tag, column.numeric ? 'number' : '', content(column))));
  const headings = line('th', ({ heading }) => heading);
  const lines = rows.map((row) => line('td', ({ cell }) => cell(row)));
  return element('table', '', element('thead', '', headings), element('tbody', '', ...lines));
}
