import type { Place } from '../../../model/basics.js';
import type { FrontendSite } from '../types.js';

/** A path, a URL or a name, up to its first part that is only known at run time. */
export interface KnownStart {
  /** The folder that it starts in, as a scope's variable without its `$`. */
  folder?: string;
  text: string;
  isWhole: boolean;
  /** Its folder is a `baseDir`, which an absolute path would replace. */
  mayBeAbsolute?: boolean;
}

/** What a path, a URL or a name can be at one place. */
export interface Values {
  /** Those that become concrete here. */
  values: KnownStart[];
  /** These, and the ones that are written elsewhere or that a caller may fill. */
  alternatives: KnownStart[];
}

export type ScopeName = 'fs' | 'opener' | 'shell' | 'asset';

/** A call that gives a plugin, or the asset protocol, something that a scope must allow. */
export interface ScopedSite extends FrontendSite, Values {
  scope: ScopeName;
  what: 'path' | 'url' | 'program' | 'argument';
  /** The call that finally takes it. */
  sink: FrontendSite;
  /** The calls into the package that send it. None when they are not seen. */
  sentAt: Place[];
  /** Set when a script of the plugin sends it, and no call. */
  invokeKey?: string;
  /** The program that the opener is asked to use. */
  opensWith?: KnownStart;
  isSidecar?: boolean;
  /** For a program, when its arguments are written in the call. */
  argumentCount?: number;
  /** For an argument. */
  argumentOf?: { program: string; index: number };
}

/** What a page may load, each under a directive of its own in the CSP. */
export type LoadKind = 'request' | 'socket' | 'image' | 'medium';

/** A place where the webview loads a URL. */
export interface LoadSite extends FrontendSite, Values {
  kind: LoadKind;
}

/** A call of `convertFileSrc`. */
export interface FileUrlSite extends FrontendSite {
  protocol: string;
  /** How the URL is seen to be loaded. */
  loadedAs: LoadKind[];
}

export interface Loads {
  byUrl: LoadSite[];
  fileUrls: FileUrlSite[];
}
