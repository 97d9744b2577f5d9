/** What all calls take. */
export interface CallOptions {
  /** Ends the call with `ABORTED`. */
  signal?: AbortSignal;
}

/** How a mount over a network deals with faults. */
export interface RetryOptions {
  /** How many times to retry a request after a temporary failure. Default 6. */
  retries?: number;
  /** How many seconds a server may stay silent before the request times out. Default 60. */
  timeout?: number;
}
