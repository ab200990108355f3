import { execFileSync } from 'node:child_process';

/** Tests of the command line run the built program, so it must match the source. */
export default function build() {
  execFileSync(process.execPath, ['scripts/build.mjs'], { stdio: 'inherit' });
}
