/** All that sets one vehicle apart from another. The other files in this folder read OpenStreetMap's tags by it. */

import { type Access, LOCAL, OPEN, PRIVATE } from '../../../engine/roads/tables.ts';

export interface Vehicle {
  /** Its names in OpenStreetMap's hierarchy of access tags, from the narrowest. The first that is tagged decides. */
  readonly modes: readonly string[];
  /** In metres. */
  readonly width: number;
  /** In km/h. */
  readonly topSpeed: number;
  /** Whether it may use motorways where no tag says so. Only a vehicle without a motor fits between bollards. */
  readonly hasMotor: boolean;
  /** The kinds of path that it may use where no tag says so. */
  readonly paths: Readonly<Record<string, Access>>;
  /** The tags of the special lanes that it may use, which can run against a one-way street. */
  readonly lanes: readonly string[];
}

const MOTOR = ['motor_vehicle', 'vehicle'];
const CAR: Vehicle = {
  modes: ['motorcar', ...MOTOR],
  width: 1.8,
  topSpeed: Infinity,
  hasMotor: true,
  paths: { track: PRIVATE },
  lanes: [],
};

export const VEHICLES = {
  car: CAR,
  taxi: { ...CAR, modes: ['taxi', 'psv', ...CAR.modes], lanes: ['busway'] },
  motorcycle: { ...CAR, modes: ['motorcycle', ...MOTOR], width: 0.9 },
  bicycle: {
    modes: ['bicycle', 'vehicle'],
    width: 0.5,
    topSpeed: 16,
    hasMotor: false,
    paths: { cycleway: OPEN, path: OPEN, track: OPEN, pedestrian: LOCAL },
    lanes: ['cycleway'],
  },
} as const satisfies Record<string, Vehicle>;

export type VehicleName = keyof typeof VEHICLES;
