import type { Area } from '../../shared/engine/model.ts';
import type { Demonstration } from '../../shared/live/console-data/demonstration.ts';
import type { Installation } from '../../shared/live/outputs.ts';
import { addPartner } from '../../shared/live/partners/admin.ts';
import type { Telemetry } from '../../shared/live/telemetry.ts';
import type { FunctionName } from '../../shared/live/wiring.ts';
import type { Market } from '../../shared/market/config.ts';
import type { Role } from '../../shared/market/firms.ts';
import { type LocalCloud, startCloud } from './cloud.ts';
import { type LocalLambdas, startLambdas } from './lambdas.ts';

/** New York and its surroundings. */
export const DEFAULT_AREA: Area = { south: 40.4, west: -74.4, north: 41.1, east: -73.5 };

/** The whole service on this machine, with one market and its partners. Nothing in it outlives the process. */
export interface Sandbox {
  readonly url: string;
  /** By partner id: `inner` and `outer`, or else each member, `operator` and `outer`. */
  readonly keys: Readonly<Record<string, string>> & { readonly outer: string };
  readonly installation: Installation;
  readonly cloud: LocalCloud;
  readonly lambdas: LocalLambdas;
  stop(): Promise<void>;
}

interface Setup {
  /** Without one, any free port is taken. */
  readonly port?: number;
  /** The Lambdas that the caller runs itself. */
  readonly elsewhere?: readonly FunctionName[];
  readonly members?: readonly string[];
  readonly demo?: Demonstration;
}

export async function startSandbox(market: Market, telemetry: Telemetry, setup: Setup = {}): Promise<Sandbox> {
  const { port, elsewhere, members = [], demo } = setup;
  const cloud = await startCloud([market], telemetry);
  const { services, location } = cloud;
  try {
    const add = async (id: string, role: Role): Promise<[string, string]> => [
      id,
      await addPartner(services, id, { role, markets: [market.name] }),
    ];
    const others = members.length > 0 ? (['operator', 'outer'] as const) : (['inner', 'outer'] as const);
    const added = [...members.map((id) => add(id, 'member')), ...others.map((role) => add(role, role))];
    const keys = Object.fromEntries(await Promise.all(added)) as Sandbox['keys'];
    const lambdas = await startLambdas({ ...services, demo }, port, elsewhere);
    const { url } = lambdas;
    const installation = { ...location, url };
    return { url, keys, installation, cloud, lambdas, stop: () => lambdas.stop().then(cloud.stop) };
  } catch (error) {
    await cloud.stop();
    throw error;
  }
}
