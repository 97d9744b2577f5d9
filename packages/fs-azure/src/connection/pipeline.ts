interface Request {
  url: string;
  method: string;
  headers: { toJSON(): Record<string, string> };
  body?: unknown;
  abortSignal?: AbortSignal;
}

/** A step of the SDK's way from a call to the network. */
export interface Policy {
  name: string;
  sendRequest(request: Request, next: (request: Request) => unknown): unknown;
}

interface Internals {
  storageClientContext: {
    pipeline: { getOrderedPolicies(): Policy[]; addPolicy(policy: Policy, options: { afterPhase: string }): void };
  };
}

/** The SDK has no public way to add one to a client. Clients that come from the same one share it. */
export function addPolicy(client: object, policy: Policy, afterPhase: 'Serialize' | 'Sign'): void {
  const { pipeline } = (client as Internals).storageClientContext;
  if (!pipeline.getOrderedPolicies().includes(policy)) pipeline.addPolicy(policy, { afterPhase });
}
