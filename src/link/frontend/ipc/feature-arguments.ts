// The arguments of Tauri's JS API that decide which Cargo feature a call needs.
import { isKind, optionsOf } from '../../values/known.js';
import type { Known, Single } from '../../values/known.js';
import { textsOf } from '../../values/text.js';
import type { ExternalCall } from '../graph/calls.js';
import type { ApiCall } from '../types.js';

const TAKES_IMAGE = /(?:^| )(?:setIcon|setOverlayIcon|setIconWithAsTemplate|writeImage)$/;
const TAKES_ICON_OPTION = /^(?:TrayIcon|IconMenuItem|Submenu) new$/;

function isEncodedImage(value: Single): boolean {
  // A menu also takes the name of a system icon, which is one word.
  if (typeof value === 'string') return /[./\\]/.test(value);
  if (!isKind(value, 'external')) return isKind(value, 'text') || isKind(value, 'list');
  const call = `${value.from} ${value.chain.join(' ')}`;
  return /^(?:@tauri-apps\/api\/path (?:resolve|resolveResource|join)|@tauri-apps\/\S+fs read(?:Binary)?File) \(\)$/.test(
    call,
  );
}

function schemeOf(url: Known): string | undefined {
  const schemes = textsOf(url).map(([start]) =>
    typeof start === 'string' ? /^(\w+):/.exec(start)?.[1] : undefined,
  );
  return new Set(schemes).size === 1 ? schemes[0] : undefined;
}

export function featureArgumentsOf({
  callee,
  trace,
}: Pick<ExternalCall, 'callee' | 'trace'>): Pick<ApiCall, 'decodesImage' | 'scheme'> {
  const chain = callee.chain.join(' ');
  if (callee.from === '@tauri-apps/plugin-sql' && chain.endsWith('load'))
    return { scheme: schemeOf(trace.args.at(0)) };
  if (!TAKES_IMAGE.test(chain) && !TAKES_ICON_OPTION.test(chain)) return {};
  const first = trace.args.at(0);
  const image = TAKES_IMAGE.test(chain) ? first : trace.evaluator.member(first, 'icon');
  return { decodesImage: optionsOf(image).every(isEncodedImage) };
}
