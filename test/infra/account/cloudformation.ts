import { createServer } from 'node:http';

/** Works out a template's values as CloudFormation would. Whatever it does not know, it refuses. */
export const REGION = 'us-east-1';
const ACCOUNT = '000000000000';

export const arn = (service, resource) => `arn:aws:${service}:${REGION}:${ACCOUNT}:${resource}`;

export const STACK_ID = arn('cloudformation', 'stack/Crossdispatch/1f2e3d4c-0000-11f0-8000-0123456789ab');

const PSEUDO_PARAMETERS = {
  'AWS::Partition': 'aws',
  'AWS::Region': REGION,
  'AWS::AccountId': ACCOUNT,
  'AWS::URLSuffix': 'amazonaws.com',
  'AWS::StackId': STACK_ID,
};

const named = (service, kind) => (id) => ({ Ref: id, Arn: arn(service, kind + id) });

/** By type, what `Ref` and `Fn::GetAtt` give. `property` reads one of the resource's own. */
const ATTRIBUTES = {
  'AWS::ApiGatewayV2::Api': (id) => ({ Ref: id, ApiEndpoint: `https://${id}.execute-api.${REGION}.amazonaws.com` }),
  'AWS::DynamoDB::Table': named('dynamodb', 'table/'),
  'AWS::Events::EventBus': (_, property) => named('events', 'event-bus/')(property('Name')),
  'AWS::Events::Rule': named('events', 'rule/'),
  'AWS::IAM::Role': named('iam', 'role/'),
  'AWS::Lambda::Function': named('lambda', 'function:'),
  'AWS::Logs::LogGroup': (id) => ({ Ref: id, Arn: arn('logs', `log-group:${id}:*`) }),
  'AWS::S3::Bucket': (id) => ({ Ref: id.toLowerCase(), Arn: `arn:aws:s3:::${id.toLowerCase()}` }),
  'AWS::SQS::Queue': (_, property) => {
    const QueueName = property('QueueName');
    return {
      QueueName,
      Ref: `https://sqs.${REGION}.amazonaws.com/${ACCOUNT}/${QueueName}`,
      Arn: arn('sqs', QueueName),
    };
  },
};

export function resolveTemplate({ Resources, Outputs }) {
  function attributesOf(id) {
    const { Type, Properties } = Resources[id];
    return ATTRIBUTES[Type]?.(id, (name) => resolve(Properties[name])) ?? { Ref: id };
  }

  const intrinsics = {
    Ref: (id) => PSEUDO_PARAMETERS[id] ?? attributesOf(id).Ref,
    'Fn::GetAtt': ([id, name]) => attributesOf(id)[name],
    'Fn::Join': ([separator, parts]) => parts.join(separator),
    'Fn::Split': ([separator, text]) => text.split(separator),
    'Fn::Select': ([index, list]) => list[index],
    'Fn::Sub': (text) => text.replace(/\$\{(.+?)\}/g, (_, name) => intrinsics.Ref(name)),
  };

  function resolve(value) {
    if (Array.isArray(value)) return value.map(resolve);
    if (typeof value !== 'object') return value;
    const [key] = Object.keys(value);
    if (key !== 'Ref' && !key?.startsWith('Fn::')) {
      return Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, resolve(inner)]));
    }
    const resolved = intrinsics[key]?.(resolve(value[key]));
    if (resolved === undefined) throw new Error(`Cannot resolve ${JSON.stringify(value)}`);
    return resolved;
  }

  const resources = Object.entries(Resources).map(
    ([id, { Type, DeletionPolicy, UpdateReplacePolicy, Properties }]) => ({
      id,
      type: Type,
      DeletionPolicy,
      UpdateReplacePolicy,
      ...resolve(Properties ?? {}),
      attributes: attributesOf(id),
    }),
  );
  return {
    /** The resources of a type such as SQS::Queue, each with its properties. */
    all: (type) => resources.filter((resource) => resource.type === `AWS::${type}`),
    /** The resource that a `Ref` or an ARN stands for. */
    find: (name) => resources.find(({ attributes }) => attributes.Ref === name || attributes.Arn === name),
    outputs: Object.fromEntries(Object.entries(Outputs).map(([name, { Value }]) => [name, resolve(Value)])),
  };
}

/** Answers `DescribeStacks` with the state that `current` gives. */
export function createCloudFormation(current) {
  return createServer((request, response) => {
    const { status, changedAt, stack } = current();
    const tag = (name, content) => `<${name}>${content}</${name}>`;
    const outputs = Object.values(stack.outputs).map((value) => tag('member', tag('OutputValue', value)));
    const times = ['CreationTime', 'LastUpdatedTime'].map((name) => tag(name, changedAt.toISOString()));
    const described = [tag('StackStatus', status), ...times, tag('Outputs', outputs.join(''))].join('');
    request.resume();
    response.end(tag('DescribeStacksResponse', tag('DescribeStacksResult', tag('Stacks', tag('member', described)))));
  });
}

/** A function's name in the wiring. */
export const nameOf = (lambda) => lambda.Description.replace('crossdispatch ', '');
