import type { UnservedCause } from '../shared/live/console-data/figures.ts';

/** Why a task had no worker: a label for lists, and the whole reason. */
export const causes: Record<UnservedCause, { readonly label: string; readonly reason: string }> = {
  no_worker_in_range: { label: 'Nobody in range', reason: 'No free driver was near enough to the pick-up.' },
  no_worker_with_skills: {
    label: 'Skills missing',
    reason: 'Free drivers were in range, but none had all the skills that it needs.',
  },
  pays_too_little: {
    label: 'Pays too little',
    reason:
      "Other firms' drivers were in range, but the payment was below their minimum or their cost of getting there.",
  },
  workers_taken: {
    label: 'Drivers taken',
    reason: 'Drivers could have served it, but they were given other orders or kept for them.',
  },
  declined: {
    label: 'Declined or missed',
    reason: 'Those who were offered it declined or did not answer, and nobody else could take it.',
  },
  too_short: { label: 'Waited too briefly', reason: 'Its time ran out before any batch could look for a driver.' },
};
