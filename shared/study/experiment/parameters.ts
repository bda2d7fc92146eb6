import type { Settings } from '../../engine/settings.ts';
import type { FleetSizes } from '../fleet/options.ts';
import type { Workload } from '../replay/synthetic.ts';

/** What one point of a sweep changes. */
export type Change = Partial<Workload & Settings & FleetSizes & { cars: number }>;

/** Workers who appear once, a fleet with its partner, or the firms of an exchange. */
export type Kind = 'appearances' | 'fleet' | 'firms';

export interface Parameter {
  /** Names the plot's horizontal axis. */
  readonly label: string;
  /** The fields that a value sets. A value for two fields is two numbers with a colon between them. */
  readonly fields: readonly (keyof Change)[];
  /** The usual values. Those of a number of cars are multiples of the number that was given. */
  readonly values: string;
  /** The kinds of replay that it belongs to, if not to all. */
  readonly only?: readonly Kind[];
  readonly countsCars?: boolean;
}

/** The paper's Table IV in the order of its Figures 5 to 11, the two that it does not plot, and our own. */
const declared = {
  tasks: {
    label: 'Tasks',
    fields: ['tasks'],
    values: '500,1000,2500,5000,10000,20000,50000,100000',
    only: ['appearances'],
  },
  workers: {
    label: 'Workers',
    fields: ['workers'],
    values: '100,200,500,1000,2500,5000,10000,20000',
    only: ['appearances'],
  },
  radius: { label: 'Radius (km)', fields: ['radius'], values: '1,1.5,2,2.5,3' },
  'unit-cost': { label: 'Unit cost', fields: ['unitCost'], values: '1,2,3,4,5' },
  'batch-seconds': { label: 'Batch seconds', fields: ['batchSeconds'], values: '10,20,40,80,160' },
  'batch-size': { label: 'Batch size', fields: ['batchSize'], values: '25,50,100,200,400' },
  prices: {
    label: 'Prices (alpha:beta)',
    fields: ['alpha', 'beta'],
    values: '0.4:0.4,0.5:0.3,0.6:0.2,0.7:0.2,0.8:0',
    only: ['appearances', 'fleet'],
  },
  deadline: { label: 'Task deadline (s)', fields: ['taskDuration'], values: '40,60,80,100,120' },
  'mean-reward': { label: 'Mean reward', fields: ['meanReward'], values: '2,5,10,20,50', only: ['appearances'] },
  'max-hold': {
    label: 'Longest hold (s)',
    fields: ['maxHold'],
    values: '0,20,40,80,160',
    only: ['appearances', 'fleet'],
  },
  'inner-fleet': {
    label: 'Inner cars',
    fields: ['innerFleet'],
    values: '0.5,0.75,1,1.5,2,3',
    only: ['fleet'],
    countsCars: true,
  },
  'outer-fleet': {
    label: 'Outer cars',
    fields: ['outerFleet'],
    values: '0,0.5,1,2,3',
    only: ['fleet'],
    countsCars: true,
  },
  cars: {
    label: 'Cars of all firms',
    fields: ['cars'],
    values: '0.5,0.75,1,1.5,2,3',
    only: ['firms'],
    countsCars: true,
  },
  'pay-share': { label: 'Pay share', fields: ['payShare'], values: '0.6,0.7,0.8,0.9,1', only: ['fleet', 'firms'] },
} as const satisfies Record<string, Parameter>;

export type ParameterName = keyof typeof declared;

export const parameters: Readonly<Record<ParameterName, Parameter>> = declared;

export const parameterNames = Object.keys(parameters) as ParameterName[];

export function appliesTo(kind: Kind, name: ParameterName): boolean {
  return parameters[name].only?.includes(kind) ?? true;
}
