import type { Found } from '../../shared/live/console-data/found.ts';
import type { Subject } from '../link.ts';
import type { LiveMap } from '../map/map.ts';
import type { Change } from '../service.ts';

/** Something that a dispatcher can do. */
export interface Action {
  /** On its button, and at the head of its form. */
  readonly label: string;
  readonly tone?: 'primary' | 'danger';
  /** Called once each time that the action is started. */
  prepare(map: LiveMap): Form;
}

export interface Form {
  readonly fields?: readonly HTMLElement[];
  /** On the button under the fields, if no question follows them. */
  readonly next?: string;
  /** What to do, given what the fields now hold. They have passed their checks. Nothing, if there is no choice. */
  plan(): Plan | undefined;
}

export interface Plan {
  readonly subject: Subject;
  /** Asked first, if the action moves money or cannot be undone. */
  readonly question?: string;
  /** On the button that says yes to the question. */
  readonly yes?: string;
  /** It is safe to send again. */
  readonly change: Change;
  /** A word or two, shown until a batch has made the change. */
  readonly progress: string;
  readonly isDone: (found: Found) => boolean;
  /** A sentence that says that it is done. */
  readonly done: string;
}
