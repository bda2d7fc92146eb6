import { bonusShare } from '../../engine/pricing.ts';
import type { Settings } from '../../engine/settings.ts';
import type { ReplayAlgorithm } from '../replay/replay.ts';
import { type Html, html } from './html.ts';
import type { Outcome } from './outcome.ts';
import { facts, table } from './page.ts';
import type { Study } from './study.ts';

const EXPLANATIONS: Record<ReplayAlgorithm, string> = {
  nearest: 'The usual batched dispatch: as many pairs as it can make, over the least total distance.',
  horizon: 'Weighs the reward, the way to the pick-up and where the trip leaves the car, and learns as it goes.',
  winwin: 'Matches for the most utility to both sides, and may hold a pair for a better one in the next batch.',
  km: 'Matches for the most utility to the platform in each batch, and never pays a shortage bonus.',
  greedy: 'Gives the richest tasks to the inner fleet and the rest to partners, in order of reputation.',
  game: "Starts from greedy, then lets partners' workers switch to the tasks that pay them best.",
  sa: "Lets partners' workers switch tasks as game does, with some random moves.",
  ucb: 'Is game, and learns which rewards are rich enough to keep for the inner fleet.',
  ramcom: 'A baseline from research, which decides each task as it arrives and sets its own prices.',
  rql: 'A baseline from research, which learns when to close a batch and pays no shortage bonus.',
};

/** Whether it runs only in a replay, and not in a market. */
function isBaseline(algorithm: ReplayAlgorithm): boolean {
  return algorithm === 'ramcom' || algorithm === 'rql';
}

/** How an algorithm's pay departs from the settings, if it does. */
export function ownPrices(algorithm: ReplayAlgorithm, settings: Settings): string | undefined {
  if (algorithm === 'ramcom') return 'own prices';
  return bonusShare(settings) > 0 && (algorithm === 'km' || algorithm === 'rql') ? 'no bonus' : undefined;
}

/** By fares, with those that a market can run at the operator's own prices before the others. */
export function ranked<Result extends Outcome>(outcomes: readonly Result[], settings: Settings): Result[] {
  const tier = ({ algorithm }: Outcome): number => (isBaseline(algorithm) ? 2 : ownPrices(algorithm, settings) ? 1 : 0);
  return outcomes.toSorted((a, b) => tier(a) - tier(b) || b.fares - a.fares);
}

export type Columns<Result> = Readonly<Record<string, (outcome: Result) => string>>;

/** A table with a row for each algorithm. */
export function byAlgorithm<Result extends Outcome>(study: Study<Result>, columns: Columns<Result>): Html {
  const rows = study.outcomes.map((outcome) => {
    const { algorithm } = outcome;
    const remarks = [ownPrices(algorithm, study.settings), isBaseline(algorithm) && 'replay only'].filter(Boolean);
    return {
      name: html`${algorithm}${remarks.length > 0 && html` <small>${remarks.join(', ')}</small>`}`,
      featured: outcome === study.featured,
      cells: Object.values(columns).map((cell) => cell(outcome)),
    };
  });
  return table(['Algorithm', ...Object.keys(columns)], rows);
}

export function sideBySide<Result extends Outcome>(study: Study<Result>, columns: Columns<Result>, note: Html): Html {
  return html`<section id="algorithms">
    <h2>The algorithms side by side</h2>
    ${byAlgorithm(study, columns)}
    <p class="note">${note}</p>
    ${facts(study.outcomes.map(({ algorithm }) => [algorithm, EXPLANATIONS[algorithm]]))}
  </section>`;
}
