import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { routeKeyOf } from '../../shared/live/api/route.ts';
import { routes } from '../../shared/live/api/routes/index.ts';
import { METRIC_NAMESPACE } from '../../shared/live/telemetry.ts';
import { functionNames, REPLAY_FINISHED } from '../../shared/live/wiring.ts';
import { gridCity, roadsBytes } from '../shared/engine/roads/maps.ts';
import { deploy, releaseOf } from './account/deploy.ts';
import { denied, grantsIn } from './account/iam.ts';
import { EXCHANGE } from './exchange-flow.ts';
import { FLOW_SETTINGS, runFlow } from './flow.ts';
import { cdkJson, synthesize } from './synthesize.ts';

describe("the synthesized bundles, run with only their template's environment", () => {
  // Outside the checkout, where a bundle can find no node_modules to lean on.
  const folder = mkdtempSync(join(tmpdir(), 'crossdispatch-'));
  let deployed: Awaited<ReturnType<typeof deploy>>;
  let secrets: string[];
  const logLines = () => deployed.lambdas.flatMap(({ log }) => log);

  beforeAll(async () => {
    const roads = join(folder, 'midtown.roads');
    writeFileSync(roads, roadsBytes(gridCity(12)));
    const oneWay = { ...cdkJson.context.markets[0], ...FLOW_SETTINGS, roads };
    const markets = [oneWay, { ...oneWay, name: EXCHANGE, exchange: true }];
    deployed = await deploy(releaseOf(await synthesize(folder, { markets })));
    try {
      secrets = await runFlow(deployed);
    } catch (error) {
      console.error(logLines().join('\n'));
      throw error;
    } finally {
      await deployed.stop();
    }
  }, 400_000);
  afterAll(() => rmSync(folder, { recursive: true }));

  it('are reached on every route, or test/infra/flow.ts needs another step', () => {
    expect([...deployed.routeKeys].sort()).toEqual([...routes.map(routeKeyOf), '$default'].sort());
  });

  it('are all invoked, or test/infra/flow.ts needs another step', () => {
    expect(new Set(deployed.lambdas.map(({ name }) => name))).toEqual(new Set(functionNames));
  });

  it('make only calls that their own roles allow', () => {
    expect(denied(grantsIn(deployed.stack), deployed.calls)).toEqual([]);
  });

  it('are denied a call when any one grant is removed, so no grant is spare', () => {
    const grants = grantsIn(deployed.stack);
    const without = (removed) => grants.filter((grant) => grant !== removed);
    const allowed = deployed.calls.filter((call) => denied(grants, [call]).length === 0);
    const callsOf = ({ lambda, action }) => allowed.filter((call) => call.lambda === lambda && call.action === action);
    expect(grants.filter((grant) => denied(without(grant), callsOf(grant)).length === 0)).toEqual([]);
  });

  it("cannot commit once the assignment role loses its grant to write a market's head", () => {
    const writesHeads = ({ action, leadingKey }) => action === 'dynamodb:UpdateItem' && leadingKey === 'head#*';
    const others = grantsIn(deployed.stack).filter((grant) => !writesHeads(grant));
    expect(denied(others, deployed.calls)).toContainEqual(
      expect.objectContaining({ lambda: 'assignment', action: 'dynamodb:UpdateItem', leadingKeys: ['head#nyc'] }),
    );
  });

  it("publish only events that a rule takes or that are the operator's, and something for every rule", () => {
    const { published, stack } = deployed;
    const untaken = published.filter(({ rules }) => rules.length === 0);
    expect(new Set(untaken.map(({ event }) => event['detail-type']))).toEqual(new Set([REPLAY_FINISHED]));
    const rules = stack.all('Events::Rule').filter(({ EventPattern }) => EventPattern);
    expect(new Set(published.flatMap(({ rules }) => rules))).toEqual(new Set(rules.map(({ id }) => id)));
  });

  it('log only JSON, with no key or secret in it', () => {
    for (const line of logLines()) expect(() => JSON.parse(line), line).not.toThrow();
    for (const secret of secrets) expect(logLines().join()).not.toContain(secret);
  });

  it('log no error but the two that the flow provokes', () => {
    const errors = logLines().flatMap((line) => (line.includes('"level":"ERROR"') ? JSON.parse(line).message : []));
    expect(errors.sort()).toEqual([expect.stringMatching(/webhook was given up/), expect.stringMatching(/set aside/)]);
  });

  it('report every metric that an alarm or the dashboard reads, under the same dimensions', () => {
    const identify = (name, dimensions) => `${name} ${dimensions.map((pair) => pair.join('=')).sort()}`;
    const reported = logLines()
      .map((line) => JSON.parse(line))
      .flatMap((entry) =>
        (entry._aws?.CloudWatchMetrics ?? [])
          .filter(({ Namespace }) => Namespace === METRIC_NAMESPACE)
          .flatMap(({ Metrics, Dimensions: [names] }) =>
            Metrics.map(({ Name }) =>
              identify(
                Name,
                names.map((name) => [name, entry[name]]),
              ),
            ),
          ),
      );

    const { stack } = deployed;
    const alarmed = stack
      .all('CloudWatch::Alarm')
      .filter(({ Namespace }) => Namespace === METRIC_NAMESPACE)
      .map(({ MetricName, Dimensions }) =>
        identify(
          MetricName,
          Dimensions.map(({ Name, Value }) => [Name, Value]),
        ),
      );
    const graphed = JSON.parse(stack.all('CloudWatch::Dashboard')[0].DashboardBody)
      .widgets.flatMap(({ properties }) => properties.metrics)
      .filter(([namespace]) => namespace === METRIC_NAMESPACE)
      .map(([, name, ...rest]) => identify(name, [rest.slice(0, 2), rest.slice(2, 4)]));
    expect(new Set([...alarmed, ...graphed])).toEqual(new Set(reported));
  });
});
