import { createHmac, hash } from 'node:crypto';

export interface Credentials {
  accessKeyId: string;
  secretAccessKey: string;
  sessionToken?: string;
}

/** A request as it will be sent: path and query encoded, the query sorted, and header names in lower case. */
export interface Unsigned {
  method: string;
  path: string;
  query: string;
  headers: Record<string, string>;
}

const hmac = (key: string | Buffer, text: string): Buffer => createHmac('sha256', key).update(text).digest();

/** Escapes all but the unreserved characters of RFC 3986, as the signature needs. */
export function escape(text: string): string {
  return encodeURIComponent(text).replace(
    /[!'()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** The names in which Google's variant of the signature differs. */
const SPELLINGS = {
  aws: { scheme: 'AWS4', headers: 'x-amz', scope: 's3/aws4_request' },
  google: { scheme: 'GOOG4', headers: 'x-goog', scope: 'storage/goog4_request' },
};

/** AWS Signature Version 4 for S3. The body is not hashed: its Content-MD5 is a signed header. */
export class Signer {
  #key: { scope: string; secret: string; bytes: Buffer } | undefined;

  constructor(
    private readonly region: string,
    private readonly variant: keyof typeof SPELLINGS = 'aws',
  ) {}

  /** Adds the headers that sign the request. */
  sign({ method, path, query, headers }: Unsigned, credentials: Credentials, now = new Date()): void {
    const time = now.toISOString().replace(/[-:]|\.\d+/g, '');
    const spelt = SPELLINGS[this.variant];
    const scope = `${time.slice(0, 8)}/${this.region}/${spelt.scope}`;
    headers[`${spelt.headers}-date`] = time;
    headers[`${spelt.headers}-content-sha256`] = 'UNSIGNED-PAYLOAD';
    if (credentials.sessionToken) headers['x-amz-security-token'] = credentials.sessionToken;

    const names = Object.keys(headers).sort();
    const lines = names.map((name) => `${name}:${headers[name]?.trim().replace(/ +/g, ' ')}\n`).join('');
    const canonical = [method, path, query, lines, names.join(';'), 'UNSIGNED-PAYLOAD'].join('\n');
    const toSign = [`${spelt.scheme}-HMAC-SHA256`, time, scope, hash('sha256', canonical, 'hex')].join('\n');
    const signature = hmac(this.#keyFor(scope, credentials.secretAccessKey), toSign).toString('hex');
    headers.authorization = `${spelt.scheme}-HMAC-SHA256 Credential=${credentials.accessKeyId}/${scope}, SignedHeaders=${names.join(';')}, Signature=${signature}`;
  }

  #keyFor(scope: string, secret: string): Buffer {
    if (this.#key?.scope !== scope || this.#key.secret !== secret) {
      this.#key = {
        scope,
        secret,
        bytes: scope.split('/').reduce(hmac, Buffer.from(SPELLINGS[this.variant].scheme + secret)),
      };
    }
    return this.#key.bytes;
  }
}
