import type { Backend, WriteRequest } from '../../contract/backend.js';
import { WRITE_ID } from '../../contract/versions.js';
import { randomId } from '../../support/digest.js';
import { PART_LAYOUT } from './attributes.js';
import type { PartLayout } from './part-layout.js';

/** Adds what lets a remote write be recognised after a lost reply, and its parts be verified on download. */
export function marked<Request extends WriteRequest>(
  { capabilities }: Backend,
  request: Request,
  layout?: PartLayout,
): Request {
  if (!capabilities.remote || !capabilities.attributes) return request;
  const metadata = { [WRITE_ID]: randomId(), ...request.metadata };
  const needsLayout = layout && !capabilities.md5OnComplete;
  return { ...request, metadata: needsLayout ? { ...metadata, [PART_LAYOUT]: String(layout) } : metadata };
}
