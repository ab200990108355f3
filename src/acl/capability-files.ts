// Finds an app's capabilities: in files, in its configs and in its Rust code.
import {
  type CapabilityFact,
  type CapabilityFacts,
  capabilitiesIn,
  extractCapabilities,
} from '../extract/config/capabilities.js';
import type { AddedCapability, RustMap } from '../link/rust/types.js';
import { getOrCreate } from '../support/collections.js';
import { isObject } from '../support/json.js';
import type { App, ConfigFile } from '../workspace/types.js';
import type { ConfigList } from './configs.js';
import type { AclFault } from './fault-types.js';
import type { Sources } from './sources.js';

const EXTENSIONS = /\.(?:json5?|toml)$/;

export type Declared = CapabilityFact & { path: string };

function readsJson5({ crate }: App): boolean {
  const direct = crate.dependencies.some(
    ({ packageName, features }) =>
      /^tauri(?:-build|-utils)?$/.test(packageName) && features.includes('config-json5'),
  );
  return (
    direct ||
    Object.values(crate.features).some((list) => list.some((name) => name.endsWith('/config-json5')))
  );
}

function fromBuilder({ path, line, column, built }: AddedCapability): Declared[] {
  if (!built) return [];
  const at = { line, column };
  const windows = built.windows.map((pattern) => ({ pattern, ...at }));
  const permissions = built.permissions.map((name) => ({ name, scope: { allow: [], deny: [] }, ...at }));
  return [{ ...built, ...at, path, windows, webviews: [], permissions }];
}

export class CapabilityFiles {
  readonly faults: AclFault[] = [];
  /** Why the app may have capabilities that were not found. */
  gap?: string;
  /** What the build script finds. */
  readonly found: Declared[];
  /** JSON5 files that the build script passes over. */
  readonly passedOver: Declared[];
  readonly addedByCode: Declared[];
  private readonly byPath = new Map<string, Declared[]>();
  private readonly inline = new Map<ConfigFile, Declared[]>();

  constructor(
    private readonly sources: Sources,
    rust: RustMap,
    private readonly app: App,
  ) {
    const script = rust.buildScripts.get(app.crate);
    const paths = sources.matching(
      app.crate.dir,
      script?.capabilitiesPattern ?? 'capabilities/**/*',
      EXTENSIONS,
    );
    const isRead = (path: string): boolean => !path.endsWith('.json5') || readsJson5(app);
    this.found = paths.filter(isRead).flatMap((path) => this.read(path));
    this.passedOver = paths.filter((path) => !isRead(path)).flatMap((path) => this.readUnused(path));
    this.addedByCode = (rust.apps.get(app)?.addedCapabilities ?? []).flatMap((added) =>
      this.readAdded(added),
    );
    if (!app.config) this.gap = 'the config could not be read';
    if (script?.hidesCapabilities) this.gap = 'the build script decides the capabilities';
  }

  /** The capabilities that a config's list spells out. */
  inlineIn({ file, items }: ConfigList): Declared[] {
    return getOrCreate(this.inline, file, () =>
      this.accept(file.path, capabilitiesIn(items.filter(isObject), this.sources.locatorOf(file))),
    );
  }

  private accept(path: string, { capabilities, flaws, complete }: CapabilityFacts): Declared[] {
    for (const flaw of flaws) this.faults.push({ ...flaw, path, kind: 'rejected_by_parser' });
    if (!complete) this.gap = `${path} could not be read`;
    return capabilities.map((capability) => ({ ...capability, path }));
  }

  private read(path: string): Declared[] {
    return getOrCreate(this.byPath, path, () => {
      const facts = this.sources.extract(path, (text) => extractCapabilities(path, text));
      if (facts?.error) this.sources.report(path, facts.error);
      const cause = this.sources.workspace.encodingFault(path);
      if (cause) this.faults.push({ path, line: 1, column: 1, kind: 'bad_encoding', cause });
      return this.accept(path, facts ?? { capabilities: [], flaws: [], complete: false });
    });
  }

  private readUnused(path: string): Declared[] {
    const facts = this.sources.extract(path, (text) => extractCapabilities(path, text));
    if (facts?.error) this.sources.report(path, facts.error);
    return facts?.capabilities.map((capability) => ({ ...capability, path })) ?? [];
  }

  private readAdded(added: AddedCapability): Declared[] {
    if (!added.complete) this.gap = `${added.path} adds a capability at run time`;
    return [...added.files.flatMap((path) => this.read(path)), ...fromBuilder(added)];
  }
}
