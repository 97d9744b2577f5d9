/** A file that a run has read, written or moved. */
export interface RunFile {
  action: 'read' | 'published' | 'archived' | 'quarantined';
  uri: string;
  /** Where it was moved to. */
  to?: string;
  /** Why it could not be read. */
  reason?: string;
}
