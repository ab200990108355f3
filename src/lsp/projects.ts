// The editor's folders, as the roots that are mapped.
import { FolderSource } from '../file-source/folder.js';
import { findRootAbove } from '../workspace/root.js';
import { findOwnConfig } from '../workspace/settings.js';
import type { Project } from './project.js';
import { spelledLike } from './uris.js';

/** As on the command line, a folder that is only a part of an app stands for the whole app. */
async function rootOf(folder: string): Promise<string> {
  const source = new FolderSource(folder);
  return (findOwnConfig(source) ? undefined : await findRootAbove(source)) ?? source.root;
}

export class Projects {
  /** The deepest root first. */
  all: Project[] = [];
  /** Ends when the last change of folders is made. */
  ready: Promise<void> = Promise.resolve();
  private readonly byFolder = new Map<string, Project>();

  constructor(
    private readonly open: (root: string, spelledRoot: string) => Project,
    private readonly onFault: (error: unknown) => void,
  ) {}

  /** With `areRoots`, the added folders are taken as they are. */
  change(added: string[], removed: string[], areRoots = false): Promise<void> {
    return (this.ready = this.ready.then(async () => {
      for (const folder of removed) this.byFolder.delete(folder);
      for (const folder of added) await this.add(folder, areRoots).catch(this.onFault);
      const kept = new Set(this.byFolder.values());
      for (const project of this.all) if (!kept.has(project)) project.stop();
      this.all = this.all.filter((project) => kept.has(project));
    }));
  }

  /** Where roots lie within each other, the deepest that holds an app answers for a file. */
  ownerOf(file: string): Project | undefined {
    return this.all.find((project) => project.state !== 'no app' && project.pathOf(file) !== undefined);
  }

  private async add(folder: string, isRoot: boolean): Promise<void> {
    const root = isRoot ? new FolderSource(folder).root : await rootOf(folder);
    const project = this.all.find((one) => one.root === root) ?? this.open(root, spelledLike(folder, root));
    this.byFolder.set(folder, project);
    this.all = [...new Set([...this.all, project])].sort((a, b) => b.root.length - a.root.length);
  }
}
