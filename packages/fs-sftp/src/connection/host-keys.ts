import { FilesystemError } from '@crossmount/filesystem';
import { invalidConfig, messageOf } from '@crossmount/filesystem/support';
import { createHash, createHmac } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { hostName, localFile, type Settings } from './settings.js';

const USUAL_FILES = ['~/.ssh/known_hosts', '~/.ssh/known_hosts2', '/etc/ssh/ssh_known_hosts'];

interface KnownKey {
  key: Buffer;
  /** The file and line. */
  place: string;
  isRevoked: boolean;
}

const fingerprintOf = (key: Buffer): string =>
  `SHA256:${createHash('sha256').update(key).digest('base64').replace(/=+$/, '')}`;

/** A key starts with the length and the name of its type. */
export const typeOf = (key: Buffer): string =>
  key.length < 4 ? '' : key.toString('latin1', 4, 4 + key.readUInt32BE(0));

export function requireFingerprint(text: string): void {
  if (!/^SHA256:[A-Za-z\d+/]{43}=?$/.test(text))
    throw invalidConfig('host_fingerprint must be SHA256: followed by 43 characters, as ssh-keygen -l prints it');
}

/** What is trusted of one host. */
export class HostKeys {
  private constructor(
    private readonly settings: Settings,
    private readonly files: readonly string[],
    private readonly known: readonly KnownKey[],
  ) {}

  static async load(settings: Settings): Promise<HostKeys> {
    const { knownHosts, hostFingerprint } = settings;
    const named = hostFingerprint !== undefined ? [] : knownHosts === undefined ? USUAL_FILES : [knownHosts];
    const files = named.map((file) => localFile(settings, file));
    const known = await Promise.all(files.map(async (file) => keysIn(await textOf(file), file, hostName(settings))));
    return new HostKeys(settings, files, known.flat());
  }

  /** A server has keys of several types, and must be asked for one of these. */
  get types(): string[] {
    return this.known.flatMap(({ key, isRevoked }) => (isRevoked ? [] : typeOf(key)));
  }

  trusts(key: Buffer): boolean {
    const { hostFingerprint } = this.settings;
    if (hostFingerprint !== undefined) return fingerprintOf(key) === hostFingerprint.replace(/=$/, '');
    const lines = this.known.filter((each) => each.key.equals(key));
    return lines.length > 0 && !lines.some(({ isRevoked }) => isRevoked);
  }

  refusal(key: Buffer): FilesystemError {
    return new FilesystemError('PERMISSION_DENIED', this.#reasonAgainst(key), { affectsMount: true });
  }

  #reasonAgainst(key: Buffer): string {
    const { hostFingerprint } = this.settings;
    const [host, shown] = [hostName(this.settings), `${fingerprintOf(key)} (${typeOf(key)})`];
    const confirmed = "Once the server's owner has confirmed that fingerprint,";
    const revoked = this.known.find((each) => each.isRevoked && each.key.equals(key));
    if (revoked) return `the host key of ${host}, ${shown}, is revoked in ${revoked.place}`;
    const changed = `the host key of ${host} has changed, or another server answers in its place: it is ${shown}`;
    if (hostFingerprint !== undefined)
      return `${changed}, not ${hostFingerprint}. ${confirmed} make it host_fingerprint`;
    const line = `${host} ${typeOf(key).replace(/[^\w@.-]/g, '')} ${key.toString('base64')}`;
    const old = this.known.findLast(({ isRevoked }) => !isRevoked);
    if (old) return `${changed}. ${confirmed} replace ${old.place} with: ${line}`;
    return `the host key of ${host} is unknown: it is ${shown}. ${confirmed} make it the mount's client.host_fingerprint, or add this line to ${this.files[0]}: ${line}`;
  }
}

const textOf = (file: string): Promise<string> =>
  readFile(file, 'utf8').catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT' || error.code === 'ENOTDIR') return '';
    throw invalidConfig(`known_hosts cannot be read: ${messageOf(error)}`);
  });

/** Lines for a certificate authority are passed over, since ssh2 takes no host certificates. */
function keysIn(text: string, file: string, host: string): KnownKey[] {
  return text.split('\n').flatMap((line, index) => {
    const [, revoked, names, key] = /^\s*(@revoked\s+)?([^\s#@]\S*)\s+\S+\s+([A-Za-z\d+/=]+)/.exec(line) ?? [];
    if (names === undefined || key === undefined || !covers(names, host)) return [];
    return { key: Buffer.from(key, 'base64'), place: `line ${index + 1} of ${file}`, isRevoked: revoked !== undefined };
  });
}

export function covers(names: string, host: string): boolean {
  const [, salt, hash] = /^\|1\|(.+)\|(.+)$/.exec(names) ?? [];
  if (salt !== undefined) return createHmac('sha1', Buffer.from(salt, 'base64')).update(host).digest('base64') === hash;
  const matching = names
    .toLowerCase()
    .split(',')
    .filter((pattern) => {
      const escaped = pattern.replace(/^!/, '').replace(/[^\w*?]/g, '\\$&');
      return new RegExp(`^${escaped.replace(/\*+/g, '.*').replaceAll('?', '.')}$`).test(host);
    });
  return matching.length > 0 && !matching.some((pattern) => pattern.startsWith('!'));
}
