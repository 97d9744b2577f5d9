import type { CallOptions } from '../contract/call-options.js';
import { SELECT_OPTIONS, type SelectOptions } from '../operations/select/options.js';
import type { OptionKinds } from '../support/check-options.js';

export const CALL_OPTIONS: OptionKinds<CallOptions> = { signal: 'object' };

/** Options of `status`. */
export interface StatusOptions extends CallOptions {
  /** Also ask S3 for the file's ACL, which takes another request. */
  acl?: boolean;
}

/** Options of `list`. */
export interface ListOptions extends CallOptions, SelectOptions {
  /** Descend into directories, though through a link only with `links: 'follow'`. */
  recursive?: boolean;
  /** If the path is a pattern, list its matches. */
  glob?: boolean;
  /** How many entries to request at a time, which helps if you will stop early. Default: the store's maximum. */
  pageSize?: number;
}

export const LIST_OPTIONS: OptionKinds<ListOptions> = {
  recursive: 'boolean',
  glob: 'boolean',
  pageSize: 'number',
  signal: 'object',
  ...SELECT_OPTIONS,
};

/** Options of `du`. */
export interface UsageOptions extends CallOptions, SelectOptions {
  /** Also give a total for each subdirectory, down to this many levels. Default 0. */
  depth?: number;
  /** If the path is a pattern, total its matches. */
  glob?: boolean;
}

export const USAGE_OPTIONS: OptionKinds<UsageOptions> = {
  depth: 'number',
  glob: 'boolean',
  signal: 'object',
  ...SELECT_OPTIONS,
};

/** Options of `signedUrl`. */
export interface SignOptions extends CallOptions {
  /** Default `GET`. */
  method?: 'GET' | 'PUT';
  /** In seconds, up to seven days. Default 3600. */
  expiresIn?: number;
}

export const SIGN_OPTIONS: OptionKinds<SignOptions> = { method: 'string', expiresIn: 'number', signal: 'object' };
