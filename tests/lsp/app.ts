import { APP } from '../support/app.js';
import { CAPABILITY, IMPORT, PAGE, RUST } from './editor.js';

export const API = 'src/api.ts';
export const PETS = 'src-tauri/src/pets.rs';
export const PERMISSIONS = 'src-tauri/permissions/pets.toml';

/** An app whose names pass through constants and wrappers. */
export const PET_APP = {
  'src-tauri/Cargo.toml': `${APP['src-tauri/Cargo.toml']}tauri-plugin-dialog = "2"\n`,
  'src-tauri/tauri.conf.json': (APP['src-tauri/tauri.conf.json'] as string).replace(
    '"windows": [',
    '"windows": [{ "label": "about" },',
  ),
  [CAPABILITY]: JSON.stringify({
    identifier: 'default',
    windows: ['main'],
    permissions: ['core:default', 'dialog:allow-open', 'keeper'],
  }),
  [PERMISSIONS]: `[[permission]]
identifier = "allow-pets"
description = "Lists and feeds."
commands.allow = ["list_pets", "feed_pet"]

[[set]]
identifier = "keeper"
description = "All that a keeper does."
permissions = ["allow-pets"]
`,
  [RUST]: `mod pets;
mod old;

pub fn run() {
    tauri::Builder::default()
        .invoke_handler(tauri::generate_handler![
            // feed_pet,
            pets::list_pets,
            #[cfg(desktop)]
            pets::feed_pet
        ])
        .run(tauri::generate_context!())
        .unwrap();
}
`,
  'src-tauri/src/old.rs': '#[tauri::command]\npub fn list_pets() {}\n',
  [PETS]: `use tauri::{AppHandle, Emitter};

const FED: &str = "pet-fed";

#[derive(Clone, serde::Serialize)]
pub struct Pet { pet_name: String }

/// Lists the pets of a ward.
#[tauri::command]
pub async fn list_pets(ward_id: u32) -> Vec<Pet> { vec![] }

#[tauri::command]
pub fn feed_pet(app: AppHandle) {
    app.emit(FED, Pet { pet_name: String::new() });
    announce(&app, "bowl-empty");
}

fn announce(app: &AppHandle, event: &str) {
    app.emit_to("main", event, ());
}
`,
  [API]: `${IMPORT}import { listen } from '@tauri-apps/api/event';
export enum Command { Feed = 'feed_pet' }
export function call<T>(name: string, args?: object) { return invoke<T>(name, args); }
export const hear = (handler: () => void, event: string) => listen(event, handler);
export const loadPets = () => call('list_pets', { wardId: 1 });
`,
  [PAGE]: `import { call, Command, hear, loadPets } from './api';
export default function App() {
  call<Array<() => void>>(Command.Feed);
  hear(() => log('pet-fed'), 'pet-fed');
  hear(log, 'bowl-empty');
  loadPets();
  return <p onClick={loadPets}>list_pets</p>;
}
`,
};
