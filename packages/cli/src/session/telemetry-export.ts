import { sleep } from '@crossmount/filesystem/support';
import { type Context, context, metrics, propagation, ROOT_CONTEXT, SpanStatusCode, trace } from '@opentelemetry/api';

/** How long the command waits for the collector at its end, unless OTEL_EXPORTER_OTLP_TIMEOUT says otherwise. */
const FLUSH_TIMEOUT = 1000;

const PEERS = ['sdk-trace-base', 'sdk-metrics', 'resources', 'core', 'context-async-hooks'];

/** The export of one run of the command. */
export interface Export {
  /** Ends the span and flushes. It never fails, and gives up on a collector that does not answer. */
  end(exitCode: number): Promise<void>;
}

const isExported = (signal: 'TRACES' | 'METRICS'): boolean =>
  Boolean(process.env[`OTEL_EXPORTER_OTLP_${signal}_ENDPOINT`] || process.env.OTEL_EXPORTER_OTLP_ENDPOINT) &&
  process.env[`OTEL_${signal}_EXPORTER`] !== 'none';

/** Starts exporting over OTLP, as the standard variables say. What keeps it from doing so is a warning. */
export async function startExport(
  name: string,
  version: string,
  warn: (message: string) => void,
): Promise<Export | undefined> {
  const protocol = process.env.OTEL_EXPORTER_OTLP_PROTOCOL || 'http/protobuf';
  if (protocol !== 'http/protobuf' && protocol !== 'http/json') {
    warn('Telemetry is not exported: OTEL_EXPORTER_OTLP_PROTOCOL must be http/protobuf or http/json');
    return undefined;
  }
  const asJson = protocol === 'http/json';
  const sdk = await Promise.all([
    import('@opentelemetry/sdk-trace-base'),
    import('@opentelemetry/sdk-metrics'),
    import('@opentelemetry/resources'),
    import('@opentelemetry/core'),
    import('@opentelemetry/context-async-hooks'),
    asJson ? import('@opentelemetry/exporter-trace-otlp-http') : import('@opentelemetry/exporter-trace-otlp-proto'),
    asJson ? import('@opentelemetry/exporter-metrics-otlp-http') : import('@opentelemetry/exporter-metrics-otlp-proto'),
  ]).catch(() => undefined);
  if (!sdk) {
    const kind = asJson ? 'http' : 'proto';
    const packages = [
      ...PEERS.map((peer) => `${peer}@2`),
      ...['trace', 'metrics'].map((signal) => `exporter-${signal}-otlp-${kind}@0.223`),
    ];
    warn(
      `Telemetry is not exported; install its SDK with: npm install ${packages.map((each) => `@opentelemetry/${each}`).join(' ')}`,
    );
    return undefined;
  }
  const [tracing, metering, resources, core, hooks, traceExport, metricExport] = sdk;

  const timeoutMillis = Number(process.env.OTEL_EXPORTER_OTLP_TIMEOUT) || FLUSH_TIMEOUT;
  const resource = resources
    .defaultResource()
    .merge(resources.resourceFromAttributes({ 'service.name': 'crossmount', 'service.version': version }))
    .merge(resources.detectResources({ detectors: [resources.envDetector] }));
  const spanProcessors = isExported('TRACES')
    ? [new tracing.BatchSpanProcessor(new traceExport.OTLPTraceExporter({ timeoutMillis }))]
    : [];
  const readers = isExported('METRICS')
    ? [new metering.PeriodicExportingMetricReader({ exporter: new metricExport.OTLPMetricExporter({ timeoutMillis }) })]
    : [];
  const tracerProvider = new tracing.BasicTracerProvider({ resource, spanProcessors });
  const meterProvider = new metering.MeterProvider({ resource, readers });
  propagation.setGlobalPropagator(new core.W3CTraceContextPropagator());
  trace.setGlobalTracerProvider(tracerProvider);
  metrics.setGlobalMeterProvider(meterProvider);

  const parent = propagation.extract(ROOT_CONTEXT, {
    traceparent: process.env.TRACEPARENT,
    tracestate: process.env.TRACESTATE,
  });
  const span = trace.getTracer('crossmount').startSpan(name, {}, parent);
  const commandContext = trace.setSpan(parent, span);
  // The command is already running, so its span takes the place of the root rather than wrap it.
  class CommandContextManager extends hooks.AsyncLocalStorageContextManager {
    override active(): Context {
      const active = super.active();
      return active === ROOT_CONTEXT ? commandContext : active;
    }
  }
  context.setGlobalContextManager(new CommandContextManager().enable());
  return {
    async end(exitCode) {
      span.setAttribute('process.exit.code', exitCode);
      if (exitCode !== 0) span.setStatus({ code: SpanStatusCode.ERROR });
      span.end();
      const flushed = Promise.allSettled([tracerProvider.shutdown(), meterProvider.shutdown()]);
      await Promise.race([flushed, sleep(timeoutMillis)]);
    },
  };
}
