import type { Found } from '../../shared/live/console-data/found.ts';
import type { Health, View } from '../../shared/live/console-data/snapshot.ts';
import type { Desk } from '../desk.ts';
import { button, byId, element } from '../dom.ts';
import { addressOf, type Subject } from '../link.ts';
import type { Plan } from './action.ts';

/** The actions that the service has taken, and that no batch is known to have applied. */
export interface Pending {
  add(plan: Plan): void;
  progressOf(subject: Subject): string | undefined;
  /** Looks for the effect of each, after a poll that brought a new view, so that the board shows it too. */
  check(health: Health, view: View): void;
}

interface Awaited extends Plan {
  /** The service's time at the last poll before it was sent. */
  readonly sentAt: number;
  isLooking?: boolean;
}

/** A request that has had no effect after this many batches and this many seconds more has lost a race. */
const PATIENCE = { batches: 2, seconds: 15 };
const SHOWN_MILLISECONDS = 6000;

export function trackPending(desk: Desk, onChange: () => void): Pending {
  const awaited = new Map<string, Awaited>();
  byId('outcomes').replaceChildren();

  async function look(plan: Awaited, isOverdue: boolean): Promise<void> {
    plan.isLooking = true;
    const found = await desk.service.own<Found>('/subject', plan.subject).catch(() => undefined);
    plan.isLooking = false;
    if (!found || !(plan.isDone(found) || isOverdue)) return;
    awaited.delete(addressOf(plan.subject));
    const id = plan.subject.task ?? plan.subject.worker;
    if (plan.isDone(found)) tell(plan.done, true);
    else
      tell(
        `“${plan.progress}” has not shown on ${id}. Something else may have happened first, so look at it before you try again.`,
        false,
      );
    onChange();
  }

  return {
    add(plan) {
      awaited.set(addressOf(plan.subject), { ...plan, sentAt: desk.now });
      onChange();
    },
    progressOf: (subject) => awaited.get(addressOf(subject))?.progress,
    check({ tickedAt, resultsSeconds }, { behindSeconds }) {
      const patience = PATIENCE.batches * desk.market.batchSeconds + PATIENCE.seconds;
      const isKeepingUp = behindSeconds === 0 && resultsSeconds === 0;
      for (const plan of awaited.values()) {
        if (!plan.isLooking) look(plan, isKeepingUp && tickedAt > plan.sentAt + patience);
      }
    },
  };
}

/** Good news goes away by itself. */
function tell(text: string, isGood: boolean): void {
  const outcome = element('p', isGood ? 'good' : 'bad', element('span', '', text));
  if (isGood) setTimeout(() => outcome.remove(), SHOWN_MILLISECONDS);
  else outcome.append(button('Dismiss', 'quiet', () => outcome.remove()));
  byId('outcomes').append(outcome);
}
