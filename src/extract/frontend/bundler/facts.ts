/** What a bundler's config says about modules. Paths are relative to the root of the repository. */
export interface BundlerFacts {
  /** The start of the config's name: `vite`, `nuxt`, `svelte` and so on. */
  tool: string;
  aliases: Alias[];
  /** Vite's `root`, or Nuxt's `srcDir`. */
  sourceDir?: string;
  /** Folders and globs whose exports need no import. Relative to the source folder when they start with `./`. */
  importDirs: string[];
  /** Names that need no import. */
  listedImports: { local: string; from: string; name: string }[];
  /** Folders whose components need no import, spelled as `importDirs`. */
  componentDirs: ComponentDir[];
}

export interface Alias {
  find: string;
  /** `segment` also matches `find/…`; `prefix` matches anything that starts with `find`. */
  match: 'exact' | 'segment' | 'prefix';
  /** A path, or with `isPackage` another specifier. */
  target: string;
  isPackage?: true;
}

export interface ComponentDir {
  path: string;
  prefix: string;
  /** The folders below `path` are part of a component's name. */
  pathPrefix: boolean;
}
