/** The `lib.rs` of an example: its items, and a builder that registers its one command. */
export function exampleApp(command: string, items: string): string {
  return `${items}

pub fn run() {
    tauri::Builder::default()
        .invoke_handler(tauri::generate_handler![${command}])
        .run(tauri::generate_context!())
        .unwrap();
}`;
}
