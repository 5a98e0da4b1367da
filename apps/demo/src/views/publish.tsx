import { LANGUAGES } from '@pb/language/translations';
import type { Standing } from '@pb/workflows';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { nameOfLanguage, say, spoken, withoutFlags } from '../language.js';
import type { Query, SiteWish } from '../protocol.js';
import { useWork } from '../use-work.js';
import { save } from './downloads.js';
import { Check, CheckList } from './fields.js';
import { Status } from './status.js';

/** The site for residents, as a zip. */
export function Publish({
  query,
  standing,
  regulation,
}: {
  query: Query;
  standing: Standing;
  regulation?: string;
}): JSX.Element {
  const [others, setOthers] = useState<readonly string[]>([]);
  const [hasBallots, setBallots] = useState(true);
  const [isWhatIf, setWhatIf] = useState(false);
  const [boundaries, setBoundaries] = useState<File>();
  const [wish, setWish] = useState<{ query: Query; site: SiteWish; at: number }>();
  const job = useWork(wish, async (api) => wish && api.site(wish.query, wish.site));
  useEffect(() => job.result && save(job.result.file), [job.result]);
  const { code } = spoken();
  const languages = [...new Set([code, ...others])];
  return (
    <div class="section">
      <Status job={job} label={say('app.preparingFile')} />
      <p>{say('app.publish.about')}</p>
      <CheckList
        label={say('app.publish.languages')}
        value={others}
        onChange={setOthers}
        choices={LANGUAGES.filter((own) => own !== code).map((own) => [own, nameOfLanguage(own)])}
      />
      <Check
        label={say('app.publish.ballots')}
        help={say('app.publish.ballots.help')}
        value={hasBallots}
        onChange={setBallots}
      />
      <Check
        label={say('app.publish.whatIf')}
        help={
          standing === 'what-if' || standing === 'disputed'
            ? say('app.publish.whatIf.help')
            : undefined
        }
        value={isWhatIf}
        onChange={setWhatIf}
      />
      <label class="field file">
        {say('app.publish.boundaries')}
        <input
          type="file"
          accept=".geojson,.json"
          onChange={({ currentTarget }) => setBoundaries(currentTarget.files?.[0])}
        />
      </label>
      <button
        class="main"
        onClick={() =>
          setWish({
            query,
            site: { languages, hasBallots, isWhatIf, boundaries, regulation },
            at: Date.now(),
          })
        }
      >
        {say('app.publish.download')}
      </button>
      {job.status === 'done' &&
        job.result?.warnings.map((warning) => (
          <p key={warning} class="notice">
            {withoutFlags(warning)}
          </p>
        ))}
    </div>
  );
}
