import { type Factory, FilesystemError } from '@crossmount/filesystem';
import { flagKey, textKey, type UriParser, type ValuesOf } from '@crossmount/filesystem/support';

const KEYS = {
  client: {
    type: 'object',
    properties: {
      host: textKey("The server's name or address. Without it, each path starts with user@host:port."),
      port: { type: 'integer', minimum: 1, maximum: 65_535, description: 'Default 22.' },
      user: textKey("Default: this machine's user."),
      password: textKey("The user's password."),
      private_key: textKey("A key's file, or its text."),
      passphrase: textKey('Opens private_key.'),
      agent: { description: "An agent's socket, or true for the one in SSH_AUTH_SOCK." },
      known_hosts: textKey('The file of trusted host keys. Default: those that ssh reads.'),
      host_fingerprint: textKey("The host key's fingerprint, SHA256:…, in place of known_hosts."),
    },
  },
  options: {
    type: 'object',
    properties: { in_place: flagKey('Write files under their own names, for a drop box that forbids renaming.') },
  },
} as const;

type MountOptions = ValuesOf<{ properties: typeof KEYS }>;

/** A password in a URI would be shown wherever the URI is. */
export const refusePassword: UriParser = (uri) => {
  if (!/^[^/]*\/\/[^/@:[]*:(?!\d+(?:\/|$)).*@/s.test(uri)) return undefined;
  throw new FilesystemError(
    'INVALID_PATH',
    'An SFTP URI takes no password; configure a mount with client.password instead',
  );
};

/** The `sftp` type of an fstab. */
export const sftpFactory: Factory = {
  type: 'sftp',
  givesWay: true,
  options: KEYS,
  uriParser: (given) => ((given as MountOptions).client?.host === undefined ? refusePassword : undefined),
  async create(_protocol, given, { directory }) {
    const { client = {}, options } = given as MountOptions;
    const { private_key: privateKey, known_hosts: knownHosts, host_fingerprint: hostFingerprint, ...same } = client;
    const agent = { true: true, false: false }[String(client.agent)] ?? (client.agent as string | undefined);
    return (await import('./backend.js')).sftpBackend(
      { client: { ...same, privateKey, knownHosts, hostFingerprint, agent }, inPlace: options?.in_place },
      directory,
    );
  },
};
