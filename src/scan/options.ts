export interface ScanOptions {
  /** Whether to use the cache of per-file facts in the output folder. The default is true. */
  cache?: boolean | 'read-only';
  /** Is told what the scan is doing, in words for people. */
  onProgress?: (text: string) => void;
}
