/** The parts that an order's card and a driver's have in common. */
import type { Action } from '../actions/action.ts';
import type { Progress } from '../board/rows.ts';
import { button, type Content, element, identifier, keyed } from '../dom.ts';
import type { Subject } from '../link.ts';

export interface Controls {
  readonly start: (action: Action) => void;
  readonly progressOf: Progress;
}

export function title(kind: string, id: string, status: HTMLElement): HTMLElement {
  return element('div', 'title', element('p', 'note', kind), element('h2', '', identifier(id), ' ', status));
}

/** The buttons, or while an action waits for its batch, word of that in their place. */
export function actionBar({ start, progressOf }: Controls, subject: Subject, actions: readonly Action[]): Content {
  const progress = progressOf(subject);
  if (progress)
    return keyed(
      'pending',
      element('p', 'why pending', element('b', '', `${progress}. `), 'This is pending until the next batch.'),
    );
  const buttons = actions.map((action) => button(action.label, action.tone ?? '', () => start(action)));
  return buttons.length > 0 ? keyed('actions', element('div', 'actions', ...buttons)) : '';
}

/** One with no value is left out. */
export function facts(rows: readonly [name: string, value: Content | undefined][]): HTMLElement {
  const pairs = rows.flatMap(([name, value]) => (value ? [element('dt', '', name), element('dd', '', value)] : []));
  return element('dl', 'facts', ...pairs);
}
