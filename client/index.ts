/** `crossdispatch/client`. It runs wherever `fetch` does, and loads nothing of the server but its limits. */
export type {
  Answer,
  Assignment,
  Event as MarketEvent,
  Market,
  NewTask,
  Queued,
  Routes,
  Statement,
  Task,
  Worker,
  WorkerReport as PositionUpdate,
} from './api.ts';
export { Client } from './client.ts';
export { ApiError, ConnectionError, CrossdispatchError, SignatureError } from './errors.ts';
export type { FollowOptions } from './follow.ts';
export type { CallOptions, ClientOptions, GatherOptions } from './options.ts';
