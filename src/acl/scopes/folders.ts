// Where a scope's variables lead on each platform. Several names may mean one folder, or lie within another.
import type { Platform } from '../../model/basics.js';

type Folders = Record<string, string>;

/** The app's identifier is written `$ID`, and a folder may start with a variable above it. */
const USER_FOLDERS: Folders = {
  AUDIO: '$HOME/Music',
  DESKTOP: '$HOME/Desktop',
  DOCUMENT: '$HOME/Documents',
  DOWNLOAD: '$HOME/Downloads',
  PICTURE: '$HOME/Pictures',
  PUBLIC: '$HOME/Public',
  VIDEO: '$HOME/Videos',
  APPCONFIG: '$CONFIG/$ID',
  APPDATA: '$DATA/$ID',
  APPLOCALDATA: '$LOCALDATA/$ID',
  APPCACHE: '$CACHE/$ID',
  APPLOG: '$APPLOCALDATA/logs',
};

const APPLE: Folders = {
  ...USER_FOLDERS,
  HOME: '/Users/user',
  DATA: '$HOME/Library/Application Support',
  CONFIG: '$DATA',
  LOCALDATA: '$DATA',
  CACHE: '$HOME/Library/Caches',
  APPLOG: '$HOME/Library/Logs/$ID',
  FONT: '$HOME/Library/Fonts',
  VIDEO: '$HOME/Movies',
  TEMP: '/private/var/folders/xy/user/T',
  RESOURCE: '/Applications/App.app/Contents/Resources',
};

const FOLDERS: Record<Platform, Folders> = {
  linux: {
    ...USER_FOLDERS,
    HOME: '/home/user',
    DATA: '$HOME/.local/share',
    CONFIG: '$HOME/.config',
    LOCALDATA: '$DATA',
    CACHE: '$HOME/.cache',
    EXE: '$HOME/.local/bin',
    FONT: '$DATA/fonts',
    RUNTIME: '/run/user/1000',
    TEMPLATE: '$HOME/Templates',
    TEMP: '/tmp',
    RESOURCE: '/usr/lib/app',
  },
  macOS: APPLE,
  iOS: APPLE,
  windows: {
    ...USER_FOLDERS,
    HOME: 'C:/Users/user',
    DATA: '$HOME/AppData/Roaming',
    CONFIG: '$DATA',
    LOCALDATA: '$HOME/AppData/Local',
    CACHE: '$LOCALDATA',
    PUBLIC: 'C:/Users/Public',
    TEMPLATE: '$DATA/Microsoft/Windows/Templates',
    TEMP: '$LOCALDATA/Temp',
    // The default installer puts an app here.
    RESOURCE: '$LOCALDATA/App',
  },
  android: {
    ...USER_FOLDERS,
    HOME: '/storage/emulated/0',
    DATA: '/data/user/0/$ID',
    ...Object.fromEntries(
      ['CONFIG', 'LOCALDATA', 'APPCONFIG', 'APPDATA', 'APPLOCALDATA'].map((name) => [name, '$DATA']),
    ),
    CACHE: '$DATA/cache',
    APPCACHE: '$CACHE',
    TEMP: '$CACHE',
  },
};

const ONLY_IN_TAURI_1: Folders = { APP: '$APPCONFIG', LOG: '$APPLOG' };

export interface Machine {
  platform: Platform;
  identifier: string;
  tauriMajor: 1 | 2;
}

/** Undefined for a name that is no variable there. */
export function folderOf(name: string, machine: Machine): string | undefined {
  const folders = { ...FOLDERS[machine.platform], ...(machine.tauriMajor === 1 && ONLY_IN_TAURI_1) };
  if (!Object.hasOwn(folders, name)) return undefined;
  return folders[name]?.replace(/\$([A-Z]+)/g, (_, inner: string) =>
    inner === 'ID' ? machine.identifier : (folderOf(inner, machine) ?? ''),
  );
}
