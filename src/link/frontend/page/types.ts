import type { GlobalApiFact, Mounting } from '../../../extract/frontend/facts.js';
import type { KnownStart } from '../scoped/types.js';
import type { FrontendSite, Unit } from '../types.js';

/** What the frontend does with the webview itself, and not through a package of Tauri's. */
export interface PageMap {
  features: FeatureSite[];
  testedAnswers: AnswerSite[];
  leaks: LeakSite[];
  drags: DragSite[];
  globalApiUses: GlobalApiSite[];
}

/** The parts of a page that scripts of Tauri or of a plugin take over. */
export type Feature = 'drag region' | 'link' | 'alert' | 'confirm' | 'notification' | 'notification request';

export interface FeatureSite extends FrontendSite {
  feature: Feature;
  /** For a link. */
  address?: KnownStart;
  /** Why it may not come to pass, as a sentence. */
  doubt?: string;
}

/** A call that asks the user, and whose result a condition takes with no `await`. */
export interface AnswerSite extends FrontendSite {
  /** The browser's own `confirm`, or a function of the dialog package. */
  asks: 'window.confirm' | 'confirm' | 'ask';
}

/** A call that adds a listener as a component appears, and that no cleanup is sure to undo. */
export interface LeakSite extends FrontendSite {
  /** Such as `listen` or `onResized`. */
  api: string;
  event?: string;
  mounting: Mounting;
  /** The hook can run again while its component stays. */
  repeats: boolean;
  /** The outermost components whose going would end this one. */
  hosts: Unit[];
}

/** A handler of HTML drag and drop, or a library that is built on it. */
export interface DragSite extends FrontendSite {
  role: 'drop' | 'drag';
  library?: string;
}

export type GlobalApiSite = FrontendSite & Omit<GlobalApiFact, 'unit' | 'outsideTauri' | 'byPlatform'>;
