import { useEffect, useRef, useState } from 'preact/hooks';
import { withQuery } from '../../api/client.js';
import type { Book } from '../../api/shapes.js';
import type { MessageKey } from '../../i18n/en.js';
import { useLocale } from '../../i18n/use-locale.js';
import { ChangeButton } from '../../ui/change-button.js';
import { type Fields, onSubmit } from '../../ui/form.js';
import { useToast } from '../../ui/toasts.js';
import { useChange } from '../../ui/use-change.js';
import { titleOfAccount, UNKNOWN, USUAL_ACCOUNTS } from './accounts.js';

interface Props {
  book: Book;
  label: string;
  /** The label's present account. A label that has none is a proposal, whose words can be edited. */
  account?: string;
  /** The accounts that the team has given to labels before. */
  ownAccounts: readonly string[];
}

const NEW = 'new';

/** The server checks the account, so that the rules exist once. */
const REFUSALS: Record<number, MessageKey> = { 400: 'label.fault.account', 409: 'label.fault.configured' };

/** A button that opens a form, which gives a label its account. */
export function AccountChoice(props: Props) {
  const { t } = useLocale();
  const [isOpen, setOpen] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const action = t(props.account ? 'label.change' : 'label.choose');
  const close = (): void => {
    setOpen(false);
    button.current?.focus();
  };
  return (
    <>
      <button
        ref={button}
        aria-expanded={isOpen}
        aria-label={`${action}: ${props.label}`}
        onClick={() => setOpen(!isOpen)}
      >
        {action}
      </button>
      {isOpen && <LabelForm {...props} onDone={close} />}
    </>
  );
}

function LabelForm({ book, label, account, ownAccounts, onDone }: Props & { onDone: () => void }) {
  const locale = useLocale();
  const { t } = locale;
  const toast = useToast();
  const [chosen, setChosen] = useState(account ?? '');
  const [fault, setFault] = useState<MessageKey>();
  const [change, isBusy] = useChange();
  const select = useRef<HTMLSelectElement>(null);
  useEffect(() => select.current?.focus(), []);
  const accounts = new Set([...USUAL_ACCOUNTS, ...ownAccounts, ...(account ? [account, UNKNOWN] : [])]);

  const submit = ({ words = label, code = chosen }: Fields): void => {
    const body = { label: words.replace(/\s+/g, ' ').trim(), account: code.trim() };
    const found = faultOf(body.label, body.account);
    setFault(found);
    if (found) return;
    change(
      async (client) => {
        await client.send(withQuery('statement-labels', book), 'PUT', body);
        onDone();
        return t('label.done');
      },
      (error) => (REFUSALS[error.status] ? setFault(REFUSALS[error.status]) : toast({ error })),
    );
  };
  return (
    <form class="stack label-form" aria-label={label} onSubmit={onSubmit(submit)}>
      {!account && (
        <label class="field">
          {t('label.words')}
          <input name="words" defaultValue={label} maxLength={512} />
        </label>
      )}
      <label class="field">
        {t('field.account')}
        <select ref={select} value={chosen} onChange={({ currentTarget }) => setChosen(currentTarget.value)}>
          {!account && <option value="">—</option>}
          {[...accounts].map((one) => (
            <option key={one} value={one}>
              {titleOfAccount(one, locale)}
            </option>
          ))}
          <option value={NEW}>{t('label.newAccount')}</option>
        </select>
      </label>
      {chosen === NEW && (
        <label class="field">
          {t('label.code')}
          <input name="code" placeholder={t('label.code.example')} autocapitalize="none" spellcheck={false} />
        </label>
      )}
      {fault && (
        <p role="alert" class="notice bad">
          {t(fault, { example: t('label.code.example') })}
        </p>
      )}
      <div class="row">
        <ChangeButton isBusy={isBusy} isPrimary>
          {t('label.save')}
        </ChangeButton>
      </div>
    </form>
  );
}

function faultOf(label: string, account: string): MessageKey | undefined {
  if (!/\p{L}/u.test(label)) return 'label.fault.words';
  return account === '' ? 'label.fault.none' : undefined;
}
