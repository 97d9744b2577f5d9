import { flagKey, type SectionContext, textKey } from '../../contract/configuration.js';
import type { Filesystem } from '../filesystem.js';
import type { TraceOptions } from './traceable.js';

/** An fstab's `telemetry` key. */
export const TELEMETRY = {
  type: 'object',
  properties: {
    enabled: flagKey('Trace every mount of this fstab.'),
    telemetry_service_id: textKey('A service with a tracer and a meter. Default: the global providers.'),
    clock_service_id: textKey('A service whose now() gives a Date. Default: the system clock.'),
    options: {
      type: 'object',
      properties: {
        trace_streams: flagKey('Give reads and writes a span. Default true.'),
        collect_metrics: flagKey('Record metrics. Default true.'),
      },
    },
  },
} as const;

/** What an fstab's mounts are to be wrapped in, or `undefined` if its telemetry is off. */
export function tracingOf(
  values: unknown,
  path: string,
  context: SectionContext,
): ((filesystem: Filesystem) => Promise<Filesystem>) | undefined {
  const settings = context.withVariables(values, TELEMETRY, path);
  if (!settings?.enabled) return undefined;
  // An id that names no service falls back to the globals, so that a file written for Symfony loads.
  const { tracer, meter } = (context.services[settings.telemetry_service_id ?? ''] ?? {}) as TraceOptions;
  const clock = context.services[settings.clock_service_id ?? ''] as TraceOptions['clock'];
  const { trace_streams: traceStreams, collect_metrics: collectMetrics } = settings.options ?? {};
  return async (filesystem) =>
    (await import('./traceable.js')).traceable(filesystem, { tracer, meter, clock, traceStreams, collectMetrics });
}
