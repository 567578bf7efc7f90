
// The page that compares runs.
const {columns, results, topics} = data;
const cases = topics.flatMap(topic => topic.cases);
const width = columns.length + 1;
const statusAt = (each, column) => results[each.cells[column]]?.status;
const tallyOf = (some, column) => tally(some.map(each => statusAt(each, column)).filter(Boolean));
const markAt = (each, column) => (statusAt(each, column) ? mark(statusAt(each, column)) : h('span.quiet', null, 'not run'));
const wide = (...content) => h('tr', null, h('td.wide', {colspan: width}, content));

const state = {query: '', show: '', open: new Set()};

const SHOW = {
  '': () => true,
  'differ': each => each.cells.some((_, column) => statusAt(each, column) !== statusAt(each, 0)),
  'trouble': each => each.cells.some((_, column) => !['passed', 'skipped', undefined].includes(statusAt(each, column))),
};

function textOf(each) {
  return [each.id, each.title, ...each.cells.flatMap(cell => [results[cell]?.message, results[cell]?.reason])].join('\n');
}

function explanation(each) {
  return h('div.body', null, facts([
    ...columns.map((column, index) => {
      const result = results[each.cells[index]];
      return [column.name, result?.message || result?.reason ? [
        result.reason && h('p.message', null, result.reason, ' ', link(result.link)),
        h('p', null, result.message),
        h('p.quiet', null, result.rule),
      ] : word(result?.status ?? 'not run')];
    }),
    ['Id', h('span.code', null, each.id)],
  ]));
}

function caseRow(each) {
  let below = null;
  const button = h('button.opener.step', {type: 'button', 'aria-expanded': 'false', click: () => {
    if (below) below.remove();
    below = below ? null : wide(explanation(each));
    if (below) row.after(below);
    button.setAttribute('aria-expanded', String(below !== null));
  }}, h('span.title', null, each.title), h('span.endpoint', null, each.id.split('/')[2]));
  const row = h('tr.case', {'data-id': each.id},
    h('th', {scope: 'row'}, button), columns.map((_, column) => h('td', null, markAt(each, column))));
  return row;
}

function cell(some, column) {
  const counts = tallyOf(some, column);
  const notRun = some.length - counts.scored - counts.skipped;
  if (counts.scored === 0) return h('td', null, h('span.quiet', null, counts.skipped ? 'skipped' : 'not run'));
  return h(counts.passed === counts.scored ? 'td.whole' : 'td', null,
    h('span.figures', null, h('b', null, score(counts)),
      h('span.quiet', null, fraction(counts), notRun > 0 && `, ${number(notRun)} not run`)),
    bar(counts));
}

function topicRows(topic, matches, open) {
  const button = h('button.opener.step', {type: 'button', click: () => {
    open = !open;
    state.open[open ? 'add' : 'delete'](topic);
    draw();
  }}, h('span.name', null, topic.name), h('small', null,
    matches.length < topic.cases.length ? `${number(matches.length)} of ${number(topic.cases.length)}` : number(matches.length)));
  const head = h('tr.topic', null, h('th', {scope: 'rowgroup'}, button), columns.map((_, column) => cell(topic.cases, column)));
  const body = h('tbody', {'data-topic': topic.name}, head);
  function draw() {
    button.setAttribute('aria-expanded', String(open));
    while (head.nextSibling) head.nextSibling.remove();
    if (open) paged(body, worstFirst(matches), caseRow, 50, more => wide(h('div.more', null, more)));
  }
  draw();
  return body;
}

const worstFirst = some => [...some.filter(SHOW.trouble), ...some.filter(each => !SHOW.trouble(each))];

const head = h('thead', null, h('tr', null, h('th', {scope: 'col'}, h('span.quiet', null, 'Topic')), columns.map((column, index) => {
  const counts = tallyOf(cases, index);
  return h('th', {scope: 'col'},
    h('span.name', {title: column.name}, column.name),
    h('span.figures', null, h('b', null, column.tested ? score(counts) : '\u2013'),
      h('span.quiet', null, column.tested ? fraction(counts) : 'not tested')),
    bar(counts));
})));
const table = h('table', {id: 'matrix', style: `--columns:${columns.length}`});
const found = h('p.found', {id: 'found', role: 'status'});

function update() {
  const hasWords = searcher(state.query, textOf);
  const groups = topics.map(topic => [topic, topic.cases.filter(each => SHOW[state.show](each) && hasWords(each))])
    .filter(([, matches]) => matches.length > 0);
  const total = groups.reduce((sum, [, matches]) => sum + matches.length, 0);
  const openAll = state.query.trim() !== '' && total <= 200;
  fill(table, head, groups.map(([topic, matches]) => topicRows(topic, matches, openAll || state.open.has(topic))),
    total === 0 && h('tbody', null, wide(h('p.empty', null, 'No case matches.'))));
  fill(found, total < cases.length ? `${number(total)} of ${count(cases.length, 'case')}` : count(total, 'case'));
}

function changeRow(each) {
  const details = h('details.case.change', {'data-id': each.id,
    toggle: () => details.children.length === 1 && details.append(explanation(each))},
  h('summary.step', null, h('span.title', null, each.title), h('span.endpoint', null, each.id.split('/')[2]),
    markAt(each, 0), h('span.quiet', {'aria-label': 'now'}, '\u2192'), markAt(each, 1)));
  return details;
}

function changes() {
  return data.changes && h('section', {id: 'changes'},
    h('h2', null, `From ${columns[0].name} to ${columns[1].name}`),
    data.changes.map(change => {
      const changed = cases.filter(each => each.change === change);
      return h('div', {'data-change': change},
        h('h3', null, change, h('small', null, changed.length ? count(changed.length, 'case') : 'nothing')),
        changed.length > 0 && paged(h('div.card.list'), changed, changeRow, 8));
    }));
}

const suites = [...new Set(columns.map(column => column.suite).filter(Boolean))];
const used = new Set(results.map(result => result.status));

show(
  h('header', null,
    h('p.eyebrow', null, 'Conjure compliance'),
    h('h1', null, 'Compliance matrix'),
    h('p.about', null, h('span', null, count(columns.length, 'report')), h('span', null, count(topics.length, 'topic')),
      suites.length > 0 && h('span', null, `suite ${suites.join(', ')}`))),
  notices(data.notices),
  data.rerun && changes(),
  h('section', null,
    h('h2', null, 'By topic'),
    h('div.tools', {role: 'search'},
      searchBox('Search ids, titles and reasons', query => {
        state.query = query;
        update();
      }),
      h('select', {id: 'filter-show', 'aria-label': 'Cases to show', change: event => {
        state.show = event.target.value;
        update();
      }}, h('option', {value: ''}, 'All cases'), h('option', {value: 'differ'}, 'Where the reports differ'),
      h('option', {value: 'trouble'}, 'Where one does not pass'))),
    h('div.key', null, found, h('p.legend', null, STATUSES.filter(status => used.has(status)).map(mark))),
    h(columns.length > 5 ? 'div.card.scroll.always' : 'div.card.scroll', null, table)),
  !data.rerun && changes(),
  h('footer', null, h('p', null, SCORE_NOTE)));

update();
