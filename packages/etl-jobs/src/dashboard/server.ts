import { FilesystemError } from '@crossmount/filesystem';
import { invalid, messageOf, type OptionKinds, requireInteger, requireOptions } from '@crossmount/filesystem/support';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import type { Jobs } from '../api/jobs.js';

/** Options of `serveDashboard`. */
export interface DashboardOptions {
  /** The address to listen on. Default `127.0.0.1`. An address that is not loopback needs a `token`. */
  host?: string;
  /** Default 4780; 0 takes a free one. */
  port?: number;
  /** What visitors have to sign in with: 16 characters or more. */
  token?: string;
  /** Further host names by which the dashboard may be reached, as behind a proxy. Setting any needs a `token`. */
  allowedHosts?: readonly string[];
  /** The largest upload, in bytes. Default 32 MiB. */
  maxUpload?: number;
}

const OPTIONS: OptionKinds<DashboardOptions> = {
  host: 'string',
  port: 'number',
  token: 'string',
  allowedHosts: 'list',
  maxUpload: 'number',
};

/** A dashboard that is listening. */
export interface Dashboard {
  url: string;
  close(): Promise<void>;
}

/**
 * Serves the runs, the schedules and a form that queues runs. It runs nothing itself.
 *
 * @example
 * ```ts
 * const dashboard = await serveDashboard(new Jobs(await loadProject()), { port: 8080 });
 * console.log(dashboard.url);
 * ```
 */
export async function serveDashboard(jobs: Jobs, options: DashboardOptions = {}): Promise<Dashboard> {
  requireOptions('serveDashboard', options, OPTIONS);
  const { host = '127.0.0.1', port = 4780, token, allowedHosts = [], maxUpload = 32 * 1024 ** 2 } = options;
  if (!Number.isInteger(port) || port < 0 || port > 65_535) throw invalid(`port must be from 0 to 65535, not ${port}`);
  requireInteger('maxUpload', maxUpload, 0);
  const isLoopback = /^(?:localhost|127(?:\.\d+){3}|::1)$/.test(host);
  if (token === undefined && (!isLoopback || allowedHosts.length > 0))
    throw invalid('others could reach the dashboard there, so it needs a token; set CROSSMOUNT_UI_TOKEN');
  if (token !== undefined && token.length < 16) throw invalid('the token needs 16 characters or more');

  const [{ getRequestListener }, { createApp }] = await Promise.all([import('@hono/node-server'), import('./app.js')]);
  const app = createApp(jobs, { token, hosts: [host, ...allowedHosts], maxUpload });
  // The globals stay the platform's, which the rest of the process relies on.
  const listener = getRequestListener(app.fetch, { overrideGlobalObjects: false });
  const server = createServer((request, response) => void listener(request, response)).listen(port, host);
  await once(server, 'listening').catch((cause: unknown) => {
    throw new FilesystemError(
      'UNAVAILABLE',
      `the dashboard cannot listen; choose another --port or --host: ${messageOf(cause)}`,
      { cause },
    );
  });
  return {
    url: `http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`,
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}
