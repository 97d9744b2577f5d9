/** A kind of S3 server. `other` is any that is not named here. */
export type S3Provider = 'aws' | 'ceph' | 'minio' | 'r2' | 'b2' | 'gcs' | 'other';

/** How a provider's servers behave. `ask` is for what differs between their versions, and has to be found out. */
export interface Provider {
  name: S3Provider;
  /** The hosts by which it is known. */
  hosts?: RegExp;
  /** Whether it honours conditions on a PUT, on a multipart completion and on a delete. */
  conditions: Record<'put' | 'upload' | 'delete', boolean | 'ask'>;
  /** Whether the ETag in `If-Match` goes in quotes. */
  quotesEtag: boolean | 'ask';
  /** Whether a multipart object's ETag is the MD5 of its parts' MD5s. */
  partsMd5: boolean | 'ask';
  copiesParts: boolean | 'unless the key has a %';
  /** A copy on the server is encrypted as its request asks. Ceph 16 stores it in the clear, without a word. */
  encryptsCopies?: boolean;
  /** All parts but the last must have one size. */
  equalParts?: boolean;
  deletesOneByOne?: boolean;
  /** Every read says that it accepts gzip. */
  acceptsGzip?: boolean;
  /** The SDK's `x-id` parameter is left out. */
  refusesOperationId?: boolean;
}

const PROVIDERS: Record<S3Provider, Omit<Provider, 'name'>> = {
  aws: {
    // Other hosts under amazonaws.com, such as load balancers, lead to whatever their owners run.
    hosts:
      /(?:^|\.)s3(?:express)?(?:-[a-z0-9-]+)?(?:\.dualstack)?(?:\.[a-z]{2,4}(?:-[a-z]+)+-\d+)?(?:\.vpce)?\.amazonaws\.com(?:\.cn)?$/,
    conditions: { put: true, upload: true, delete: true },
    quotesEtag: false,
    partsMd5: true,
    copiesParts: true,
    encryptsCopies: true,
  },
  ceph: {
    // Ceph 16 ignores conditions on a completion and on a delete, without a word.
    conditions: { put: true, upload: 'ask', delete: 'ask' },
    // Ceph 16 compares the quotes too, and so never matches.
    quotesEtag: false,
    partsMd5: true,
    // It decodes a part's source twice, and would copy from "a b" when asked for "a%20b".
    copiesParts: 'unless the key has a %',
  },
  minio: {
    // Its releases took up the conditions one at a time.
    conditions: { put: 'ask', upload: 'ask', delete: 'ask' },
    quotesEtag: false,
    partsMd5: true,
    copiesParts: true,
  },
  r2: {
    hosts: /\.r2\.cloudflarestorage\.com$/,
    // Conditions on a completion came late, and none is documented for a delete.
    conditions: { put: true, upload: 'ask', delete: 'ask' },
    // It has refused an ETag without quotes.
    quotesEtag: true,
    // It has given multipart objects random ETags of AWS's form.
    partsMd5: 'ask',
    copiesParts: true,
    // It checks this only at the completion, and then discards the whole upload.
    equalParts: true,
  },
  b2: {
    hosts: /\.backblazeb2\.com$/,
    // It answers a conditional PUT with 501.
    conditions: { put: false, upload: false, delete: false },
    quotesEtag: true,
    partsMd5: 'ask',
    copiesParts: true,
  },
  gcs: {
    hosts: /(?:^|\.)storage(?:\.[a-z0-9-]+\.rep)?\.googleapis\.com$/,
    // It applies these headers to reads, and ignores them on a write.
    conditions: { put: false, upload: false, delete: false },
    quotesEtag: true,
    // An object made of parts has no MD5 there.
    partsMd5: false,
    // It has no UploadPartCopy and no DeleteObjects.
    copiesParts: false,
    deletesOneByOne: true,
    // It would unpack an object that is stored gzipped, and it never packs one that is not.
    acceptsGzip: true,
    refusesOperationId: true,
  },
  other: {
    conditions: { put: 'ask', upload: 'ask', delete: 'ask' },
    quotesEtag: 'ask',
    partsMd5: 'ask',
    // It may be Ceph.
    copiesParts: 'unless the key has a %',
  },
};

export const PROVIDER_NAMES = Object.keys(PROVIDERS) as S3Provider[];

/** With no endpoint, requests go to AWS. */
export function providerAt(endpoint: URL | undefined): S3Provider {
  if (!endpoint) return 'aws';
  return PROVIDER_NAMES.find((name) => PROVIDERS[name].hosts?.test(endpoint.hostname)) ?? 'other';
}

export const providerNamed = (name: S3Provider): Provider => ({ name, ...PROVIDERS[name] });
