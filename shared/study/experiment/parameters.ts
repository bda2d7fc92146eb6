import type { Settings } from '../../engine/settings.ts';
import type { Workload } from '../replay/synthetic.ts';

/** What one point of a sweep changes. */
export type Change = Partial<Workload & Settings>;

export interface Parameter {
  /** Names the plot's horizontal axis. */
  readonly label: string;
  /** The fields that a value sets. A value for two fields is two numbers with a colon between them. */
  readonly fields: readonly (keyof Change)[];
  readonly values: string;
}

/** The paper's Table IV in the order of its Figures 5 to 11, the two that it does not plot, and our own holding. */
export const parameters = {
  tasks: { label: 'Tasks', fields: ['tasks'], values: '500,1000,2500,5000,10000,20000,50000,100000' },
  workers: { label: 'Workers', fields: ['workers'], values: '100,200,500,1000,2500,5000,10000,20000' },
  radius: { label: 'Radius (km)', fields: ['radius'], values: '1,1.5,2,2.5,3' },
  'unit-cost': { label: 'Unit cost', fields: ['unitCost'], values: '1,2,3,4,5' },
  'batch-seconds': { label: 'Batch seconds', fields: ['batchSeconds'], values: '10,20,40,80,160' },
  'batch-size': { label: 'Batch size', fields: ['batchSize'], values: '25,50,100,200,400' },
  prices: { label: 'Prices (alpha:beta)', fields: ['alpha', 'beta'], values: '0.4:0.4,0.5:0.3,0.6:0.2,0.7:0.2,0.8:0' },
  deadline: { label: 'Task deadline (s)', fields: ['taskDuration'], values: '40,60,80,100,120' },
  'mean-reward': { label: 'Mean reward', fields: ['meanReward'], values: '2,5,10,20,50' },
  'max-hold': { label: 'Longest hold (s)', fields: ['maxHold'], values: '0,20,40,80,160' },
} as const satisfies Record<string, Parameter>;

export type ParameterName = keyof typeof parameters;

export const parameterNames = Object.keys(parameters) as ParameterName[];
