/** One threshold of Algorithm 6. */
export interface Arm {
  readonly threshold: number;
  readonly pulls: number;
  readonly meanUtility: number;
}
