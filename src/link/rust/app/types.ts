// What an app's Rust takes for granted at run time, and does not have.
import type { Place, Platform } from '../../../model/basics.js';
import type { Site } from '../../sites.js';
import type { RustCommand } from '../types.js';

/** A place that needs a state or a plugin. */
export interface NeedSite extends Site {
  /** The name of the enclosing function. */
  symbol: string;
  /** Set when only these commands lead to it. */
  commands?: RustCommand[];
}

/** Why no `manage` or `.plugin(...)` serves a need. `at` is the one that was meant to. */
export type Lack =
  | { why: 'absent' }
  | { why: 'unreached'; at: Place }
  /** It stands in the `setup` at `setup`, which a later one replaces. */
  | { why: 'overwritten'; at: Place; setup: Place }
  /** `guarded`: the need is met early only in some branch. */
  | { why: 'late'; at: Place; guarded: boolean }
  | { why: 'platform'; at: Place; platforms: Platform[] };

export interface MissingState extends NeedSite {
  /** With aliases written out. */
  type: string;
  /** It is asked for by a command's parameter of this name. */
  parameter?: string;
  lack: Lack;
  /** A managed type that differs only in its wrappers or its module. */
  similar?: Place & { type: string };
  /** No type of the repository is part of it, so a dependency could manage it. */
  isLibraryType: boolean;
}

export interface MissingPlugin extends NeedSite {
  /** The name that routes its calls. */
  plugin: string;
  packageName: string;
  /** The method, function or type that needs it. */
  through: string;
  lack: Lack;
}

export interface OverwrittenSetup extends Place {
  replacedAt: Place;
  /** False when the later one is given only under some condition. */
  always: boolean;
}

/** A command that builds a window while it holds the main thread. */
export interface BlockingCommand {
  command: RustCommand;
  builtAt: Place;
  /** The functions between the two. */
  via: string[];
}

export interface AppFaults {
  missingStates: MissingState[];
  /** How many of the types that are asked for only a `manage` of unknown type could give. */
  uncheckedStates: number;
  missingPlugins: MissingPlugin[];
  overwrittenSetups: OverwrittenSetup[];
  blockingCommands: BlockingCommand[];
}
