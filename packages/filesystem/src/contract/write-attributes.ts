/** What a write stores beside a file's bytes, and how. A store that has no place for one of these refuses the write. */
export interface WriteAttributes {
  /** Default: the source's in a copy, otherwise guessed from the extension. */
  contentType?: string;
  cacheControl?: string;
  /** The `Content-Encoding` header, such as `gzip`. This does not compress the file. */
  contentEncoding?: string;
  contentDisposition?: string;
  /** Names ignore case and come back in lower case. Values may be any text. */
  metadata?: Readonly<Record<string, string>>;
  /** Such as `STANDARD_IA` on S3, or the tier `Cool` on Azure. */
  storageClass?: string;
  /** A canned ACL of S3 or GCS, such as `public-read`. */
  acl?: string;
  /** How S3 encrypts the file. */
  sse?: 'AES256' | 'aws:kms' | 'aws:kms:dsse';
  /** The KMS key to encrypt with. Without `sse` it implies `aws:kms`. */
  sseKmsKey?: string;
}

/** How a bucket keeps a file. Unlike its headers and metadata, these do not travel with a copy. */
export type StorageSettings = Partial<Record<'storageClass' | 'acl' | 'sse' | 'sseKmsKey', string>>;
