import type { FilesystemError } from '@crossmount/filesystem';
import { invalidConfig, withoutSecrets } from '@crossmount/filesystem/support';
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import type { Socket } from 'node:net';

const NOT_INSTALLED = 127;

/**
 * rclone cannot watch its parent, so a small process stands between. Its input closes when we end, also by `kill -9`,
 * and it then ends rclone. It outlasts Ctrl-C, which leaves us rclone for cleaning up.
 */
const GUARD = `
const child = require('node:child_process').spawn('rclone', process.argv.slice(1), { stdio: ['ignore', 'ignore', 2] });
child.on('error', () => process.exit(${NOT_INSTALLED})).on('exit', () => process.exit(1));
const stop = () => child.kill('SIGKILL');
process.on('SIGTERM', stop).stdin.on('close', stop).resume();`;

const FLAGS = [
  ...['--rc-addr=127.0.0.1:0', '--rc-serve', '--rc-server-read-timeout=8760h', '--rc-server-write-timeout=8760h'],
  ...['--ask-password=false', '--timeout=60s', '--contimeout=20s', '--fs-cache-expire-duration=1h'],
];

/** Settings of the user's that would open the server to others, hide files from us, or skip what we ask for. */
const NOT_INHERITED =
  /^NODE_OPTIONS$|^RCLONE_(?:RC|RC_.*|DRY_RUN|INTERACTIVE|(?:IN|EX)CLUDE.*|FILTER.*|FILES_FROM.*|M(?:IN|AX)_(?:AGE|SIZE|DEPTH|TRANSFER|DELETE.*)|IGNORE_.*|UPDATE|IMMUTABLE|BACKUP_DIR|SUFFIX.*|(?:COPY|COMPARE)_DEST|LOG_.*|USE_JSON_LOG|SYSLOG|QUIET|VERBOSE|PROGRESS|DUMP.*|METRICS_.*)$/;

/** A running `rclone rcd`. Unlike `rclone serve`, it keeps no listings and no sizes. */
export interface Program {
  port: number;
  /** Only this process knows it. */
  auth: string;
  hasEnded: boolean;
}

export function startProgram(config: string | undefined): Promise<Program> {
  const password = randomBytes(32).toString('hex');
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !NOT_INHERITED.test(name))),
    ...(config !== undefined && { RCLONE_CONFIG: config }),
    RCLONE_RC_USER: 'crossmount',
    RCLONE_RC_PASS: password,
  };
  const guard = spawn(process.execPath, ['--eval', GUARD, 'rcd', ...FLAGS], {
    env,
    stdio: ['pipe', 'ignore', 'pipe'],
    detached: true,
    windowsHide: true,
  });
  const program: Program = { port: 0, auth: `crossmount:${password}`, hasEnded: false };
  return new Promise((resolve, reject) => {
    let log = '';
    guard.stderr.setEncoding('utf8').on('data', (text: string) => {
      if (program.port !== 0) return;
      program.port = Number(/http:\/\/127\.0\.0\.1:(\d+)\//.exec((log += text))?.[1] ?? 0);
      if (program.port === 0) return;
      for (const handle of [guard, guard.stdin as Socket, guard.stderr as Socket]) handle.unref();
      resolve(program);
    });
    guard.on('error', reject).on('exit', () => (program.hasEnded = true));
    guard.on('close', (code) =>
      reject(
        code === NOT_INSTALLED
          ? notInstalled()
          : invalidConfig(`rclone did not start: ${withoutSecrets(log, [password])}`),
      ),
    );
  });
}

const notInstalled = (): FilesystemError =>
  invalidConfig(
    'this mount needs the program rclone on the PATH: apt install rclone, brew install rclone, or see https://rclone.org/install/',
  );
