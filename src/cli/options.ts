/** The flags that every subcommand accepts. One that was not given is undefined, so the config can speak. */
export interface GlobalOptions {
  root?: string;
  /** The working folder, when the root was found above it. It is no flag. */
  startedIn?: string;
  repo?: string;
  config?: string;
  strict?: boolean;
  verbose?: boolean;
  quiet?: boolean;
  includeNodeModules?: boolean;
  includeTarget?: boolean;
  includeDist?: boolean;
  includeVendor?: boolean;
  redactSecrets?: boolean;
  detectPhi?: boolean;
  failOnPhi?: boolean;
  readAllFiles?: boolean;
  ignoreComments?: boolean;
  format?: string;
}

export type ExitCode = 0 | 1 | 2;
