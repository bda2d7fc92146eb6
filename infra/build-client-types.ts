/**
 * `npm run client:types`: writes the schemas of the partner API out as the plain types of `client/api.ts`. Types that
 * were inferred from the routes would make a partner's compiler load the whole server's, and would lose their comments.
 */
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openApiDocument } from '../shared/live/api/openapi.ts';
import { routes } from '../shared/live/api/routes/index.ts';

const root = join(import.meta.dirname, '..');
export const CLIENT_TYPES_FILE = join(root, 'client/api.ts');

/** The parts of OpenAPI that our document uses. */
interface Schema {
  $ref?: string;
  type?: string | string[];
  description?: string;
  enum?: unknown[];
  oneOf?: Schema[];
  anyOf?: Schema[];
  allOf?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | boolean;
}

type Content = { content: Record<string, { schema: Schema }> };

interface Operation {
  operationId: string;
  parameters?: { in: string; name: string; required: boolean; schema: Schema }[];
  requestBody?: Content;
  responses: Record<string, Content>;
}

interface Document {
  components: { schemas: Record<string, Schema> };
  paths: Record<string, Record<string, Operation>>;
}

export function clientTypes(): string {
  const { components, paths } = openApiDocument(routes) as Document;
  const operations = Object.values(paths).flatMap((methods) => Object.values(methods));
  const byName = objectOf(operations.map((operation) => [operation.operationId, partsOf(operation)]));
  const named = Object.entries({ Routes: byName, ...components.schemas }).map(([name, schema]) => {
    const declared = schema.properties ? `interface ${name}` : `type ${name} =`;
    return `${commentOn(schema)}export ${declared} ${typeOf(schema)}`;
  });
  const source = ["// `npm run client:types` writes this file from the server's schemas. Do not edit it.", ...named];
  const biome = [join(root, 'node_modules/@biomejs/biome/bin/biome'), 'format', '--stdin-file-path', CLIENT_TYPES_FILE];
  return execFileSync(process.execPath, biome, { cwd: root, input: source.join('\n\n'), encoding: 'utf8' });
}

function partsOf({ parameters = [], requestBody, responses }: Operation): Schema {
  const inQuery = parameters.filter((parameter) => parameter.in === 'query');
  const query = {
    ...objectOf(inQuery.map(({ name, schema }) => [name, schema])),
    required: inQuery.filter(({ required }) => required).map(({ name }) => name),
  };
  const jsonIn = (part?: Content): Schema | undefined => part?.content['application/json']?.schema;
  const parts = {
    query: inQuery.length > 0 ? query : undefined,
    body: jsonIn(requestBody),
    answer: jsonIn(responses[200] ?? responses[202]),
  };
  return objectOf(Object.entries(parts).filter((part): part is [string, Schema] => part[1] !== undefined));
}

function objectOf(fields: [string, Schema][]): Schema {
  return { type: 'object', properties: Object.fromEntries(fields), required: fields.map(([name]) => name) };
}

function typeOf(schema: Schema): string {
  const { $ref, type, allOf, items } = schema;
  const choices = schema.oneOf ?? schema.anyOf;
  if ($ref) return $ref.split('/').at(-1)!;
  if (allOf) return allOf.map((part) => `(${typeOf(part)})`).join(' & ');
  if (choices) return choices.map(typeOf).join(' | ');
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(' | ');
  if (Array.isArray(type)) return type.map((one) => typeOf({ ...schema, type: one })).join(' | ');
  if (type === 'array') return `readonly (${typeOf(items ?? {})})[]`;
  if (type === 'object') return objectTypeOf(schema);
  return type === 'integer' ? 'number' : (type ?? 'unknown');
}

function objectTypeOf({ properties = {}, required = [], additionalProperties: others }: Schema): string {
  const fields = Object.entries(properties).map(
    ([name, field]) =>
      `${commentOn(field)}${JSON.stringify(name)}${required.includes(name) ? '' : '?'}: ${typeOf(field)};`,
  );
  if (fields.length > 0) return `{\n${fields.join('\n')}\n}`;
  return `Record<string, ${typeof others === 'object' ? typeOf(others) : others ? 'unknown' : 'never'}>`;
}

const commentOn = ({ description }: Schema): string => (description ? `/** ${description} */\n` : '');

if (import.meta.main) writeFileSync(CLIENT_TYPES_FILE, clientTypes());
