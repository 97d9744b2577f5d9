import { FilesystemError } from '@crossmount/filesystem';
import type { SFTPWrapper } from 'ssh2';
import type { Dialled } from './dial.js';
import { connectionLost, translate } from './errors.js';

/** What ssh2 learns of the server, and has no public way to tell. */
interface Learnt {
  _extensions: Partial<Record<string, string>>;
  _maxReadLen: number;
  _maxWriteLen: number;
  push(bytes: Buffer | null): unknown;
}

export type Done<T> = (error?: Error | null, result?: T) => void;

/** One login. Its requests overlap freely, and all fail as `UNAVAILABLE` once it has ended. */
export class Session {
  /** The most bytes that one request asks for or carries. */
  readSize: number;
  readonly writeSize: number;
  readonly #pending = new Set<(error: Error) => void>();
  #ending: FilesystemError | undefined;

  /** `onData` hears of the SFTP server's own bytes. The SSH server's keepalives go on while that is stuck. */
  constructor(
    private readonly link: Dialled,
    onData: () => void,
  ) {
    const channel = link.sftp as unknown as Learnt;
    const push = channel.push.bind(channel);
    channel.push = (bytes) => (onData(), push(bytes));
    [this.readSize, this.writeSize] = [channel._maxReadLen, channel._maxWriteLen];
    const end = (cause?: unknown): void => this.end(cause instanceof Error ? cause : undefined);
    link.client.on('error', end).on('close', end);
    link.sftp.on('error', end).on('close', end).on('end', end);
    link.socket.unref();
  }

  get hasEnded(): boolean {
    return this.#ending !== undefined;
  }

  has(extension: 'posix-rename' | 'fsync'): boolean {
    return (this.link.sftp as unknown as Learnt)._extensions[`${extension}@openssh.com`] === '1';
  }

  /** The process stays alive only while a reply is awaited. */
  send<T = void>(request: (sftp: SFTPWrapper, done: Done<T>) => void): Promise<T> {
    const { socket, sftp } = this.link;
    return new Promise((resolve, reject) => {
      if (this.#ending) return reject(this.#ending);
      // ssh2 writes each packet in three pieces.
      if (!socket.writableCorked) {
        socket.cork();
        process.nextTick(() => socket.uncork());
      }
      request(sftp, (error, result) => {
        if (this.#pending.delete(reject) && this.#pending.size === 0) socket.unref();
        if (error) reject(translate(error));
        else resolve(result as T);
      });
      if (this.#pending.add(reject).size === 1) socket.ref();
    });
  }

  end(cause?: Error): void {
    this.#ending ??= cause instanceof FilesystemError ? cause : connectionLost(cause);
    this.link.socket.destroy();
    for (const reject of this.#pending) reject(this.#ending);
    this.#pending.clear();
  }

  /** Says goodbye, so that the server logs no error. */
  leave(): void {
    this.#ending ??= connectionLost();
    this.link.client.end();
  }
}
