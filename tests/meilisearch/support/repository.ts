import path from 'node:path';
import { DEFAULT_OUTPUT_DIR } from '../../../src/model/settings.js';
import { writeTree } from '../../support/tree.js';
import { artifact, bundleOf, command } from './documents.js';

export const save = command('save_note', { source_path: 'src/lib.rs', line_start: 7 });
const saveFlow = artifact('tauri_command_flow', 'save_note', {
  invoke_key: 'save_note',
  primary_flow: [
    { kind: 'frontend_component', name: 'Editor\u001b[2J' },
    { kind: 'tauri_invoke', name: 'save_note' },
    { kind: 'tauri_command', name: 'save_note' },
  ],
});

export function repositoryWithBundle(files = {}) {
  const root = writeTree(files);
  bundleOf([save, saveFlow], path.join(root, DEFAULT_OUTPUT_DIR));
  return root;
}
