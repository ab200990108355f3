import { describe, expect, test } from 'vitest';
import { capability, expectFindings, handler, LIB, page, rust } from './support.js';

const BUILDER = 'tauri::WebviewWindowBuilder::new(&app, "main", Default::default())';
const BUILD = `${BUILDER}.title("Help").build();`;
const HANGS = [`warning window_built_in_sync_command ${LIB}:2`];

const opening = (body: string, items = '', head = '#[tauri::command] fn') => ({
  ...page(`invoke('open');`),
  ...capability(['core:default'], { windows: ['*'] }),
  ...rust(handler('open'), `${head} open(app: tauri::AppHandle, kind: Kind) { ${body} }\n${items}`),
});

describe('window_built_in_sync_command', () => {
  test.each([
    [BUILD, ''],
    [`let mut b = ${BUILDER}; if wide() { b = b.maximized(true); } b.build();`, ''],
    ['tauri::WebviewWindowBuilder::from_config(&app, &app.config().app.windows[0])?.build();', ''],
    ['window.add_child(tauri::webview::WebviewBuilder::new("side", Default::default()), at, size);', ''],
    [`app.get_webview_window("main").unwrap_or_else(|| { ${BUILD} });`, ''],
    [`app.run_on_main_thread(move || { ${BUILD} });`, ''],
    [`tauri::async_runtime::block_on(async { ${BUILD} });`, ''],
    ['tauri::async_runtime::block_on(show(app));', `async fn show(app: AppHandle) { ${BUILD} }`],
    ['styled(&app).build();', `fn styled(app: &AppHandle) -> tauri::WebviewWindowBuilder { ${BUILDER} }`],
  ])('reports %s', (body, items) => expectFindings(opening(body, items), HANGS));

  test('names the way through helpers', async () => {
    const items = `enum Kind { Help } impl Kind { fn show(&self, app: &AppHandle) { make(app); } }\nfn make(app: &AppHandle) { ${BUILD} }`;
    const [found] = await expectFindings(opening('kind.show(&app);', items), HANGS);
    expect(found!.message).toContain(`through show and make at ${LIB}:4`);
  });

  test.each([
    [`std::thread::spawn(move || { ${BUILD} });`, ''],
    [`tauri::async_runtime::spawn(async move { ${BUILD} });`, ''],
    ['tokio::spawn(show(app));', `async fn show(app: AppHandle) { ${BUILD} }`],
    ['let task = show(app); tokio::spawn(task);', `async fn show(app: AppHandle) { ${BUILD} }`],
    [`let b = ${BUILDER}; std::thread::spawn(move || b.build());`, ''],
    [`#[cfg(not(windows))] ${BUILD}`, ''],
    [`if cfg!(target_os = "windows") { later(); } else { ${BUILD} }`, ''],
    ['tauri::menu::MenuBuilder::new(&app).build();', ''],
  ])('passes %s', (body, items) => expectFindings(opening(body, items), []));

  test.each([
    '#[tauri::command] async fn',
    '#[tauri::command(async)] fn',
    '#[tauri::command(rename_all = "snake_case", async)] fn',
  ])('passes %s', (head) => expectFindings(opening(BUILD, '', head), []));

  test('is an info when no page calls the command, or nothing is bundled for Windows', async () => {
    const info = [`info window_built_in_sync_command ${LIB}:2`];
    await expectFindings({ ...opening(BUILD), ...page('') }, info);
    const config = {
      identifier: 'org.example.demo',
      build: { frontendDist: '../dist' },
      bundle: { targets: ['dmg'] },
    };
    await expectFindings({ ...opening(BUILD), 'src-tauri/tauri.conf.json': JSON.stringify(config) }, info);
  });
});
