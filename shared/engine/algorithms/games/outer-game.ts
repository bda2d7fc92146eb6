import { meetsMinimum } from '../../eligibility.ts';
import { type PairsByWorker, pairsInRange } from '../../matching/pairs.ts';
import type { Batch, Pair, Task, Worker } from '../../model.ts';
import { bonusShare, outerPayment, shortageBonus } from '../../pricing.ts';
import type { Settings } from '../../settings.ts';
import { cellOf, shortageDegrees } from '../../shortage.ts';

/** The strategy of a worker who takes no task. */
export const IDLE = -1;

/**
 * The game of Section V. The players are the outer workers, numbered from 0. A strategy is a task in range that no
 * inner worker has, named by its index in `strategies`, and a task has one holder at most.
 */
export class OuterGame {
  readonly playerCount: number;
  readonly strategies: PairsByWorker;
  /** For each player, the strategy that it plays now. */
  readonly playing: number[];

  readonly #settings: Settings;
  readonly #minorUnit: number | undefined;
  readonly #innerPairs: Pair[];
  readonly #tasks: Task[];
  readonly #players: Worker[];
  readonly #shortage: number[];
  /** For each task, the strategy that holds it. */
  readonly #holders: number[];
  #totalReward = 0;
  #totalShortage = 0;

  /** The inner workers' pairs in `opening` stand. The outer workers' are where play starts. */
  constructor(batch: Batch, settings: Settings, opening: readonly Pair[]) {
    this.#settings = settings;
    this.#minorUnit = batch.minorUnit;
    this.#innerPairs = opening.filter(({ worker }) => worker.kind === 'inner');
    const taken = new Set(this.#innerPairs.map(({ task }) => task));
    this.#tasks = batch.tasks.filter((task) => !taken.has(task));
    this.#players = batch.workers.filter(({ kind }) => kind === 'outer');
    const degrees = shortageDegrees(batch.area, batch.tasks, batch.workers, settings.ratio);
    this.#shortage = this.#tasks.map((task) => degrees[cellOf(batch.area, task)]!);
    this.#holders = this.#tasks.map(() => IDLE);
    this.playing = this.#players.map(() => IDLE);
    this.playerCount = this.#players.length;
    this.strategies = pairsInRange({ ...batch, tasks: this.#tasks, workers: this.#players });

    const { firstOfWorker, task } = this.strategies;
    const openingTasks = new Map(opening.map((pair) => [pair.worker, pair.task]));
    this.#players.forEach((worker, player) => {
      const wanted = openingTasks.get(worker);
      if (!wanted) return;
      for (let strategy = firstOfWorker[player]!; strategy < firstOfWorker[player + 1]!; strategy++) {
        if (this.#tasks[task[strategy]!] === wanted) this.play(player, strategy);
      }
    });
  }

  /** Equation 4: what the strategy's player would earn by it, having left its own task and ousted any holder. */
  utility(strategy: number): number {
    if (strategy === IDLE) return 0;
    const { task, worker, distanceKm } = this.strategies;
    const wanted = task[strategy]!;
    const player = worker[strategy]!;
    const { reward } = this.#tasks[wanted]!;
    const shortage = this.#shortage[wanted]!;
    let totalReward = this.#totalReward;
    let totalShortage = this.#totalShortage;
    if (this.#holders[wanted] === IDLE) {
      totalReward += reward;
      totalShortage += shortage;
    }
    const current = this.playing[player]!;
    if (current !== IDLE && current !== strategy) {
      totalReward -= this.#tasks[task[current]!]!.reward;
      totalShortage -= this.#shortage[task[current]!]!;
    }
    const who = this.#players[player]!;
    const bonus = shortageBonus(bonusShare(this.#settings), shortage, totalReward, totalShortage);
    const payment = outerPayment(this.#settings, reward, who.reputation, bonus, this.#minorUnit);
    return meetsMinimum(who, payment) ? payment - who.unitCost * distanceKm[strategy]! : 0;
  }

  /** The strategy by which someone now holds this strategy's task, or IDLE. */
  rival(strategy: number): number {
    return this.#holders[this.strategies.task[strategy]!]!;
  }

  /** The player leaves its task for the strategy's, whose holder becomes idle. */
  play(player: number, strategy: number): void {
    this.#release(this.playing[player]!);
    if (strategy === IDLE) return;
    this.#release(this.rival(strategy));
    const task = this.strategies.task[strategy]!;
    this.playing[player] = strategy;
    this.#holders[task] = strategy;
    this.#totalReward += this.#tasks[task]!.reward;
    this.#totalShortage += this.#shortage[task]!;
  }

  /** The whole batch's pairs as play stands, the inner workers' included. */
  pairs(): Pair[] {
    const { task, worker, distanceKm } = this.strategies;
    const outerPairs = this.playing
      .filter((strategy) => strategy !== IDLE)
      .map((strategy) => ({
        task: this.#tasks[task[strategy]!]!,
        worker: this.#players[worker[strategy]!]!,
        distanceKm: distanceKm[strategy]!,
      }));
    return [...this.#innerPairs, ...outerPairs];
  }

  #release(strategy: number): void {
    if (strategy === IDLE) return;
    const task = this.strategies.task[strategy]!;
    this.playing[this.strategies.worker[strategy]!] = IDLE;
    this.#holders[task] = IDLE;
    this.#totalReward -= this.#tasks[task]!.reward;
    this.#totalShortage -= this.#shortage[task]!;
  }
}
