/** The actions that change who drives. */
import type { Candidate, FoundTask, FoundWorker } from '../../shared/live/console-data/found.ts';
import type { Desk } from '../desk.ts';
import { element, identifier } from '../dom.ts';
import { decimal, minutes } from '../format.ts';
import { driverSubject, orderSubject } from '../link.ts';
import { pathOf } from '../service.ts';
import type { Action } from './action.ts';

export function reassign(task: FoundTask): Action {
  const { id, worker, trip } = task;
  return {
    label: 'Reassign',
    prepare: () => ({
      plan: () => ({
        subject: orderSubject(task),
        question: `Take ${id} away from ${worker!.id}? The order then goes to the best other driver, own or borrowed.`,
        yes: 'Reassign the order',
        change: { method: 'POST', path: pathOf('assignments', trip!.id, 'reassign') },
        progress: 'Reassigning',
        isDone: (found) => found.task?.trip?.id !== trip!.id,
        done: `${id} was taken away from ${worker!.id}.`,
      }),
    }),
  };
}

export function chooseDriver({ service, viewer }: Desk, task: FoundTask): Action {
  const { id, worker } = task;
  return {
    label: 'Choose a driver',
    prepare() {
      const note = element('p', 'empty', 'Looking for your free drivers…');
      const list = element('fieldset', 'choices', element('legend', '', 'Your free drivers, the soonest first'), note);
      const chosen = (): string | undefined => list.querySelector<HTMLInputElement>(':checked')?.value;
      service.own<Candidate[]>('/candidates', { task: id }).then(
        (candidates) => {
          if (candidates.length === 0)
            note.textContent = 'None of your drivers is free, in range and able to take this order.';
          else note.replaceWith(...candidates.map(choiceOf));
          list.querySelector('input')?.focus();
        },
        ({ message }: Error) => (note.textContent = message),
      );
      return {
        fields: [list],
        next: worker ? undefined : 'Give it to this driver',
        plan() {
          const assignTo = chosen();
          if (assignTo === undefined) return undefined;
          return {
            subject: orderSubject(task),
            question: worker && `Take ${id} away from ${worker.id}, and give it to ${assignTo}?`,
            yes: 'Give it to this driver',
            change: { method: 'PATCH', path: pathOf('tasks', id), body: { assignTo } },
            progress: 'Assigning',
            isDone: ({ task: now }) =>
              now?.wait?.assignTo === assignTo || (now?.worker?.id === assignTo && now.worker.partner === viewer.id),
            done: `${id} goes to ${assignTo}.`,
          };
        },
      };
    },
  };
}

function choiceOf({ id, etaSeconds, km }: Candidate, index: number): HTMLElement {
  const radio = Object.assign(element('input', ''), { type: 'radio', name: 'driver', value: id, checked: index === 0 });
  return element(
    'label',
    '',
    radio,
    identifier(id),
    element('small', '', `${decimal(km, 1)} km`),
    element('b', '', minutes(etaSeconds)),
  );
}

export function offerToAnyone(task: FoundTask): Action {
  return {
    label: 'Offer to anyone',
    prepare: () => ({
      plan: () => ({
        subject: orderSubject(task),
        change: { method: 'PATCH', path: pathOf('tasks', task.id), body: { assignTo: null } },
        progress: 'Releasing',
        isDone: (found) => found.task?.wait?.assignTo === undefined,
        done: `Any driver may now take ${task.id}.`,
      }),
    }),
  };
}

export function endPause(driver: FoundWorker): Action {
  return {
    label: 'End the pause',
    tone: 'primary',
    prepare: () => ({
      plan: () => ({
        subject: driverSubject(driver),
        change: { method: 'DELETE', path: pathOf('workers', driver.id, 'pause') },
        progress: 'Resuming',
        isDone: ({ worker }) => worker?.status !== 'paused',
        done: `${driver.id} gets offers again.`,
      }),
    }),
  };
}
