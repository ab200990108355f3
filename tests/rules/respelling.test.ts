// Facts decide: how a program is laid out, commented and named within its functions changes no finding.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { APP } from '../support/app.js';
import { scanFiles } from '../support/scan.js';
import { capability, LIB } from './support.js';

/** Each space may become a comment or a line break, and each `$1` is a local. */
const PROGRAMS = {
  'src/App.ts': `import { invoke } from '@tauri-apps/api/core' ; import { listen , emit } from '@tauri-apps/api/event' ;
import { getCurrentWindow } from '@tauri-apps/api/window' ; import { platform } from '@tauri-apps/plugin-os' ;
function send ( $1 , $2 ) { const $3 = { ... $2 } ; invoke ( $1 , $3 ) ; }
function route ( $1 ) { if ( $1 === 'local' ) { console.log ( $1 ) ; } else { invoke ( $1 ) ; } }
function run ( $1 ) { $1 ( 'absent' ) ; }
function unused ( ) { invoke ( 'forgotten' ) ; }
export default function App ( $4 ) {
  send ( 'wave' , { } ) ; send ( 'greet' , { nmae : 1 } ) ; route ( 'local' ) ; run ( invoke ) ;
  const $1 = getCurrentWindow ( ) ; const $2 = platform ( ) === 'macos' ; const $3 = $4 . wide ;
  if ( $2 ) { $1 . hide ( ) ; } if ( $3 ) { $1 . minimize ( ) ; invoke ( 'stretch' ) ; }
  listen ( 'saved' , console.log ) ; listen ( 'ready' , console.log ) ; emit ( 'bad.name' ) ;
}`,
  [LIB]: `#[tauri::command] fn greet ( name : String ) { }
#[tauri::command] fn stretch ( ) { }
fn announce ( $1 : & tauri::AppHandle , $2 : & str ) { let $3 = $2 ; $1 . emit ( $3 , ( ) ) ; }
fn open ( $1 : & tauri::AppHandle ) { let $2 = "notes" ;
  tauri::WebviewWindowBuilder::new ( $1 , $2 , tauri::WebviewUrl::App ( "index.html" . into ( ) ) ) . build ( ) ; }
pub fn run ( ) { tauri::Builder::default ( ) . setup ( | $4 | { announce ( $4 . handle ( ) , "ready" ) ; open ( $4 . handle ( ) ) ; Ok ( ( ) ) } )
  . invoke_handler ( tauri::generate_handler! [ greet ] ) . run ( tauri::generate_context! ( ) ) . unwrap ( ) ; }`,
};

const MISLEADING_NAMES =
  'isDesktop is_mobile platformName isTauri isWeb label cmd mock fallback android x'.split(' ');
const MISLEADING_COMMENTS = [
  'desktop only',
  "if (platform() === 'android')",
  "emit('saved')",
  'app.emit("saved", ())',
  "if (name === 'wave') return",
  '#[cfg(test)]',
  'unused()',
  'isTauri',
];

const gap = fc.oneof(
  { arbitrary: fc.constant(' '), weight: 6 },
  { arbitrary: fc.constantFrom('\n', '\r\n\t', '\n\n'), weight: 2 },
  fc.constantFrom(...MISLEADING_COMMENTS.flatMap((text) => [` /* ${text} */ `, ` // ${text}\n`])),
);
const spelling = fc.record({
  names: fc.shuffledSubarray(MISLEADING_NAMES, { minLength: 4, maxLength: 4 }),
  gaps: fc.array(gap, { minLength: 97, maxLength: 97 }),
});

async function findingsWith(names: string[], gaps: string[]) {
  let count = 0;
  const respelt = Object.entries(PROGRAMS).map(([path, text]) => [
    path,
    text.replace(/ /g, () => gaps[count++ % gaps.length]!).replace(/\$(\d)/g, (_, n) => names[n - 1]!),
  ]);
  const others = Object.entries(APP).filter(([path]) => path !== 'src/App.tsx');
  const { warnings } = await scanFiles({
    ...Object.fromEntries([...others, ...respelt]),
    ...capability(['core:window:allow-hide'], { platforms: ['macOS'] }, 'mac'),
  });
  return warnings.map(({ id, severity, warning_type }) => `${severity} ${warning_type} ${id}`).sort();
}

test('comments, line breaks and renamed locals change no finding', async () => {
  const plain = await findingsWith(['a', 'b', 'c', 'd'], [' ']);
  expect(new Set(plain.map((row) => row.split(' ', 2).join(' '))).size).toBeGreaterThanOrEqual(8);
  const property = fc.asyncProperty(spelling, async ({ names, gaps }) => {
    expect(await findingsWith(names, gaps)).toEqual(plain);
  });
  await fc.assert(property, { seed: 1, numRuns: 30, endOnFailure: true });
});
