import * as z from 'zod';
import type { Answers, Gated } from '../api/answers.js';

export interface Tool<Input extends z.ZodObject = z.ZodObject> {
  name: string;
  title: string;
  description: string;
  /** Strict, so that a misspelt argument is an error and not a wider question. */
  input: Input;
  /** Throws `UserError`. */
  answer(input: z.output<Input>, answers: Answers): Promise<string>;
}

const LONGEST_ARGUMENT = 1000;

export function textArgument(description: string): z.ZodString {
  return z.string().max(LONGEST_ARGUMENT).describe(description);
}

export const OFFSET = z.int().min(0).optional().describe('Where to go on, as an answer that was cut says.');

/** Remedies are worded for the command line. Each flag that the tool has an argument for takes that name. */
export function withArgumentNames(text: string, { input }: Pick<Tool, 'input'>): string {
  return text.replace(/(?<![\w-])--([a-z]+)(?![\w-])/g, (flag, name: string) =>
    Object.hasOwn(input.shape, name) ? `"${name}"` : flag,
  );
}

export function gateLines({ gateFailure }: Gated<object>): string[] {
  return gateFailure ? [`The PHI gate fails. ${gateFailure.message.replace(/:\n.*/s, '.')}`] : [];
}
