import type { Totals } from '../replay/totals.ts';
import { money, percent, seconds, signed, whole } from './figures.ts';
import { type Html, html } from './html.ts';
import { type TableRow, table } from './page.ts';
import { isBaseline, ownPrices, type Study } from './study.ts';

export function sideBySide({ replays, featured, settings, tasks, bound }: Study): Html {
  const rows = replays.map(({ result }) => {
    const { algorithm } = result;
    const remarks = [ownPrices(algorithm, settings), isBaseline(algorithm) && 'replay only'].filter(Boolean);
    return {
      name: html`${algorithm}${remarks.length > 0 && html` <small>${remarks.join(', ')}</small>`}`,
      featured: result === featured.result,
      cells: [
        money(result.overallUtility),
        money(result.innerUtility),
        money(result.outerRevenue),
        whole(result.assigned),
        percent(result.assigned, tasks.length),
        seconds(result.meanWaitSeconds),
        `${result.meanPickupKm.toFixed(2)} km`,
      ],
    };
  });
  const headings = ['Overall utility', 'Inner utility', 'Outer revenue', 'Tasks served', 'Share served', 'Mean wait'];
  return html`<section id="algorithms">
    <h2>The algorithms side by side</h2>
    ${table(['Algorithm', ...headings, 'Mean pick-up'], rows)}
    <p class="note">Inner utility is what the platform keeps of the rewards, weighted by each worker's reputation. Outer
      revenue is what partners' workers are paid, less their travel. Overall utility counts the first at
      ${whole(100 * settings.omega)}% and the second at ${whole(100 - 100 * settings.omega)}%. All are in the input's currency.
      ${bound !== undefined && `With no bonus and every arrival known in advance, overall utility could reach ${money(bound)}.`}</p>
  </section>`;
}

export function whatPartnersAdd({ alone, featured: { result, assignments } }: Study): Html | undefined {
  if (!alone) return undefined;
  const borrowed = assignments.filter(({ worker }) => worker.kind === 'outer');
  const paid = borrowed.reduce((sum, { payment }) => sum + payment, 0);
  const bonus = borrowed.reduce((sum, assignment) => sum + assignment.bonus, 0);
  const row = (name: string, key: keyof Totals, format: (value: number) => string): TableRow => ({
    name,
    cells: [format(alone[key]), format(result[key]), signed(result[key] - alone[key], format)],
  });
  const rows = [
    row('Inner utility', 'innerUtility', money),
    row('Outer revenue', 'outerRevenue', money),
    row('Tasks served', 'assigned', whole),
    row('Mean wait', 'meanWaitSeconds', seconds),
  ];
  return html`<section id="partners">
    <h2>What partners add</h2>
    <p>The same tasks under ${result.algorithm}, with and without the outer workers. They served
      ${whole(borrowed.length)} of them and were paid ${money(paid)}, of which ${money(bonus)} was shortage bonus.</p>
    ${table(['Measure', 'Inner fleet alone', 'With partners', 'Change'], rows)}
  </section>`;
}
