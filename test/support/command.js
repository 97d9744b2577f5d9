import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

const running = new Set();

/** Ends what a failed test has left running, which would slow all that follow. */
export const killLeftovers = () => running.forEach((child) => child.kill('SIGKILL'));

/** Starts a program. `done` gives its exit code and output, and `until` waits for some output to appear. */
export function start(program, args, { env, input, cwd = process.env.CROSSMOUNT_TEST_SCRATCH } = {}) {
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env } });
  running.add(child.once('close', () => running.delete(child)));
  const output = { stdout: [], stderr: [] };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (chunk) => output[name].push(chunk));
  child.stdin.on('error', () => undefined);
  if (input !== null) child.stdin.end(input);
  const text = (name) => Buffer.concat(output[name]).toString();
  const done = once(child, 'close').then(([code, signal]) => ({
    code: code ?? signal,
    bytes: Buffer.concat(output.stdout),
    stdout: text('stdout'),
    stderr: text('stderr'),
  }));
  return { child, done, until: (test) => eventually(() => test(text('stdout') + text('stderr'))) };
}

export const run = (program, args, options) => start(program, args, options).done;

export const startFs = (args, options) => start(process.execPath, [CLI, ...args], options);

export const fs = (args, options) => startFs(args, options).done;

/** Runs a program that has to succeed, and gives its output. */
export async function succeeds(outcome) {
  const result = await outcome;
  if (result.code !== 0) throw new Error(`Exit ${result.code}\n${result.stdout}\n${result.stderr}`);
  return result.stdout;
}

const quote = (word) => `'${word.replaceAll("'", `'\\''`)}'`;

export const shellLine = (args) => [process.execPath, CLI, ...args].map(quote).join(' ');

/** Starts the command on a real pseudo-terminal. What is written to `child.stdin` is typed. */
export function startOnTerminal(args, { env, ...options } = {}) {
  const line = `stty cols 120; exec ${shellLine(args)}`;
  return start('script', ['-qec', line, '/dev/null'], {
    ...options,
    input: null,
    env: { TERM: 'xterm', SHELL: '/bin/sh', NO_COLOR: '', ...env },
  });
}

export const jsonLines = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

export async function eventually(test) {
  for (const deadline = Date.now() + 60_000; !(await test()); await new Promise((resolve) => setTimeout(resolve, 10))) {
    if (Date.now() > deadline) throw new Error(`It never came true: ${test}`);
  }
}
