import { presetOf, type SettingsInput } from '@pb/choices';
import { capOf, RECORDED } from '@pb/choices/kit';
import { type Phrase, phrase } from '@pb/language';
import { type Controls, type Election, InputError, withMeta } from '@pb/model';
import { parsePabulib, writeForPabulib, writePabulib } from '@pb/pabulib-io';
import { anonymous, withWeights } from '@pb/pabulib-io/kit';
import { verify } from '../verify/verify.js';

export interface AnonymizeOptions extends Controls {
  /** The column that says how many voters each row stands for, if the recorded settings name none. */
  readonly weights?: string;
  readonly onWarning?: (warning: Phrase) => void;
}

/**
 * The election as a `.pb` file to publish, with nothing that points to a voter. It is in the form
 * that Pabulib accepts, unless that lacks something or would not be recounted alike.
 */
export async function anonymize(
  given: Election,
  { weights, onWarning, ...controls }: AnonymizeOptions = {},
): Promise<string> {
  const preset = presetOf(given);
  const recorded = preset?.id === RECORDED ? preset.settings : undefined;
  const column = (recorded?.weights as string | undefined) ?? weights;
  const written = column === undefined ? given : withWeights(given, column);
  const election = anonymous(recorded ? withPortable(written, recorded) : written, onWarning);
  const verdictOn = async (own: Election): Promise<string> => (await verify(own, controls)).verdict;
  try {
    const text = writeForPabulib(election);
    if (
      (await verdictOn(parsePabulib(text))) === 'matches' ||
      (await verdictOn(election)) !== 'matches'
    )
      return text;
    onWarning?.(phrase('publish.notPabulib', { cause: phrase('publish.otherRecount') }));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    onWarning?.(phrase('publish.notPabulib', { cause: error.reason }));
  }
  return writePabulib(election);
}

/**
 * With recorded settings that need no column which is about to go. They stand under the rule `unknown`
 * unless that is greedy, since Pabulib's own recount of Equal Shares knows neither cents nor ties.
 */
function withPortable(election: Election, settings: SettingsInput): Election {
  const caps = (settings.caps as string[] | undefined)?.map((text) => {
    const { projects } = capOf(election, text);
    return /^category:/i.test(text)
      ? text
      : `${projects.join(',')}=${text.slice(text.lastIndexOf('=') + 1)}`;
  });
  return withMeta(election, {
    count_settings: JSON.stringify({ ...settings, weights: undefined, caps }),
    rule: election.meta.rule.startsWith('greedy') ? election.meta.rule : 'unknown',
  });
}
