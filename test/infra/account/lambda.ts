import { fork } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { nameOf, REGION } from './cloudformation.ts';

/**
 * Starts a function from its asset, with its own environment and what Lambda adds to every one. In a deploy, its
 * configuration and its code can be those of different releases.
 */
export function startLambda(id, { configuration, code }, endpoint) {
  const { stack, assetFolder } = configuration;
  const lambda = stack.find(id);
  // Lambda unpacks all of a function's layers into /opt.
  const opt = `${assetFolder(lambda.Code)}-${nameOf(lambda)}-opt`;
  for (const ref of existsSync(opt) ? [] : lambda.Layers)
    cpSync(assetFolder(stack.find(ref).Content), opt, { recursive: true });
  const variables = Object.entries(lambda.Environment.Variables);
  const env = {
    ...Object.fromEntries(variables.map(([name, value]) => [name, value.replace(/^\/opt\//, `${opt}/`)])),
    AWS_REGION: REGION,
    AWS_ACCESS_KEY_ID: nameOf(lambda),
    AWS_SECRET_ACCESS_KEY: 'local',
    AWS_ENDPOINT_URL: endpoint,
    AWS_EC2_METADATA_DISABLED: 'true',
  };
  const [file, exported] = lambda.Handler.split('.');
  const cwd = code.assetFolder(code.stack.find(id).Code);
  const args = [pathToFileURL(join(cwd, `${file}.mjs`)).href, exported, lambda.Timeout];
  const child = fork(join(import.meta.dirname, 'runtime.ts'), args, { cwd, env, execArgv: [], silent: true });

  const log = [];
  for (const input of [child.stdout, child.stderr]) createInterface({ input }).on('line', (line) => log.push(line));
  const answers = new EventEmitter();
  child.on('message', (answer) => answers.emit(answer.id, answer));
  const exited = once(child, 'close').then(() => [{ error: `${nameOf(lambda)} exited:\n${log.join('\n')}` }]);

  let invocations = 0;
  return {
    name: nameOf(lambda),
    log,
    async invoke(event) {
      const id = String(++invocations);
      // If the process is gone, `exited` says why.
      child.send({ id, event }, () => {});
      const [{ result, error }] = await Promise.race([once(answers, id), exited]);
      if (error) throw new Error(error);
      return result;
    },
    stop() {
      child.kill();
      return exited;
    },
  };
}

/** What Lambda itself does with a function's role. No emulator sees these calls. */
export function callsByLambdaItself(stack) {
  return stack.all('Lambda::Function').flatMap((lambda) => {
    const on = (resource, ...actions) => actions.map((action) => ({ lambda: nameOf(lambda), action, resource }));
    const stream = stack.find(lambda.LoggingConfig.LogGroup).attributes.Arn.replace('*', 'log-stream:1');
    const polled = stack.all('Lambda::EventSourceMapping').filter(({ FunctionName }) => FunctionName === lambda.id);
    return [
      ...on(stream, 'logs:CreateLogStream', 'logs:PutLogEvents'),
      ...polled.flatMap(({ EventSourceArn }) =>
        on(EventSourceArn, 'sqs:ReceiveMessage', 'sqs:DeleteMessage', 'sqs:GetQueueAttributes'),
      ),
      ...(lambda.DeadLetterConfig ? on(lambda.DeadLetterConfig.TargetArn, 'sqs:SendMessage') : []),
    ];
  });
}
