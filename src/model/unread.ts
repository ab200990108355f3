// The types of file in which PHI is not looked for.

/** By the name that the config and the summary use: the words for one file and for many, and the extensions. */
export const UNREAD_TYPES = {
  pdf: ['PDF', 'PDFs', 'pdf'],
  image: ['image', 'images', 'png jpg jpeg gif webp avif heic bmp tif tiff ico icns psd'],
  media: [
    'sound or video file',
    'sound or video files',
    'mp3 wav ogg opus flac m4a aac mp4 m4v mov webm mkv avi',
  ],
  font: ['font', 'fonts', 'ttf otf ttc woff woff2 eot'],
  parquet: ['Parquet or Arrow file', 'Parquet or Arrow files', 'parquet arrow feather orc avro'],
  office: ['binary Office file', 'binary Office files', 'doc xls xlsb ppt msg mdb accdb'],
  archive: ['archive of another format', 'archives of other formats', 'tar 7z rar xz bz2 zst br dmg iso'],
  encrypted_archive: ['encrypted archive', 'encrypted archives', 'gpg pgp age'],
  program: ['program', 'programs', 'exe dll so dylib a lib o node wasm class pyc msi'],
  binary: ['other binary file', 'other binary files', ''],
  missing: ['tracked file that is not on the disk', 'tracked files that are not on the disk', ''],
} as const;

export type UnreadType = keyof typeof UNREAD_TYPES;

export const UNREAD_TYPE_NAMES = Object.keys(UNREAD_TYPES) as [UnreadType, ...UnreadType[]];

const BY_EXTENSION = new Map(
  UNREAD_TYPE_NAMES.flatMap(
    (type) => UNREAD_TYPES[type][2].match(/\w+/g)?.map((end) => [end, type] as const) ?? [],
  ),
);

/** The type of a file that is not text, by its name. */
export function unreadTypeOf(name: string): UnreadType {
  return BY_EXTENSION.get(/\.(\w+)$/.exec(name)?.[1]?.toLowerCase() ?? '') ?? 'binary';
}
