import type { Command } from 'commander';
import { byteSize, repeated, wholeNumber, withExamples } from '../../arguments.js';
import type { EtlSession } from './etl-session.js';

interface UiFlags {
  port?: number;
  host?: string;
  allowHost?: string[];
  maxUpload?: number;
}

export function addUi(etl: Command, { session, jobs }: EtlSession): void {
  const { terminal, signal } = session;
  const ui = etl
    .command('ui')
    .description('serve the dashboard, and print its URL')
    .option('--port <n>', 'the port to listen on; 0 picks a free port (default: 4780)', wholeNumber(0))
    .option(
      '--host <address>',
      'the address to listen on; any but a loopback address needs an access token in CROSSMOUNT_UI_TOKEN (default: 127.0.0.1)',
    )
    .option(
      '--allow-host <name>',
      'also accept requests for this host name, as behind a proxy; needs the token too; may be repeated',
      repeated,
    )
    .option(
      '--max-upload <size>',
      'the largest upload that the dashboard accepts (default: 32MiB)',
      byteSize(1024, '1KiB'),
    )
    .action(async ({ allowHost, ...flags }: UiFlags) => {
      const { serveDashboard } = await import('@crossmount/etl-jobs');
      const token = process.env.CROSSMOUNT_UI_TOKEN || undefined;
      const dashboard = await serveDashboard(await jobs(), { ...flags, allowedHosts: allowHost, token });
      session.stopsOnSignal = true;
      await terminal.write(`${dashboard.url}\n`);
      if (!signal.aborted) await new Promise((resolve) => signal.addEventListener('abort', resolve));
      await dashboard.close();
    });
  withExamples(ui, 'fs etl ui', 'fs etl worker & fs etl ui --port 8080');
}
