import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { App, NestedStack, Stack } from 'aws-cdk-lib';
import { afterAll, describe, expect, it } from 'vitest';
import { z } from 'zod';
import { DEFAULT_AREA } from '../../cli/sandbox/sandbox.ts';
import { Crossdispatch } from '../../infra/index.ts';
import { parseProps, stackFields } from '../../infra/settings.ts';
import { settingFields } from '../../shared/engine/settings.ts';
import { marketFields } from '../../shared/market/config.ts';
import { cdkJson, ROOT, synthesize } from './synthesize.ts';

const nyc = { name: 'nyc', area: DEFAULT_AREA };
const folder = mkdtempSync(join(tmpdir(), 'crossdispatch-'));
afterAll(() => rmSync(folder, { recursive: true }));

describe('cdk.json', () => {
  it("declares the sandbox's market, in which offers need an answer and only confirmed work is paid", () => {
    const terms = { acceptTimeout: 30, unconfirmed: 'void', stallTimeout: 180, planAhead: true };
    expect(cdkJson.context.markets).toEqual([{ ...nyc, ...terms }]);
  });

  it("keeps a ride from a month's first day adjustable for six weeks after the month has closed", () => {
    expect(cdkJson.context.retentionDays).toBeGreaterThanOrEqual(31 + 42);
  });

  it('is refused in one line when a market is wrong', async () => {
    await expect(synthesize(folder, { markets: [{ ...nyc, alpha: 0.8 }] })).rejects.toMatchObject({
      code: 1,
      stderr:
        'error: cdk.json or --context: markets[0].beta: alpha and beta must add up to 1 or less, and are 0.8 and 0.3\n',
    });
  });
});

describe('the construct', () => {
  it.each([
    [{ concurency: 4 }, /"concurency"; the settings are markets, retentionDays, concurrency/],
    [{ concurrency: 1 }, /^concurrency: .*>=2/],
    [{ retentionDays: 7 }, /^retentionDays: .*>=15/],
    [{ alarmEmail: 'operator' }, /^alarmEmail: /],
    [{ markets: [] }, /^markets: /],
    [{ markets: [nyc, nyc] }, /"nyc" is declared twice/],
  ])('refuses %j', (props, message) => {
    expect(() => parseProps({ markets: [nyc], ...props })).toThrow(message);
  });

  function resourcesOf(props) {
    const stack = new Stack(new App({ outdir: mkdtempSync(join(folder, 'app-')) }), 'Own');
    new Crossdispatch(stack, 'Dispatch', props);
    return stack.node.root.synth({ skipValidation: true }).getStackByName('Own').template.Resources;
  }
  const before = resourcesOf({ markets: [nyc] });
  const typesChangedBy = (props) => {
    const after = resourcesOf(props);
    expect(Object.keys(after)).toEqual(Object.keys(before));
    const changed = Object.keys(before).filter((id) => JSON.stringify(before[id]) !== JSON.stringify(after[id]));
    return [...new Set(changed.map((id) => before[id].Type))];
  };

  it("touches no queue or store when a market's algorithm and prices change", () => {
    const markets = [{ ...nyc, algorithm: 'ucb', alpha: 0.6 }];
    expect(typesChangedBy({ markets })).toEqual(['AWS::Lambda::LayerVersion']);
  });

  it('hands its limits to the pollers and the gateway', () => {
    expect(typesChangedBy({ markets: [nyc], concurrency: 20, requestsPerSecond: 50 })).toEqual([
      'AWS::Lambda::EventSourceMapping',
      'AWS::ApiGatewayV2::Stage',
    ]);
  });

  it('lets the ticker watch the top-level stack that it is nested in', () => {
    const root = new Stack(new App({ outdir: mkdtempSync(join(folder, 'app-')) }), 'Root');
    const nested = new NestedStack(root, 'Inner');
    new Crossdispatch(nested, 'Dispatch', { markets: [nyc] });
    const { directory } = root.node.root.synth({ skipValidation: true });
    const template = readFileSync(join(directory, nested.templateFile), 'utf8');
    expect(template).toContain(':stack/Root/*');
  });

  it('refuses to share a stack with another', () => {
    const stack = new Stack(new App({ outdir: folder }), 'Own');
    new Crossdispatch(stack, 'First', { markets: [nyc] });
    expect(() => new Crossdispatch(stack, 'Second', { markets: [nyc] })).toThrow('a stack can hold one');
  });
});

describe('docs/deploying.md', () => {
  function rowOf([name, field]) {
    const { default: value, description, minimum, exclusiveMinimum, maximum } = z.toJSONSchema(field);
    const low = exclusiveMinimum === undefined ? minimum : `above ${exclusiveMinimum}`;
    const isCapped = maximum !== undefined && maximum < Number.MAX_SAFE_INTEGER;
    const range = isCapped
      ? `${low}${typeof low === 'number' ? '' : ', up'} to ${maximum}`
      : typeof low === 'number'
        ? `${low} or more`
        : (low ?? '');
    return `| \`${name}\` | ${value === undefined ? 'none' : `\`${value}\``} | ${range} | ${description} |`;
  }

  it.each([
    ['Market settings', { ...marketFields, ...settingFields }],
    ['Stack settings', stackFields],
  ])('has the table "%s" as the code declares it', (heading, fields) => {
    const section = readFileSync(join(ROOT, 'docs/deploying.md'), 'utf8').split(`# ${heading}\n`)[1].split('\n#')[0];
    expect(section.match(/^\| `.*/gm)?.join('\n')).toBe(Object.entries(fields).map(rowOf).join('\n'));
  });
});
