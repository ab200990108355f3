import type { FileSource } from '../file-source/source.js';
import type { Platform, Position, Problem } from '../model/basics.js';
import type { JsonObject, JsonValue } from '../support/json.js';

// Every path is relative to the root, with forward slashes. The root folder itself is ''.

export type { JsonObject, JsonValue };

export interface WorkspaceFile {
  path: string;
  /** `frontend`: scripts and markup. `data`: JSON, TOML, CSV, SQL, HL7 and other text that may hold records. */
  type: 'frontend' | 'rust' | 'data';
}

/** The files beyond the mapped ones that are searched for secrets and PHI. */
export interface FilesToSearch {
  /** Files of other types, beside the mapped ones. */
  always: string[];
  /** When all files are to be read, the rest of those that git tracks or does not ignore. */
  forGate: string[];
  /** Tracked files that are not on the disk, as in a sparse checkout. */
  missing: string[];
}

export interface LeftOut {
  path: string;
  reason: 'vendored' | 'build output' | 'example' | 'mobile project' | 'generated';
}

/** Completes a sentence about a file. */
export type EncodingFault = 'starts with a byte-order mark' | 'is saved as UTF-16';

export interface Workspace {
  /** Absolute. */
  root: string;
  /** For bytes and stamps. Unlike `readText`, it reports nothing and follows any link. */
  source: FileSource;
  /** What is to be scanned, sorted by path. */
  files: WorkspaceFile[];
  filesToSearch(): FilesToSearch;
  bytesOf: (path: string) => { size: number; read(start: number, length: number): Buffer };
  crates: Crate[];
  packages: Package[];
  apps: App[];
  /** Folders and files that are left out for what they are. What `.gitignore` or the config hides is not listed. */
  leftOut: LeftOut[];
  /** Grows while files are read. */
  readonly problems: Problem[];
  report(problem: Problem): void;
  /** Whether the path is one of `files`. */
  has(path: string): boolean;
  /** The path with the repository's own symbolic links resolved; `files` lists only their targets. */
  followLinks(path: string): string;
  /** Any file under the root, ignored or not. Undefined if absent; if unreadable, also a problem. */
  readText(path: string): string | undefined;
  /** What in a file's encoding would stop Tauri's build. */
  encodingFault(path: string): EncodingFault | undefined;
  /** Every file below a folder, ignored or not, as Tauri's build script sees it. Sorted. */
  listFolder(folder: string): string[];
  /** The nearest package at or above a path. */
  packageOf(path: string): Package | undefined;
}

/** All that Rust's side needs of a workspace. */
export type RustWorkspace = Pick<Workspace, 'crates' | 'apps' | 'listFolder'>;

export interface Crate {
  dir: string;
  manifestPath: string;
  /** The package name. */
  name: string;
  /** The name by which Rust code refers to its library. */
  libName: string;
  links?: string;
  isProcMacro: boolean;
  /** The files from which `mod` declarations are followed. */
  targets: { kind: 'lib' | 'bin' | 'test' | 'example' | 'build'; name: string; path: string }[];
  /** With what a Cargo workspace supplies filled in. */
  dependencies: CrateDependency[];
  features: Record<string, string[]>;
  lock(): LockedGraph | undefined;
}

/** What a Cargo.lock says of who uses whom, by package name. */
export interface LockedGraph {
  /** Undefined when the package is not in the file. */
  dependenciesOf(name: string): string[] | undefined;
  /** Only packages from a registry or from git. */
  dependentsOf(name: string): string[];
}

export interface CrateDependency {
  /** The name in Rust code: the manifest's key, with underscores. */
  alias: string;
  packageName: string;
  kind: 'normal' | 'build' | 'dev';
  requirement?: string;
  lockedVersion?: string;
  /** It comes from a git repository, so it may differ from the published crate. */
  fromGit: boolean;
  /** Set for a path dependency, patched ones included, even when the folder is absent. */
  dir?: string;
  /** The crate at `dir`, when it is in the repository. */
  crate?: Crate;
  optional: boolean;
  /** It is written with `workspace = true`. */
  inherited: boolean;
  features: string[];
  platforms: readonly Platform[];
}

export interface Package {
  dir: string;
  manifestPath: string;
  name?: string;
  manifest: JsonObject;
  /** Requirements by name, of every kind of dependency. */
  dependencies: Record<string, string>;
  /** The version that the nearest lock file (npm, pnpm, Yarn or Bun) gives this package's dependency. */
  lockedVersion(dependency: string): string | undefined;
  /** Where the manifest requires a dependency. */
  positionOf(dependency: string): Position | undefined;
}

export interface ConfigFile {
  path: string;
  /** Keys are in camel case, also when the file is TOML. */
  value: JsonObject;
  encodingFault?: EncodingFault;
  /** Where a nested key stands, as in `positionOf('app', 'security')`. */
  positionOf(...keys: string[]): Position | undefined;
}

export interface App {
  /** Unique in the workspace. */
  name: string;
  /** The folder of its Tauri config. */
  dir: string;
  crate: Crate;
  /** The 3.0 alpha counts as 2. */
  tauriMajor: 1 | 2;
  /** The locked version, or else the requirement. */
  tauriVersion?: string;
  platforms: Platform[];
  /** Absent when the file could not be parsed. */
  config?: ConfigFile;
  overlays: Partial<Record<Platform, ConfigFile>>;
  /** The paths of the config and the overlays, also of those that could not be parsed. */
  configPaths: string[];
  /** Configs that a build passes with `--config`. */
  flavours: ConfigFile[];
  /** The config with the platform's overlay merged in. */
  configFor(platform: Platform): JsonObject;
  /** The folder of the built pages, when it is one under the root. */
  frontendDist?: string;
  /** The folder of the frontend's source project. */
  frontendDir?: string;
  frontendPackage?: Package;
  /** The config takes the pages from a folder outside the root. */
  frontendIsOutside: boolean;
}
