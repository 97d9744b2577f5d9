import { FilesystemError } from '@crossmount/filesystem';
import { invalidConfig, messageOf } from '@crossmount/filesystem/support';
import { readFile } from 'node:fs/promises';
import type ssh2 from 'ssh2';
import type { AnyAuthMethod, ParsedKey } from 'ssh2';
import { localFile, type Settings } from './settings.js';

const USUAL_KEYS = ['~/.ssh/id_ed25519', '~/.ssh/id_ecdsa', '~/.ssh/id_rsa'];

/** The ways to log in, in the order in which they are tried, and the error for when all have failed. */
export async function loginsFor(
  { utils }: typeof ssh2,
  settings: Settings,
): Promise<{ methods: AnyAuthMethod[]; refusal: FilesystemError }> {
  const { user: username, password, privateKey, passphrase } = settings;
  const isUsual = password === undefined && privateKey === undefined && !settings.agent;
  const methods: AnyAuthMethod[] = [];
  const tried: string[] = [];
  const notes: string[] = [];
  const add = (name: string, ...ways: AnyAuthMethod[]): void => void (tried.push(name), methods.push(...ways));
  const parse = (text: string): ParsedKey | Error => [utils.parseKey(text, passphrase)].flat()[0] as ParsedKey | Error;

  if (privateKey !== undefined) {
    const key = parse(await keyText(settings, privateKey));
    if (key instanceof Error || !key.isPrivateKey()) throw invalidConfig(`private_key ${flawOf(key, passphrase)}`);
    add('private_key', { type: 'publickey', username, key });
  }
  const agent = agentOf(settings.agent ?? (isUsual && Boolean(process.env.SSH_AUTH_SOCK)));
  if (agent !== undefined) add('the agent', { type: 'agent', username, agent });
  for (const file of isUsual ? USUAL_KEYS : []) {
    const key = await readFile(localFile(settings, file), 'utf8').then(parse, () => undefined);
    if (key instanceof Error) notes.push(`${file} ${flawOf(key, passphrase)}`);
    else if (key) add(file, { type: 'publickey', username, key });
  }
  if (password !== undefined)
    add(
      'the password',
      { type: 'password', username, password },
      // Many servers ask for the password only in this way.
      {
        type: 'keyboard-interactive',
        username,
        prompt: (_name, _text, _language, asked, answer) => answer(asked.map(({ echo }) => (echo ? '' : password))),
      },
    );
  const problem =
    tried.length > 0
      ? `the server does not let ${username} in with ${tried.join(' or ')}`
      : `there is no key to log ${username} in with; start an agent, or give a mount client.private_key or client.password`;
  const refusal = new FilesystemError('PERMISSION_DENIED', [problem, ...notes].join('. '), { affectsMount: true });
  return { methods: [{ type: 'none', username }, ...methods], refusal };
}

function agentOf(agent: string | boolean): string | undefined {
  if (agent === false) return undefined;
  const socket = agent === true ? process.env.SSH_AUTH_SOCK : agent;
  if (typeof socket === 'string' && socket !== '') return socket;
  throw invalidConfig("agent must be a socket's path, or true with SSH_AUTH_SOCK set");
}

async function keyText(settings: Settings, given: string): Promise<string> {
  if (/^\s*(?:-----BEGIN|PuTTY-User-Key-File)/.test(given)) return given;
  // The value may be a key's text in a form that is not known here, so the error does not repeat it.
  return readFile(localFile(settings, given), 'utf8').catch(({ code }: NodeJS.ErrnoException) => {
    throw invalidConfig(`the file of private_key cannot be read (${code})`);
  });
}

function flawOf(key: ParsedKey | Error, passphrase: string | undefined): string {
  if (!(key instanceof Error)) return 'is a public key; name the file without .pub';
  if (!/passphrase/i.test(messageOf(key)))
    return "is not in a format that ssh2 reads; ssh-keygen -p -f FILE rewrites it in OpenSSH's format";
  return passphrase === undefined
    ? 'needs its passphrase; set passphrase, or add it to an agent'
    : 'does not open with this passphrase';
}
