/** Library calls that give back the function which they take, or a stand-in for it. */
export const FUNCTION_WRAPPER =
  /callback|debounc|throttl|memoize|^memo$|lockfn|^once$|^forwardRef$|^observer$|^action$|^cache$|^use(?:Effect)?Event$/i;

/** These stand for the helpers that tauri-specta and TauRPC generate. */
export const SPECTA = 'tauri-specta';
export const TAURPC = 'taurpc';

/** A type that is an object with this key stands for what the function under it returns. */
export const RESULT_OF = 'result of';
