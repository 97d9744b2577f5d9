import { FilesystemError } from '@crossmount/filesystem';
import { invalidConfig, lazy, onAbort } from '@crossmount/filesystem/support';
import { connect, type Socket } from 'node:net';
import type { Client, ServerHostKeyAlgorithm, SFTPWrapper } from 'ssh2';
import { connectionLost } from './errors.js';
import { HostKeys, typeOf } from './host-keys.js';
import { loginsFor } from './logins.js';
import type { Settings } from './settings.js';

const ALGORITHMS: ServerHostKeyAlgorithm[] = [
  ...(['ssh-ed25519', 'ecdsa-sha2-nistp256', 'ecdsa-sha2-nistp384', 'ecdsa-sha2-nistp521'] as const),
  ...(['rsa-sha2-512', 'rsa-sha2-256', 'ssh-rsa'] as const),
];

const keyTypeOf = (algorithm: string): string => (algorithm.startsWith('rsa-') ? 'ssh-rsa' : algorithm);

const loadSsh2 = lazy(() =>
  import('ssh2').then(
    (module) => module.default,
    (error: NodeJS.ErrnoException) => {
      throw error.code === 'ERR_MODULE_NOT_FOUND' ? invalidConfig('SFTP needs a package: npm install ssh2') : error;
    },
  ),
);

export interface Dialled {
  socket: Socket;
  client: Client;
  sftp: SFTPWrapper;
}

/** Connects, checks the host's key, and logs in. Nothing of the user's is sent to a host that is not trusted. */
export async function dial(settings: Settings, signal: AbortSignal): Promise<Dialled> {
  const [ssh2, hostKeys] = await Promise.all([loadSsh2(), HostKeys.load(settings)]);
  const { methods, refusal } = await loginsFor(ssh2, settings);
  const isKnown = (algorithm: string): number => Number(hostKeys.types.includes(keyTypeOf(algorithm)));
  const untrusted: Buffer[] = [];

  const attempt = (serverHostKey: ServerHostKeyAlgorithm[]): Promise<Dialled> =>
    new Promise((resolve, reject) => {
      const socket = connect({
        host: settings.host,
        port: settings.port,
        noDelay: true,
        keepAlive: true,
        keepAliveInitialDelay: 30_000,
      });
      const client = new ssh2.Client();
      const fail = (error: Error): void => (socket.destroy(), reject(error));
      const stopListening = onAbort(signal, () => fail(connectionLost(signal.reason)));
      client.on('error', (error: Error & { level?: string }) => {
        // After an agent's failure, the next way to log in is tried.
        if (error.level !== 'agent') fail(error.level === 'client-authentication' ? refusal : failureOf(error));
      });
      client.on('close', () => (stopListening(), fail(connectionLost())));
      client.on('ready', () =>
        client.sftp((error, sftp) => (error ? fail(failureOf(error)) : resolve({ socket, client, sftp }))),
      );
      client.connect({
        sock: socket,
        username: settings.user,
        readyTimeout: 0,
        authHandler: [...methods],
        algorithms: { serverHostKey },
        hostVerifier: (key: Buffer) => hostKeys.trusts(key) || (untrusted.push(key), false),
      });
    });

  for (let offered = ALGORITHMS.toSorted((a, b) => isKnown(b) - isKnown(a)); ;) {
    const before = untrusted.length;
    try {
      return await attempt(offered);
    } catch (error) {
      const [first, latest] = [untrusted[0], untrusted[before]];
      if (!first || (!latest && !/no matching host key/.test((error as Error).message))) throw error;
      // A fingerprint does not say which of the host's keys it is of.
      offered = latest && settings.hostFingerprint ? offered.filter((each) => keyTypeOf(each) !== typeOf(latest)) : [];
      if (offered.length === 0) throw hostKeys.refusal(first);
    }
  }
}

function failureOf(error: Error & { code?: unknown }): FilesystemError {
  const { message } = error;
  if (/too many authentication|no supported authentication/i.test(message))
    return new FilesystemError('PERMISSION_DENIED', `the server ended the login: ${message}`, { affectsMount: true });
  if (/no matching|subsystem/i.test(message)) return invalidConfig(`no SFTP session could be made (${message})`);
  if (error.code === 'ENOTFOUND')
    return new FilesystemError('UNAVAILABLE', `the server's name is unknown (${message})`);
  return connectionLost(error);
}
