/** What a key must allow on the index for an upload, in Meilisearch's own words. */
export const UPLOAD_ACTIONS = [
  'documents.add',
  'documents.get',
  'documents.delete',
  'indexes.get',
  'indexes.create',
  'settings.get',
  'settings.update',
  'tasks.get',
] as const;
export type UploadAction = (typeof UPLOAD_ACTIONS)[number];

export function neededActions(index: string): string {
  return `On the index ${index}, a search needs the action search, and an upload needs ${UPLOAD_ACTIONS.join(', ')}.`;
}
