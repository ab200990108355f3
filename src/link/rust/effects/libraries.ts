// The functions and methods of libraries that have an effect.
import { nameSet } from '../../../extract/rust/paths.js';
import type { Effect } from '../../../model/effects.js';

/** What an argument is: a program or a command line, a program's argument, or a path to read or write. */
export type Use = 'program' | 'argument' | 'read' | 'write';

export interface LibraryEffect {
  effect?: Effect;
  /** By position. */
  uses?: (Use | undefined)[];
}

export interface LibraryFunction extends LibraryEffect {
  path: RegExp;
}

/** A receiver's type is seldom known, so the other conditions stand in for it. */
export interface LibraryMethod extends LibraryEffect {
  names: ReadonlySet<string>;
  /** The crate depends on one of these. */
  packages?: RegExp;
  /** The receiver has passed through a call of this name or path. */
  after?: RegExp;
  /** The receiver has not. */
  notAfter?: RegExp;
  /** The receiver is not declared as a library's type of this path. */
  notOn?: RegExp;
  count?: number;
}

/** Builders that take a program, and then its arguments through `arg` and `args`. */
export const COMMAND_BUILDER =
  /(?:process::Command|^runas::Command|^portable_pty::(?:\w+::)?CommandBuilder)::new(?:_sidecar)?$|^subprocess::Exec::cmd$|^gix(?:::|_)command::prepare$/;

export const ADDS_ARGUMENTS = nameSet('arg args raw_arg');

const inFs = (names: string): RegExp =>
  new RegExp(`(?:^(?:(?:std|tokio|async_std|smol)::)?fs|^(?:async_fs|fs_err(?:::tokio)?))::(?:${names})$`);

/** The first row that fits counts. */
export const FUNCTIONS: LibraryFunction[] = [
  { path: COMMAND_BUILDER, effect: 'runs_process', uses: ['program'] },
  {
    path: /^duct::cmd!?$|^subprocess::Popen::create$|^libc::exec[lv]p?e?$/,
    effect: 'runs_process',
    uses: ['program'],
  },
  {
    path: /^(?:duct_sh::sh\w*|subprocess::Exec::shell|powershell_script::run|libc::(?:system|popen))$/,
    effect: 'runs_process',
    uses: ['program'],
  },
  {
    path: /^(?:xshell::cmd|cmd_lib::run_(?:cmd|fun))!$|^windows(?:_sys)?::.*::CreateProcess\w*$/,
    effect: 'runs_process',
  },
  {
    path: /^open::with(?:_detached|_in_background|_command)?$/,
    effect: 'runs_process',
    uses: [undefined, 'program'],
  },
  {
    path: /^(?:open::(?:that\w*|commands)|opener::(?:open\w*|reveal)|webbrowser::open\w*|showfile::\w+|tauri::api::shell::open|tauri_plugin_opener::(?:open_\w+|reveal_\w+))$/,
    effect: 'opens_externally',
  },
  { path: /^windows(?:_sys)?::.*::ShellExecute\w*$/, effect: 'opens_externally' },

  { path: inFs('copy'), effect: 'writes_files', uses: ['read', 'write'] },
  { path: inFs('rename'), effect: 'writes_files', uses: ['write', 'write'] },
  {
    path: /^(?:std|tokio)::(?:\w+::)*fs::(?:hard_link|symlink(?:_file|_dir)?)$/,
    effect: 'writes_files',
    uses: [undefined, 'write'],
  },
  {
    path: inFs('write|remove_\\w+|create_dir\\w*|set_permissions|File::create\\w*'),
    effect: 'writes_files',
    uses: ['write'],
  },
  { path: /^fs_extra::(?:\w+::)?(?:copy|move_)\w*$/, effect: 'writes_files', uses: ['read', 'write'] },
  {
    path: /^fs_extra::(?:\w+::)?(?:remove|create|write)\w*$|^trash::delete\w*$|^csv::Writer::from_path$|^image::save_buffer\w*$|^hound::WavWriter::create$/,
    effect: 'writes_files',
    uses: ['write'],
  },
  { path: inFs('read|read_to_string|read_dir|File::open'), uses: ['read'] },
  {
    path: /^(?:(?:walkdir|jwalk)::WalkDir::new|ignore::Walk(?:Builder)?::new|glob::glob|csv::Reader::from_path|image::(?:\w+::)*open|calamine::open_workbook\w*|lofty::(?:\w+::)*(?:read_from_path|open)|tauri::api::(?:file::read_\w+|dir::read_dir))$/,
    uses: ['read'],
  },

  {
    path: /^keyring(?:_core)?::Entry::|^(?:keytar|secret_service|oo7|iota_stronghold)::|^tauri_plugin_stronghold::stronghold::/,
    effect: 'keyring',
  },
  {
    path: /^security_framework::(?:os::macos::)?(?:passwords|keychain|item::ItemSearchOptions)|^windows(?:_sys)?::.*::(?:Cred(?:Read|Write|Delete|Enumerate)[AW]|PasswordVault::new)$/,
    effect: 'keyring',
  },
  { path: /^self_replace::self_replace$|^self_update::(?:self_replace::|Move::)/, effect: 'installs_update' },

  {
    path: /^(?:sqlx|rusqlite|diesel|sea_orm|libsql|duckdb|mongodb|redis|sled|redb|surrealdb|(?:tokio_)?postgres)::(?!(?:\w+::)*(?:\w*Error|DbErr|types)\b)/,
    effect: 'database',
  },
  {
    path: /(?:^|::)reqwest::(?:blocking::)?(?:get|Client)|^(?:ureq|isahc|attohttpc|surf|lettre|(?:tokio_)?tungstenite)::|::(?:TcpStream|TcpListener|UdpSocket)::|^tauri::api::http::/,
    effect: 'network',
  },
];

const UPDATERS = /^(?:tauri-plugin-updater|cargo-packager-updater)$/;

/** The first row that fits counts. */
export const METHODS: LibraryMethod[] = [
  {
    names: nameSet('command sidecar'),
    count: 1,
    packages: /^tauri-plugin-shell$/,
    after: /^shell$/,
    effect: 'runs_process',
    uses: ['program'],
  },
  {
    names: nameSet('sidecar'),
    count: 1,
    packages: /^tauri-plugin-shell$/,
    effect: 'runs_process',
    uses: ['program'],
  },
  { names: nameSet('spawn_command'), packages: /^portable-pty$/, effect: 'runs_process' },
  { names: ADDS_ARGUMENTS, count: 1, uses: ['argument'] },
  { names: nameSet('open'), count: 2, after: /^shell$/, effect: 'opens_externally' },
  {
    names: nameSet('open_path open_url'),
    count: 2,
    packages: /^tauri-plugin-opener$/,
    effect: 'opens_externally',
    uses: [undefined, 'program'],
  },
  {
    names: nameSet('reveal_item_in_dir reveal_items_in_dir'),
    packages: /^tauri-plugin-opener$/,
    effect: 'opens_externally',
  },

  { names: nameSet('read read_to_string'), count: 1, after: /^fs$/, uses: ['read'] },
  {
    names: nameSet('save'),
    count: 1,
    packages: /^(?:image|rust_xlsxwriter|xcap)$/,
    effect: 'writes_files',
    uses: ['write'],
  },
  { names: nameSet('save_with_format'), packages: /^image$/, effect: 'writes_files', uses: ['write'] },
  {
    names: nameSet('extract unpack'),
    count: 1,
    after: /^(?:zip|tar)::/,
    effect: 'writes_files',
    uses: ['write'],
  },
  {
    names: nameSet('persist persist_noclobber'),
    count: 1,
    packages: /^tempfile$/,
    effect: 'writes_files',
    uses: ['write'],
  },

  {
    names: nameSet('get_password set_password delete_password delete_credential get_secret set_secret'),
    packages: /keyring/,
    notOn: /::Url$/,
    effect: 'keyring',
  },
  {
    names: nameSet('download_and_install'),
    packages: /^(?:tauri|tauri-plugin-updater|cargo-packager-updater)$/,
    effect: 'installs_update',
  },
  {
    names: nameSet('install'),
    count: 1,
    packages: UPDATERS,
    notAfter: /^rayon::/,
    effect: 'installs_update',
  },
  { names: nameSet('update update_extended'), count: 0, after: /^self_update::/, effect: 'installs_update' },
  {
    names: nameSet('apply_updates_and_restart apply_updates_and_exit wait_exit_then_apply_updates'),
    packages: /^velopack$/,
    effect: 'installs_update',
  },

  {
    names: nameSet(`execute execute_batch query query_row query_map prepare prepare_cached fetch_all fetch_one
      fetch_optional get_result get_results transaction exec`),
    packages: /^(?:sqlx|rusqlite|diesel|sea-orm|libsql|duckdb|surrealdb|(?:tokio-)?postgres|r2d2.sqlite)$/,
    notAfter: /^(?:get|post|put|patch|delete|request|uri|url)$|reqwest::|process::/,
    effect: 'database',
  },
  {
    names: nameSet('post bearer_auth basic_auth error_for_status bytes_stream'),
    packages: /^(?:reqwest|ureq|tauri-plugin-http)$/,
    notAfter: /^axum::/,
    effect: 'network',
  },
];

export const OPENS_FILE = /(?:OpenOptions::new|File::options)$/;
export const WRITING_OPTIONS = nameSet('write create create_new truncate');
