
// The page that compares runs.
const {columns, results, topics} = data;
const cases = topics.flatMap(topic => topic.cases);
const width = columns.length + 1;
const byId = new Map(cases.map(each => [each.id, each]));
topics.forEach(topic => topic.cases.forEach(each => (each.topic = topic.name)));
const resultAt = (each, column) => results[each.cells[column]];
// A case that could not be put to the implementation has no part in a score.
const statusAt = (each, column) => (resultAt(each, column)?.untested ? undefined : resultAt(each, column)?.status);
const tallyOf = (some, column) => tally(some.map(each => statusAt(each, column)).filter(Boolean));
const wide = (...content) => h('tr', null, h('td.wide', {colspan: width}, content));
const endpointOf = each => endpointName(each.id);

function markAt(each, column) {
  const result = resultAt(each, column);
  if (!result || result.untested) return h('span.quiet', null, result ? 'not tested' : 'not run');
  return result.stale ? h('span.status.passed.stale', null, 'passed, still listed') : mark(result.status);
}

const SHOW = {
  '': () => true,
  'differ': each => each.cells.some((_, column) => statusAt(each, column) !== statusAt(each, 0)),
  'trouble': each => each.cells.some((_, column) => !['passed', 'skipped', undefined].includes(statusAt(each, column))),
};

function textOf(each) {
  return [each.id, each.title, each.topic, ...each.cells.map(cell => results[cell]).filter(Boolean)
    .flatMap(result => [result.message, result.rule, result.reason, result.link, result.symptom?.id, result.symptom?.sentence])].join('\n');
}

function explanation(each) {
  return h('div.body', null, facts([
    ...columns.map((column, index) => {
      const result = results[each.cells[index]];
      return [column.name, result?.message || result?.reason ? [
        result.symptom && h('p.message', null, result.symptom.sentence, ' ', h('span.code.quiet', null, result.symptom.id)),
        result.reason !== result.symptom?.sentence && h('p', null, result.reason, ' ', link(result.link)),
        h('p', null, result.message),
        h('p.quiet', null, result.rule),
      ] : word(result?.status ?? 'not run')];
    }),
    ['Id', h('span.code', null, each.id)],
  ]));
}

const isOpen = each => address().getAll('open').includes(each.id);

/** The row, and the one below it that explains it while it is open. */
function caseRow(each) {
  const below = wide();
  const open = shown => {
    below.hidden = !shown;
    fill(below.firstChild, shown && explanation(each));
    button.setAttribute('aria-expanded', String(shown));
  };
  const button = h('button.opener.step', {type: 'button', click: () => {
    open(below.hidden);
    remember('open', each.id, !below.hidden);
  }}, h('span.title', null, each.title), endpointOf(each));
  open(isOpen(each));
  return [h('tr.case', {'data-id': each.id},
    h('th', {scope: 'row'}, button), columns.map((_, column) => h('td', null, markAt(each, column)))), below];
}

function cell(some, column) {
  const counts = tallyOf(some, column);
  const notRun = some.length - counts.scored - counts.skipped;
  const untested = some.some(each => resultAt(each, column)?.untested);
  if (counts.scored === 0) return h('td', null, h('span.quiet', null, untested ? 'not tested' : counts.skipped ? 'skipped' : 'not run'));
  return h(counts.passed === counts.scored ? 'td.whole' : 'td', null,
    h('span.figures', null, h('b', null, score(counts)),
      h('span.quiet', null, fraction(counts), notRun > 0 && `, ${number(notRun)} not ${untested ? 'tested' : 'run'}`)),
    bar(counts));
}

function topicRows(topic, matches, open) {
  const button = h('button.opener.step', {type: 'button', click: () => {
    open = !open;
    remember('topic', topic.name, open);
    rows();
  }}, h('span.name', null, topic.name), h('small', null,
    matches.length < topic.cases.length ? `${number(matches.length)} of ${number(topic.cases.length)}` : number(matches.length)));
  const head = h('tr.topic', null, h('th', {scope: 'rowgroup'}, button), columns.map((_, column) => cell(topic.cases, column)));
  const body = h('tbody', {'data-topic': topic.name}, head);
  function rows() {
    button.setAttribute('aria-expanded', String(open));
    while (head.nextSibling) head.nextSibling.remove();
    const sorted = worstFirst(matches);
    if (open) paged(body, sorted, caseRow, enough(sorted, 50, isOpen), more => wide(h('div.more', null, more)));
  }
  rows();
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

const choice = h('select', {id: 'filter-show', 'aria-label': 'Cases to show', change: () => change('show', choice.value)},
  h('option', {value: ''}, 'All cases'), h('option', {value: 'differ'}, 'Where the reports differ'),
  h('option', {value: 'trouble'}, 'Where one does not pass'));

// Columns that do not fit go under the row's name. A table that scrolled sideways could not keep its header in view.
const narrow = matchMedia(`(max-width: ${18 + 9.5 * columns.length}rem)`);
const layOut = () => table.classList.toggle('stacked', narrow.matches);
narrow.addEventListener('change', layOut);
layOut();

function update(now) {
  const query = now.get('q') ?? '';
  choice.value = Object.hasOwn(SHOW, now.get('show')) ? now.get('show') : '';
  const hasWords = searcher(query, textOf);
  const groups = topics.map(topic => [topic, topic.cases.filter(each => SHOW[choice.value](each) && hasWords(each))])
    .filter(([, matches]) => matches.length > 0);
  const total = groups.reduce((sum, [, matches]) => sum + matches.length, 0);
  const openAll = query.trim() !== '' && total <= 200;
  fill(table, head, groups.map(([topic, matches]) => topicRows(topic, matches, openAll || now.getAll('topic').includes(topic.name))),
    total === 0 && h('tbody', null, wide(h('p.empty', null, 'No case matches.'))));
  fill(found, total < cases.length ? `${number(total)} of ${count(cases.length, 'case')}` : count(total, 'case'));
}

function changeRow(each) {
  const details = h('details.case.change', {'data-id': each.id, toggle: () => {
    if (details.children.length === 1) details.append(explanation(each));
    remember('changed', each.id, details.open);
  }}, h('summary.step', null, h('span.title', null, each.title), endpointOf(each),
    h('span.turn', null, markAt(each, 0), h('span.quiet', {'aria-label': 'now'}, '\u2192'), markAt(each, 1))));
  details.open = isOpenChange(each);
  return details;
}

const isOpenChange = each => address().getAll('changed').includes(each.id);

/** One line for each bug, so that all that broke and all that was fixed fit on the first screen. */
function changeGroup({title, ids}) {
  const changed = ids.map(id => byId.get(id));
  const rows = paged(h('div.list'), changed, changeRow, enough(changed, 8, isOpenChange));
  return !title ? rows : h('details.group', changed.some(isOpenChange) && {open: ''},
    h('summary.step', null, h('h4', null, title, h('small', null, count(ids.length, 'case')))), rows);
}

const changes = h('section', {id: 'changes'});

function drawChanges() {
  fill(changes,
    h('h2', null, `From ${columns[0].name} to ${columns[1].name}`),
    h('div.columns', null, data.changes.map(each => h('div', {'data-change': each.name},
      h('h3', null, each.name, h('small', null, each.count ? count(each.count, 'case') : 'nothing')),
      each.count > 0 && paged(h('div.card.list'), each.groups, changeGroup,
        enough(each.groups, 8, group => group.ids.some(id => isOpenChange({id}))))))));
}

function reveal(now) {
  if (data.changes) drawChanges();
  const target = document.querySelector('tr.case [aria-expanded=true], .change[open]') ?? document.querySelector('tr.topic [aria-expanded=true]');
  if (target) target.scrollIntoView({block: 'center'});
  else if (now.has('q') || now.has('show')) found.closest('section').scrollIntoView();
}

const suites = [...new Set(columns.map(column => column.suite).filter(Boolean))];
const used = new Set(results.filter(result => !result.untested).map(result => result.status));

show(
  h('header', null,
    h('p.eyebrow', null, 'Conjure compliance'),
    h('h1', null, 'Compliance matrix'),
    h('p.about', null, h('span', null, count(columns.length, 'report')), h('span', null, count(topics.length, 'topic')),
      suites.length > 0 && h('span', null, `suite ${suites.join(', ')}`))),
  notices(data.notices),
  data.changes && changes,
  h('section', null,
    h('h2', null, 'By topic'),
    h('div.tools', {role: 'search'}, searchBox('Search ids, topics and symptoms'), choice),
    h('div.key', null, found, h('p.legend', null, STATUSES.filter(status => used.has(status)).map(mark))),
    h('div.card', null, table)),
  h('footer', null, h('p', null, SCORE_NOTE)));

start(update, reveal);
