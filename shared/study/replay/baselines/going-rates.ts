/** How many recent rewards stand for a worker's history, and how many prices are tried among them. */
const HISTORY = 1000;
const PRICES = 50;

export interface Offer {
  readonly payment: number;
  /** The chance that any one worker accepts. */
  readonly chance: number;
}

/**
 * RamCOM's model of an outer worker, who accepts a payment as often as past jobs have paid that much or less. Trip
 * records hold no worker's history, so the market's latest rewards stand in for it.
 */
export class GoingRates {
  readonly #rewards: number[] = [];
  #seen = 0;
  /** From cheap to dear. */
  #offers: Offer[] = [];

  observe(reward: number): void {
    this.#rewards[this.#seen++ % HISTORY] = reward;
    if (this.#seen > PRICES && this.#seen % (HISTORY / 4) !== 0) return;
    const sorted = Float64Array.from(this.#rewards).sort();
    this.#offers = Array.from({ length: PRICES }, (_, step) => {
      const price = sorted[Math.floor((step * sorted.length) / PRICES)]!;
      return { payment: Math.ceil(price * 100 - 1e-6) / 100, chance: (sorted.lastIndexOf(price) + 1) / sorted.length };
    });
  }

  /** The offer to this many workers with the greatest expected revenue, if any leaves the platform something. */
  bestOffer(reward: number, workers: number): Offer | undefined {
    let best: Offer | undefined;
    let bestRevenue = 0;
    for (const offer of this.#offers) {
      if (reward - offer.payment <= bestRevenue) break;
      const revenue = (reward - offer.payment) * (1 - (1 - offer.chance) ** workers);
      if (revenue <= bestRevenue || offer.payment <= 0) continue;
      best = offer;
      bestRevenue = revenue;
    }
    return best;
  }
}
