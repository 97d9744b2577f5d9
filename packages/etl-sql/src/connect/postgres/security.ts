import { invalidConfig } from '@crossmount/filesystem/support';
import type { Client } from 'pg';
import { requireChoice, SSL_MODES, type Transport, transportsOf } from '../server/tls.js';
import type { UrlOptions } from '../server/url-options.js';

export const SECURITY_OPTIONS = ['sslnegotiation', 'channel_binding'];

/** How a connection to PostgreSQL is to be protected. */
export interface Security {
  transports: Transport[];
  /** `direct` starts TLS without asking the server first. */
  sslnegotiation: string;
  channelBinding: string;
}

/** Reads the URL's options, and where they are silent, libpq's variables. */
export async function securityOf(options: UrlOptions): Promise<Security> {
  const { PGSSLMODE, PGSSLNEGOTIATION, PGCHANNELBINDING } = process.env;
  const negotiation = options.sslnegotiation || PGSSLNEGOTIATION || 'postgres';
  const sslnegotiation = requireChoice('sslnegotiation', negotiation, ['postgres', 'direct']);
  const binding = options.channel_binding ?? (PGCHANNELBINDING || 'disable');
  const channelBinding = requireChoice('channel_binding', binding, ['disable', 'prefer', 'require']);
  let transports = await transportsOf(options, () => {
    if (!PGSSLMODE) return sslnegotiation === 'direct' ? 'verify-full' : 'prefer';
    // The driver takes these two for verify-full, and those who set them may rely on that check.
    if (PGSSLMODE === 'prefer' || PGSSLMODE === 'verify-ca') return 'verify-full';
    return requireChoice('PGSSLMODE', PGSSLMODE, SSL_MODES);
  });
  if (sslnegotiation === 'direct' && transports.includes(false))
    throw invalidConfig('sslnegotiation=direct needs an sslmode that always encrypts, such as verify-full');
  if (channelBinding === 'require') transports = transports.filter(Boolean);
  if (transports.length === 0)
    throw invalidConfig('channel_binding=require needs TLS, which sslmode=disable turns off');
  return { transports, sslnegotiation, channelBinding };
}

/**
 * Fails the login, before any password is sent, unless it is bound to the TLS session. The driver only prefers that.
 * Call it before `connect`, so that these listeners come before the driver's.
 */
export function requireChannelBinding({ connection }: Client): void {
  let isBound = false;
  const refuse = (): void => {
    const remedy = 'give the role a SCRAM-SHA-256 password and login method, or set channel_binding=prefer';
    connection.emit('error', invalidConfig(`the server offers no channel binding, which is required; ${remedy}`));
    connection.stream.destroy();
  };
  connection
    .on('authenticationCleartextPassword', refuse)
    .on('authenticationMD5Password', refuse)
    .on('authenticationSASL', ({ mechanisms }: { mechanisms: string[] }) => {
      if (!mechanisms.includes('SCRAM-SHA-256-PLUS')) refuse();
    })
    // The driver checks the server's signature in this message, and fails the login if it is wrong.
    .on('authenticationSASLFinal', () => (isBound = true))
    .once('readyForQuery', () => isBound || refuse());
}
