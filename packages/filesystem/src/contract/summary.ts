/** What `cp`, `mv`, `sync` or `rm` did, or with `dryRun` would do. Links count as files; directories do not count. */
export interface Summary {
  /** Files copied or moved. A directory that was renamed whole counts as one. */
  copied: number;
  /** Files left as they were, by `noClobber` or because they were in sync. */
  skipped: number;
  /** Files removed by `rm`, or by `sync` with `delete`. */
  deleted: number;
  failed: number;
  /** The size of the files copied or moved. */
  bytes: number;
}
