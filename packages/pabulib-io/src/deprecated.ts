import { english } from '@pb/language';
import { quote } from '@pb/model/kit';

/** @deprecated Use the message `number.pointTaken` of `@pb/language`. */
export function pointTaken(text: string): string {
  return english.say('number.pointTaken', { text: quote(text) });
}
