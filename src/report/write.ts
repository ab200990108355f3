import { writeOwnFile } from '../support/own-file.js';
import { GENERATOR_TAG } from './render.js';

export function writeReport(file: string, html: string): void {
  writeOwnFile(file, html, { noun: 'report', example: 'report.html', mark: GENERATOR_TAG });
}
