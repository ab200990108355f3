import * as z from 'zod';
import { RISK_LEVELS } from './basics.js';
import { POWER_KINDS } from './powers.js';

const text = z.string();
const texts = z.array(text);

export const powerSchema = z.object({
  kind: text.describe(POWER_KINDS.join(', ')),
  danger: z.enum(RISK_LEVELS),
  text: text.describe('The power in words, with its scope.'),
  scope: texts.describe('The programs, paths or hosts that it takes.'),
  except: texts.describe('What a deny entry keeps from it.'),
  commands: texts.describe('The invoke keys that give it.'),
  grants: z
    .array(
      z.object({
        name: text,
        capability: text.optional(),
        source_path: text,
        line_start: z.int().nonnegative().optional(),
      }),
    )
    .describe('Each permission or config key that gives it.'),
  platforms: texts.optional().describe("Absent when it holds on all of the window's."),
  remote_urls: texts.optional().describe('The remote pages that have it.'),
  remote_only: z.boolean().optional().describe("The app's own pages lack it."),
  condition: text.optional().describe('Present when it depends on the build or on the run.'),
});
