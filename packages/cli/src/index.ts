import { hasCode, sleep } from '@crossmount/filesystem/support';
import { Command } from 'commander';
import { requireUtf8Arguments } from './arguments.js';
import { hintAboutForce } from './common/habits.js';
import { EXIT, reportFailure } from './output/exit.js';
import { Terminal } from './output/terminal.js';
import { defineProgram } from './program.js';
import { type GlobalOptions, Session } from './session/session.js';

const SIGNALS = ['SIGHUP', 'SIGINT', 'SIGTERM'] as const;

/** Runs the command with the process's arguments, and ends the process. */
export async function main(version: string): Promise<never> {
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';
  const interrupt = new AbortController();
  const terminal = new Terminal(interrupt.signal);
  for (const argument of process.argv.slice(2)) terminal.passwords.learn(argument);
  let received: (typeof SIGNALS)[number] | undefined;
  // The first signal lets the command clean up. Its handler is then gone, so a second ends the process at once.
  for (const name of SIGNALS) {
    process.once(name, () => {
      received = name;
      interrupt.abort();
    });
  }

  const program = new Command('fs');
  const session = new Session(version, terminal, interrupt.signal, () => program.opts<GlobalOptions>());
  defineProgram(program, session, process.argv[2]);
  let code = EXIT.success;
  try {
    requireUtf8Arguments();
    await program.parseAsync();
    await terminal.flush();
  } catch (error) {
    await terminal.flush().catch(() => undefined);
    code = reportFailure(terminal, error, program.opts<GlobalOptions>().debug);
    if (code === EXIT.usage || hasCode(error, 'INVALID_CONFIG'))
      session.closingNote ??= hintAboutForce(process.argv.slice(2));
  }
  if (received === 'SIGTERM' && session.stopsOnSignal) received = undefined;
  if (received) code = EXIT[received];
  await session.end(code);

  // Node cannot exit while it waits on a named pipe, but a signal can end it. Other disk calls soon return.
  if (received) await sleep(50);
  if (received && process.getActiveResourcesInfo().includes('FSReqCallback')) process.kill(process.pid, received);
  return process.exit(code);
}
