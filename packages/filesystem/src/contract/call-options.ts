/** What all calls take. */
export interface CallOptions {
  /** Ends the call with `ABORTED`. */
  signal?: AbortSignal;
}

/** How a mount over a network deals with faults. */
export interface RetryOptions {
  /** How many more times a request is tried after a fault that may pass. Default 6. */
  retries?: number;
  /** The seconds of silence after which a request counts as stalled. Default 60. */
  timeout?: number;
}
