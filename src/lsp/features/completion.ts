import { type CompletionItem, CompletionItemKind, type MarkupKind } from 'vscode-languageserver/node';
import { isAtOrBelow } from '../../workspace/paths.js';
import type { AppNames, Offer, Outline } from '../outline/types.js';
import { argumentAt, nameAround } from '../syntax/cursor.js';
import { isPermissionEntry } from '../syntax/permission-lists.js';
import { languageOf } from '../syntax/tokens.js';
import { FileView, View } from '../view.js';
import { nameTakenAs, type Taken } from './name-takers.js';
import type { Cursor } from './navigation.js';

type Wanted = Omit<Taken, 'what'> & { what: keyof typeof KINDS; apps: AppNames[] };

const KINDS = {
  command: CompletionItemKind.Function,
  event: CompletionItemKind.Event,
  permission: CompletionItemKind.EnumMember,
};

/** The apps with the deepest folder that holds a file. Shared code lies in none, and may serve all. */
function appsOf({ apps }: Outline, path: string): AppNames[] {
  const depthIn = ({ folders }: AppNames): number =>
    Math.max(-1, ...folders.filter((folder) => isAtOrBelow(folder, path)).map(({ length }) => length));
  const deepest = Math.max(...apps.map(depthIn));
  return apps.filter((app) => depthIn(app) === deepest);
}

/** What the string that starts at `quote` should hold. */
function wantedAt(outline: Outline, path: string, text: string, quote: number): Wanted | undefined {
  const language = languageOf(path);
  if (language === 'json' || language === 'toml') {
    const apps = outline.apps.filter(({ capabilityPaths }) =>
      capabilityPaths.some((one) => isAtOrBelow(one, path)),
    );
    const isWanted = apps.length > 0 && isPermissionEntry(text, quote, language);
    return isWanted ? { what: 'permission', prefix: '', suffix: '', apps } : undefined;
  }
  const argument = argumentAt(text, quote);
  const taken = argument && nameTakenAs(argument, path, text, outline.wrappers);
  return taken && { ...taken, apps: appsOf(outline, path) };
}

export async function completionsAt(
  { project, path, position }: Cursor,
  kind: MarkupKind,
): Promise<CompletionItem[] | null> {
  const file = new FileView('', project.bufferAt(path)?.getText());
  const name = nameAround(file.text, file.offsetAt(position));
  if (!name) return null;
  await project.catchUpIfQuick();
  const { outline } = project;
  const wanted = outline && wantedAt(outline, path, file.text, name.start - 1);
  if (!outline || !wanted) return null;

  const { what, prefix, suffix, apps } = wanted;
  const view = new View(project, outline);
  const isBeingTyped = ({ onlyAt }: Offer): boolean => {
    if (onlyAt?.path !== path) return false;
    const span = view.fileAt(path).shift().forward(onlyAt);
    return !span || span.start === name.start - 1;
  };
  const range = file.rangeOf(name);
  const items = new Map<string, CompletionItem>();
  for (const offer of apps.flatMap((app) => app[what])) {
    const { name: whole, detail, documentation } = offer;
    const label = whole.slice(prefix.length, whole.length - suffix.length);
    if (!label || prefix + label + suffix !== whole || items.has(label) || isBeingTyped(offer)) continue;
    items.set(label, {
      ...{ label, kind: KINDS[what], detail, textEdit: { range, newText: label } },
      documentation: documentation ? { kind, value: documentation } : undefined,
      // The app's own commands come before the hundreds of Tauri's.
      sortText: `${Number(label.startsWith('plugin:'))}${label}`,
    });
  }
  return [...items.values()];
}
