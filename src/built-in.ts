import { cacheSection } from '@crossmount/cache/config';
import { etlSection } from '@crossmount/etl/config';
import type { FstabOptions } from '@crossmount/filesystem';
import { withSections } from '@crossmount/filesystem/support';
import { azureFactory } from '@crossmount/fs-azure';
import { httpFactory } from '@crossmount/fs-http';
import { rcloneFactory } from '@crossmount/fs-rclone';
import { gcsFactory, s3Factory } from '@crossmount/fs-s3';
import { sftpFactory } from '@crossmount/fs-sftp';

export const REMOTE_FACTORIES = [s3Factory, azureFactory, gcsFactory, sftpFactory, httpFactory, rcloneFactory];
export const SECTIONS = [cacheSection, etlSection];

/** Adds the types of mount and the sections of the configuration that our other packages bring. */
export function withBuiltIns<Options extends FstabOptions>(options: Options): Options {
  return withSections({ ...options, factories: [...REMOTE_FACTORIES, ...(options.factories ?? [])] }, ...SECTIONS);
}
