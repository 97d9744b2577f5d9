import { cacheSection } from '@crossmount/cache/config';
import { etlSection } from '@crossmount/etl/config';
import { type Configuration, type FilesystemTable, loadConfiguration } from '@crossmount/filesystem';
import { withSections } from '@crossmount/filesystem/support';
import { azureFactory } from '@crossmount/fs-azure';
import { httpFactory } from '@crossmount/fs-http';
import { rcloneFactory } from '@crossmount/fs-rclone';
import { gcsFactory } from '@crossmount/fs-s3';
import { sftpFactory } from '@crossmount/fs-sftp';
import type { Terminal } from '../output/terminal.js';
import { requireMountFor, s3FactoryWith, type S3Flags } from './s3-flags.js';
import type { Export } from './telemetry-export.js';

export interface GlobalOptions extends S3Flags {
  config?: string;
  fstab?: string;
  timeout?: number;
  retries?: number;
  debug?: boolean;
}

/** What a command works with. */
export class Session {
  /** Printed last, after any errors. */
  closingNote: string | undefined;
  commandName = '';
  /** SIGTERM is how the command is meant to end, so it is no failure. */
  stopsOnSignal = false;
  #export: Promise<Export | undefined> | undefined;

  constructor(
    readonly version: string,
    readonly terminal: Terminal,
    /** Fires on Ctrl-C. */
    readonly signal: AbortSignal,
    readonly options: () => GlobalOptions,
  ) {}

  async configuration(options = this.options()): Promise<Configuration> {
    const { config, fstab, timeout, retries } = options;
    const onWarning = (message: string): void => this.terminal.warn(message);
    const factories = [s3FactoryWith(options), azureFactory, gcsFactory, sftpFactory, httpFactory, rcloneFactory];
    const configuration = await loadConfiguration(
      withSections({ config, fstab, timeout, retries, onWarning, factories }, cacheSection, etlSection),
    );
    requireMountFor(options, configuration);
    return configuration;
  }

  /** The global flags that a reader of rows needs for an http(s) source, which goes through no mount. */
  networkFor(source: string): Pick<GlobalOptions, 'timeout' | 'retries'> {
    const { timeout, retries } = this.options();
    return /^https?:\/\//i.test(source) ? { timeout, retries } : {};
  }

  async table(configuration?: Configuration): Promise<FilesystemTable> {
    const loaded = configuration ?? (await this.configuration());
    await this.exportTelemetry(loaded);
    return loaded.table();
  }

  /** Starts the export, once, if the fstab is traced and the variables name a collector. */
  async exportTelemetry(configuration: Configuration, fstab?: string): Promise<void> {
    const { env } = process;
    const hasCollector =
      env.OTEL_EXPORTER_OTLP_ENDPOINT ||
      env.OTEL_EXPORTER_OTLP_TRACES_ENDPOINT ||
      env.OTEL_EXPORTER_OTLP_METRICS_ENDPOINT;
    if (!hasCollector || env.OTEL_SDK_DISABLED === 'true' || !configuration.hasTelemetry(fstab)) return;
    const { startExport } = await import('./telemetry-export.js');
    await (this.#export ??= startExport(`fs ${this.commandName}`, this.version, (message) =>
      this.terminal.warn(message),
    ));
  }

  async end(exitCode: number): Promise<void> {
    if (this.closingNote !== undefined) this.terminal.note(this.closingNote);
    await (await this.#export)?.end(exitCode);
    await this.terminal.settled();
  }
}
