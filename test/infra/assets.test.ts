import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { App, Stack } from 'aws-cdk-lib';
import { Annotations, Match, Template } from 'aws-cdk-lib/assertions';
import { expect, it, onTestFinished } from 'vitest';
import { DEFAULT_AREA } from '../../cli/sandbox/sandbox.ts';
import { Crossdispatch } from '../../infra/index.ts';
import { checkTotal } from '../../infra/roads-layer.ts';
import { gridCity, roadsBytes } from '../shared/engine/roads/maps.ts';
import { scratchFolder } from '../support/command.ts';

const folder = scratchFolder();
const bytes = roadsBytes(gridCity(12));

function stackWith(name, content, area = DEFAULT_AREA) {
  const roads = join(folder, `${name}.roads`);
  writeFileSync(roads, content);
  const stack = new Stack(new App({ outdir: join(folder, name) }), 'Own');
  new Crossdispatch(stack, 'Dispatch', { markets: [{ name: 'nyc', area, roads }] });
  return stack;
}

it.each([
  ['cut', bytes.subarray(0, 500), DEFAULT_AREA, /the roads of nyc: .*cut.roads: the file is cut short/],
  ['wrong', 'lat,lon', DEFAULT_AREA, /this is not a roads file/],
  ['elsewhere', bytes, { south: -20, west: 170, north: -10, east: -170 }, /does not cover the market/],
])('refuses the map that is %s', (name, content, area, cause) => {
  expect(() => stackWith(name, content, area)).toThrow(cause);
});

it('refuses maps that a Lambda cannot hold together', () => {
  expect(() => checkTotal(260e6)).toThrow('take 260 MB together');
});

it('ships a map to the two Lambdas that use it, and warns when it covers little', () => {
  const stack = stackWith('small', bytes);
  const lambdas = Object.values(Template.fromStack(stack).findResources('AWS::Lambda::Function'));
  const withMaps = lambdas.map(({ Properties }) => Properties).filter(({ Layers }) => Layers.length === 2);
  expect(withMaps.map(({ Description }) => Description)).toEqual(['crossdispatch query', 'crossdispatch assignment']);
  expect(JSON.stringify(Annotations.fromStack(stack).findWarning('*', Match.anyValue()))).toContain('covers about 1%');
});

it('stages every file so that Lambda can read it, whatever the umask', () => {
  const before = process.umask(0o077);
  onTestFinished(() => void process.umask(before));
  stackWith('private', bytes);
  const out = join(folder, 'private');
  const files = readdirSync(out, { recursive: true }).filter((path) => /^asset\..*\//.test(path));
  expect(files.length).toBeGreaterThan(9);
  expect(files.filter((path) => (statSync(join(out, path)).mode & 0o004) === 0)).toEqual([]);
});
