/** What the API accepts. The OpenAPI document and the error messages take their numbers from here. */
export const LIMITS = {
  bodyBytes: 512 * 1024,
  arrayLength: 500,
  idBytes: 128,
  radiusKm: 50,
  durationSeconds: 86_400,
  minReward: 0.01,
  /** These two are the least. `amounts.ts` raises them for a market of larger sums. */
  maxReward: 100_000,
  unitCost: 1000,
  skills: 20,
  skillBytes: 32,
  detailsBytes: 4096,
  reasonBytes: 200,
  daysAhead: 7,
  /** How far the time that a position update gives may be from ours. */
  clockSeconds: { ahead: 60, behind: 900 },
  /** Of what is said about one refused item, which may quote it. */
  detailLength: 500,
  excluded: 20,
  firmsInTerms: 200,
  itemsPerPage: 1000,
  eventsPerPage: 1000,
  statementLines: 10_000,
  /** Of Lambda's 6 MB, once the body has been escaped into its answer. */
  answerBytes: 5_900_000,
  /** About a third of what the table's partition for a market's batches gives. */
  readsPerSecond: 10_000,
  /** A partner's rate limit is counted over windows of this length, so a short burst may exceed it. */
  rateWindowSeconds: 5,
} as const;
