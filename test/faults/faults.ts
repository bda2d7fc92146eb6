/** Everything that can go wrong, with the highest chance that it does at each opportunity. */
export const FAULTS = {
  'message duplicated': 0.3,
  'message delayed': 0.2,
  'messages reordered': 0.9,
  'message back after its delete': 0.2,
  'receive empty while messages wait': 0.5,
  'poison message': 0.05,
  'SendMessageBatch fails in part': 0.3,
  'DeleteMessageBatch fails in part': 0.3,
  'BatchGetItem fails in part': 0.3,
  'PutEvents fails in part': 0.4,
  'bus event dropped': 0.3,
  'page cut short': 0.5,
  throttled: 0.04,
  'write succeeds but reports failure': 0.05,
  'write repeated by the SDK': 0.1,
  'write lands after its caller gave up': 0.03,
  'handler killed before a call': 0.015,
  'handler killed after a call': 0.015,
  'writer paused past its lease': 0.03,
  'Lambda starts cold': 0.3,
  'another copy takes the turn': 0.8,
  'clock skewed': 0.5,
  'schedule fires late': 0.5,
  'schedule fires twice': 0.5,
  'schedule never fires': 0.4,
  'tick lost': 0.3,
  'webhook refused': 0.3,
  'webhook answer lost': 0.1,
  'API answer lost': 0.15,
};

/** Decides when a fault strikes, and counts those that did. */
export class Faults {
  rates = {};
  struck = {};
  #chance;

  constructor(chance) {
    this.#chance = chance;
  }

  /** Each seed leaves some faults out, so that those which stop work early do not always hide the others. */
  unleash() {
    for (const [fault, most] of Object.entries(FAULTS)) {
      this.rates[fault] = this.#chance.odds(0.65) ? this.#chance.between(0, most) : 0;
    }
  }

  calm() {
    this.rates = {};
  }

  /** Ask only where the fault would have an effect, so that the counts are of real ones. */
  strikes(fault) {
    if (!(fault in FAULTS)) throw new Error(`There is no fault "${fault}"`);
    if (!this.rates[fault] || !this.#chance.odds(this.rates[fault])) return false;
    this.struck[fault] = (this.struck[fault] ?? 0) + 1;
    return true;
  }
}
