import type * as OpenTelemetry from '@opentelemetry/api';
import type { Attributes, Counter, Histogram, Meter, Tracer } from '@opentelemetry/api';
import { FilesystemError } from '../../contract/errors.js';
import type { Observer } from '../../contract/observer.js';
import { type OptionKinds, requireOptions } from '../../support/check-options.js';
import { derived, type Filesystem } from '../filesystem.js';

/** Options of `traceable`. */
export interface TraceOptions {
  /** Default: the global provider's. */
  tracer?: Tracer;
  /** Default: the global provider's. */
  meter?: Meter;
  /** Gives the times of spans. Default: the tracer's own clock. */
  clock?: { now(): Date };
  /** False leaves out the spans of reads and writes. Default true. */
  traceStreams?: boolean;
  /** Default true. */
  collectMetrics?: boolean;
}

const TRACE_OPTIONS: OptionKinds<TraceOptions> = {
  tracer: 'object',
  meter: 'object',
  clock: 'checked',
  traceStreams: 'boolean',
  collectMetrics: 'boolean',
};

const SCOPE = 'crossmount';
const STREAMS = new Set(['read', 'write', 'append']);
const DURATION_BUCKETS = [0.001, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300];

/** Loaded on first use: an import would cost every program that never traces 35 ms. */
const loadApi = (): typeof OpenTelemetry =>
  process.getBuiltinModule('node:module').createRequire(import.meta.url)('@opentelemetry/api') as typeof OpenTelemetry;

/**
 * The same filesystem, with an OpenTelemetry span and metrics for each operation.
 *
 * @example
 * ```ts
 * const files = new FilesystemTable().mount('s3', traceable(s3Filesystem(), { traceStreams: false }));
 * ```
 */
export function traceable(filesystem: Filesystem, options: TraceOptions = {}): Filesystem {
  requireOptions('traceable', options, TRACE_OPTIONS);
  return derived(filesystem, { observer: observerFor(options) });
}

function observerFor({ tracer, meter, clock, traceStreams = true, collectMetrics = true }: TraceOptions): Observer {
  const { context, metrics, SpanStatusCode, trace } = loadApi();
  return (operation, path) => {
    const started = performance.now();
    const attributes: Attributes = { 'filesystem.operation': operation, 'filesystem.protocol': path.protocol };
    const span =
      traceStreams || !STREAMS.has(operation)
        ? (tracer ?? trace.getTracer(SCOPE)).startSpan(`filesystem.${operation}`, {
            attributes: { ...attributes, 'filesystem.uri': path.uri },
            startTime: clock?.now(),
          })
        : undefined;
    const active = span && trace.setSpan(context.active(), span);
    let bytes = 0;

    return {
      within: (work) => (active ? context.with(active, work) : work()),
      addBytes: (count) => void (bytes += count),
      retried(error, attempt) {
        const type = error instanceof FilesystemError ? error.code : error.name;
        span?.addEvent('retry', { 'retry.attempt': attempt, 'error.type': type, 'exception.message': error.message });
      },
      end(error) {
        span?.setAttribute('filesystem.bytes', bytes);
        if (error) {
          span?.setAttribute('error.type', error.code);
          span?.setStatus({ code: SpanStatusCode.ERROR, message: error.message });
          span?.recordException(error);
        }
        span?.end(clock?.now());
        if (!collectMetrics) return;
        // The global meter has no proxy, so it is asked for anew in case a provider was registered since.
        const instruments = instrumentsOf(meter ?? metrics.getMeter(SCOPE));
        const outcome = error ? { ...attributes, 'error.type': error.code } : attributes;
        instruments.operations.add(1, outcome);
        instruments.duration.record((performance.now() - started) / 1000, outcome);
        if (STREAMS.has(operation))
          instruments[operation === 'read' ? 'read' : 'written'].add(bytes, { 'filesystem.protocol': path.protocol });
      },
    };
  };
}

const instrumentsByMeter = new WeakMap<Meter, ReturnType<typeof createInstruments>>();

function instrumentsOf(meter: Meter): ReturnType<typeof createInstruments> {
  const instruments = instrumentsByMeter.get(meter) ?? createInstruments(meter);
  instrumentsByMeter.set(meter, instruments);
  return instruments;
}

function createInstruments(meter: Meter): Record<'operations' | 'read' | 'written', Counter> & { duration: Histogram } {
  return {
    operations: meter.createCounter('filesystem.operations', {
      unit: '{operation}',
      description: 'Operations that have ended',
    }),
    read: meter.createCounter('filesystem.bytes.read', { unit: 'By', description: 'Bytes read from files' }),
    written: meter.createCounter('filesystem.bytes.written', { unit: 'By', description: 'Bytes written to files' }),
    duration: meter.createHistogram('filesystem.operation.duration', {
      unit: 's',
      description: 'How long operations took',
      advice: { explicitBucketBoundaries: DURATION_BUCKETS },
    }),
  };
}
