import { morphChildren } from './morph.ts';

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

/** Sets what an element holds. The focus stays on the same link or button, wherever that has moved to. */
export function fill(id: string, ...children: Content[]): void {
  const target = byId(id);
  const focused = target.querySelector<HTMLElement>(':focus');
  morphChildren(target, element('div', '', ...children));
  if (!focused || focused === document.activeElement) return;
  const keys = [...target.querySelectorAll<HTMLElement>('[data-key]')];
  const twin = focused.isConnected ? focused : keys.find(({ dataset }) => dataset.key === focused.dataset.key);
  (twin ?? Object.assign(target, { tabIndex: -1 })).focus({ preventScroll: true });
}

/** Marks an element as the same thing from one `fill` to the next. */
export function keyed(key: string, made: HTMLElement): HTMLElement {
  made.dataset.key = key;
  return made;
}

export function button(label: string, className: string, onclick: () => void): HTMLElement {
  return keyed(label, Object.assign(element('button', className, label), { type: 'button', onclick }));
}

/** Whether a key was pressed on its own, outside any field, and so may be a shortcut. */
export function isShortcut(event: KeyboardEvent, key: string): boolean {
  const isTyping = event.target instanceof HTMLInputElement || event.target instanceof HTMLSelectElement;
  return event.key === key && !isTyping && !event.ctrlKey && !event.metaKey && !event.altKey;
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
