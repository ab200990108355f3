import fs from 'node:fs';
import path from 'node:path';
import { compareText } from '../support/collections.js';
import { parseDataFile } from '../support/data-formats.js';
import { readTextFile } from '../support/decode.js';
import { causeOf, UserError } from '../support/errors.js';
import { isObject, type JsonObject, listAt, textAt } from '../support/json.js';
import { realPath } from '../support/real-path.js';

export interface Project {
  name: string;
  repo_path: string;
  index_uid: string;
  meili_host: string;
  updated_at: string;
}

function readList(file: string): JsonObject {
  if (!fs.existsSync(file)) return {};
  const data = parseDataFile(file, readTextFile(file), 'json');
  if (isObject(data) && Array.isArray(data.projects ?? [])) return data;
  throw new UserError(`${file} does not hold a list of projects.`);
}

/** Other tools read the file at any time, so it is never half written. */
function replaceFile(file: string, text: string): void {
  const temporary = `${file}.${process.pid}.tmp`;
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(temporary, text, { mode: fs.statSync(file, { throwIfNoEntry: false })?.mode });
    fs.renameSync(temporary, file);
  } catch (error) {
    if (fs.existsSync(temporary)) fs.rmSync(temporary);
    throw new UserError(`Cannot write ${file}: ${causeOf(error)}.`);
  }
}

/** Notes an upload in `project.json`, one entry for each name or path. A file that cannot be read is left alone. */
export function recordProject(file: string, project: Project): void {
  const data = readList(file);
  const others = listAt(data, 'projects').filter(
    (entry) => textAt(entry, 'name') !== project.name && textAt(entry, 'repo_path') !== project.repo_path,
  );
  const projects = [...others, { ...project }].sort((a, b) =>
    compareText(textAt(a, 'name') ?? '', textAt(b, 'name') ?? ''),
  );
  replaceFile(realPath(file), `${JSON.stringify({ ...data, projects }, null, 2)}\n`);
}
