import type { ComponentChildren } from 'preact';
import { type Query, withQuery } from '../api/client.js';
import type { Page } from '../api/shapes.js';
import { useAnswer } from '../api/use-answer.js';
import { useLocale } from '../i18n/use-locale.js';
import { useRemembered } from '../shell/place.js';
import { Loaded } from './loaded.js';

export interface Column<Row> {
  title: string;
  cell: (row: Row) => ComponentChildren;
  isNumeric?: boolean;
}

interface TableProps<Row> {
  columns: Column<Row>[];
  rows: Row[];
  keyOf: (row: Row) => string;
  /** On a phone, each row becomes a list of labelled values. */
  folds?: boolean;
}

export function Table<Row>({ columns, rows, keyOf, folds }: TableProps<Row>) {
  return (
    <table class={folds ? 'folds' : undefined}>
      <thead>
        <tr>
          {columns.map(({ title, isNumeric }) => (
            <th scope="col" class={isNumeric ? 'numeric' : undefined}>
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={keyOf(row)}>
            {columns.map(({ title, cell, isNumeric }) => (
              <td data-title={title} class={isNumeric ? 'numeric' : undefined}>
                <div>{cell(row)}</div>
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

interface ListProps<Row, Answer> {
  route: string;
  query: Query;
  columns: Column<Row>[];
  empty: string | ((answer: Answer) => string);
  /** By default, a row's `id`. */
  keyOf?: (row: Row) => string;
  /** Shown above the rows, from the rest of the response. */
  summary?: (answer: Answer) => ComponentChildren;
}

const idOf = (row: unknown): string => (row as { id: string }).id;

/** One of the API's lists, a page at a time. Another query starts from the first page again. */
export function List<Row, Answer extends Page<Row> = Page<Row>>(props: ListProps<Row, Answer>) {
  return <Pages key={withQuery(props.route, props.query)} {...props} />;
}

function Pages<Row, Answer extends Page<Row>>({
  route,
  query,
  columns,
  empty,
  keyOf = idOf,
  summary,
}: ListProps<Row, Answer>) {
  const { t } = useLocale();
  const [cursors, setCursors] = useRemembered<string[]>(withQuery(route, query), []);
  const answer = useAnswer<Answer>(withQuery(route, { ...query, cursor: cursors.at(-1) }));
  const next = answer.value?.next;
  return (
    <>
      <Loaded answer={answer}>
        {(page) => (
          <>
            {summary?.(page)}
            {page.data.length > 0 ? (
              <Table columns={columns} rows={page.data} keyOf={keyOf} folds />
            ) : (
              <p class="empty">{typeof empty === 'string' ? empty : empty(page)}</p>
            )}
          </>
        )}
      </Loaded>
      {(next || cursors.length > 0) && (
        <div class="row end">
          <button aria-disabled={cursors.length === 0} onClick={() => setCursors(cursors.slice(0, -1))}>
            {t('page.previous')}
          </button>
          <button aria-disabled={!next} onClick={() => next && setCursors([...cursors, next])}>
            {t('page.next')}
          </button>
        </div>
      )}
    </>
  );
}
