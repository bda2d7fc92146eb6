/** Batches, results and webhooks get a thread of their own, so that a busy market does not hold up the API. */
import { workerData } from 'node:worker_threads';
import { servicesFor } from '../../shared/live/services.ts';
import { BATCH_LAMBDAS, invokerFor, runTriggers } from './lambdas.ts';
import { terminalTelemetry } from './terminal.ts';

const services = servicesFor(workerData, terminalTelemetry());
await runTriggers(services, BATCH_LAMBDAS, invokerFor(services), new AbortController().signal);
