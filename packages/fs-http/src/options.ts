import type { FilesystemOptions } from '@crossmount/filesystem';
import { FILESYSTEM_OPTIONS, type OptionKinds } from '@crossmount/filesystem/support';

/** Options of `httpFilesystem`. */
export interface HttpFilesystemOptions extends FilesystemOptions {
  /** The folder that paths start at. Its query goes with every request. Without it, each path is a whole URL. */
  url?: string;
  /** HTTP headers for each request to the origin of `url`. They are not sent after a redirect to another origin. */
  headers?: Readonly<Record<string, string>>;
}

export const OPTIONS: OptionKinds<HttpFilesystemOptions> = { url: 'string', headers: 'object', ...FILESYSTEM_OPTIONS };
