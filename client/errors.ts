import type { Problem } from './api.ts';

/** What every error of the client extends. A call that was aborted throws its signal's reason instead. */
export class CrossdispatchError extends Error {
  override readonly name: string = 'CrossdispatchError';
}

/** The API, or a gateway in front of it, answered with an error. */
export class ApiError extends CrossdispatchError {
  override readonly name = 'ApiError';
  readonly status: number;
  /** What to switch on. It is absent if the answer came from a gateway or a proxy, and not from the service. */
  readonly code: Problem['code'] | undefined;
  readonly detail: string;
  /** The fields that were refused. If the call was given an array, `index` tells which item each is in. */
  readonly errors: NonNullable<Problem['errors']>;
  /** The seconds that the answer asked the caller to wait, if it did. */
  readonly retryAfter: number | undefined;

  constructor(answer: Pick<ApiError, 'status' | 'detail'> & Partial<Pick<ApiError, 'code' | 'errors' | 'retryAfter'>>) {
    super(`The API answered ${answer.status}: ${answer.detail}`);
    this.status = answer.status;
    this.code = answer.code;
    this.detail = answer.detail;
    this.errors = answer.errors ?? [];
    this.retryAfter = answer.retryAfter;
  }
}

/** No whole answer came, so the request may or may not have been stored. */
export class ConnectionError extends CrossdispatchError {
  override readonly name = 'ConnectionError';
}

/** A webhook's delivery was not signed with the secret, or was signed too long ago. */
export class SignatureError extends CrossdispatchError {
  override readonly name = 'SignatureError';
}
