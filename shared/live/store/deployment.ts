/** Where one installation keeps its things. */
export interface Deployment {
  /** Names the installation in metrics. */
  readonly name: string;
  readonly marketsTable: string;
  readonly partnersTable: string;
  /** Holds batch records. */
  readonly recordsBucket: string;
  /** Holds trip files and their reports. */
  readonly replaysBucket: string;
  readonly bus: string;
  /** A queue's URL is this followed by its name in the wiring. */
  readonly queueUrlPrefix: string;
  /** How long tasks, assignments, events and batch records stay readable. */
  readonly retentionDays: number;
}

const variables = {
  name: 'DEPLOYMENT_NAME',
  marketsTable: 'MARKETS_TABLE',
  partnersTable: 'PARTNERS_TABLE',
  recordsBucket: 'RECORDS_BUCKET',
  replaysBucket: 'REPLAYS_BUCKET',
  bus: 'EVENT_BUS',
  queueUrlPrefix: 'QUEUE_URL_PREFIX',
  retentionDays: 'RETENTION_DAYS',
} as const satisfies Record<keyof Deployment, string>;

export const DEFAULT_RETENTION_DAYS = 30;

export function environmentOf(deployment: Deployment): Record<string, string> {
  return Object.fromEntries(
    Object.entries(variables).map(([key, variable]) => [variable, String(deployment[key as keyof Deployment])]),
  );
}

export function deploymentFrom(environment: Record<string, string | undefined>): Deployment {
  const values = Object.entries(variables).map(([key, variable]) => {
    const value = environment[variable];
    if (!value) throw new Error(`The environment variable ${variable} is not set`);
    return [key, key === 'retentionDays' ? Number(value) : value];
  });
  return Object.fromEntries(values) as Deployment;
}
