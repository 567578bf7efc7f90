
// The page of one run.
const {report, view} = data;

const SPEC = new Map(Object.entries(view.clauses));

const cases = report.cases.map(source => ({
  source,
  status: source.status === 'ignored' && source.listed?.deliberate ? 'deliberate' : source.status,
  side: source.id.split('/')[0],
  topic: (report.sides.length > 1 ? `${source.id.split('/')[0]}: ` : '') + source.topic,
  section: /^\d+(\.\d+)?/.exec(source.clause)?.[0] ?? source.clause,
  level: source.level,
}));
view.causes.forEach((cause, index) => cause.members.forEach(member => (cases[member].cause = String(index + 1))));
const ordered = WORST_FIRST.flatMap(status => cases.filter(each => each.status === status));
const totals = tally(cases.map(each => each.status));

function groupBy(key) {
  const groups = new Map();
  for (const each of cases) {
    if (!groups.has(each[key])) groups.set(each[key], []);
    groups.get(each[key]).push(each.status);
  }
  return [...groups].sort(([a], [b]) => a.localeCompare(b, 'en', {numeric: true}));
}

const topics = groupBy('topic');
const sections = groupBy('section');
const sectionName = section => `${section} ${SPEC.get(section) ?? ''}`.trim();

// The filters live in the address, so that a view can be linked to and Back undoes a step.
const FILTERS = ['status', 'topic', 'section', 'level', 'side', 'cause'];
const filters = () => new URLSearchParams(location.hash.slice(1));

function change(key, value) {
  const next = filters();
  if (value) next.set(key, value);
  else next.delete(key);
  next.delete('case');
  // Unlike replaceState, this works in every browser for a page that is a file.
  location.replace(`#${next}`);
  update();
}

const only = (selector, key, value, ...content) => h(selector, {href: `#${new URLSearchParams({[key]: value})}`, click: jump}, content);

function jump(event) {
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  location.hash = event.currentTarget.hash;
  update();
  toCases();
}

function toCases() {
  document.getElementById('cases').scrollIntoView();
  found.focus({preventScroll: true});
}

function header() {
  const about = [
    report.sides.join(' and ').replace(/^./, first => first.toUpperCase()),
    `${report.suite.file.split(/[\\/]/).pop()} ${report.suite.version ?? ''}`.trim(),
    report.strict && 'strict',
    `${report.finishedAt.slice(0, 16).replace('T', ' ')} UTC`,
  ];
  return h('header', null,
    h('p.eyebrow', null, 'Conjure compliance'),
    h('h1', null, report.name),
    h('p.about', null, about.filter(Boolean).map(each => h('span', null, each))));
}

function summary() {
  return h('section.card.summary', {'aria-label': 'Score'},
    h('div', null,
      h('p.score', {id: 'score'}, view.tested ? score(totals) : '\u2013'),
      view.tested && h('p.quiet', null, `${number(totals.passed)} of ${count(totals.scored, 'case')} passed`)),
    h('div', null,
      h(`p.standing.${view.tone}`, {id: 'standing'}, view.standing),
      bar(totals),
      h('p.legend', null, STATUSES.filter(status => totals[status] || status === 'passed' || status === 'failed').map(status =>
        only(`a.status.${status}`, 'status', status, h('b', null, number(totals[status])),
          status === 'deliberate' ? 'ignored by choice' : status)))));
}

function warnings() {
  return report.warnings.length > 0 && h('section', null,
    h('h2', null, 'Warnings', h('small', null, number(report.warnings.length))),
    paged(h('div.card.list', {id: 'warnings'}), report.warnings, text => h('p.warning', null, text), 5));
}

function breakdown(title, key, groups, name) {
  return h('section', null, h('h2', null, title), paged(h('div.card.bars', {id: `by-${key}`}), groups, ([value, statuses]) => {
    const counts = tally(statuses);
    return only(counts.passed === counts.scored ? 'a.row.step.whole' : 'a.row.step', key, value,
      h('span.name', {title: value}, name(value)), bar(counts),
      h('span.quiet', null, counts.scored ? fraction(counts) : 'skipped'), h('b', null, score(counts)));
  }, 80));
}

function causes() {
  return view.causes.length > 0 && h('section', null,
    h('h2', null, 'What does not pass', h('small', null, count(view.causes.length, 'cause'))),
    paged(h('div.card.list', {id: 'causes'}), view.causes, cause => {
      const touched = [...new Set(cause.members.map(member => cases[member].topic))];
      const where = touched.slice(0, 4).join(', ') + (touched.length > 4 ? ` and ${touched.length - 4} more` : '');
      return h('div.cause', null, mark(cause.status),
        h('div', null,
          only('a.step', 'cause', cases[cause.members[0]].cause, cause.title),
          h('p.about', null, h('b', null, where), cause.rule && h('span', null, cause.rule),
            cause.link ? h('span', null, link(cause.link)) : h('span', null, `such as: ${cases[cause.members[0]].source.title}`))),
        h('span.quiet', null, count(cause.members.length, 'case')));
    }, 8));
}

function exchange(lines) {
  return h('pre', null, lines.map(line => h(line.startsWith('<') ? 'span.line.received' : 'span.line', null, line)));
}

function body(source) {
  const {rule, listed} = source;
  const details = Object.entries(source.details ?? {});
  return h('div.body', null,
    source.message && h('p.message', null, source.message),
    facts([
      ['Reason', listed?.reason],
      ['Link', link(listed?.link)],
      ['Rule', [h('b', null, `Wire spec ${(rule ?? source).clause} (${(rule ?? source).level})`), rule && `: ${rule.text}`]],
      ...details.map(([name, text]) => [name, h('pre', null, text)]),
      ['Exchange', source.exchange && exchange(source.exchange)],
      ['Repeat', source.curl && h('pre', null, source.curl)],
      ['Hint', source.hint],
      ['Id', only('a.code', 'case', source.id, source.id)],
      ['Case', h('span.code', null, source.location)],
      ['Listed', listed && h('span.code', null, listed.location)],
    ]));
}

function row({source, status, topic}, open) {
  const expand = () => details.children.length === 1 && details.append(body(source));
  const details = h('details.case', {'data-id': source.id, toggle: expand},
    h('summary.step', {click: expand}, mark(status), h('span.title', null, source.title),
      h('span.endpoint', null, source.id.split('/')[2]), h('span.topic', null, topic)));
  details.open = open;
  return details;
}

function textOf({source, topic}) {
  return [source.id, source.title, topic, source.message, source.rule?.text, source.listed?.reason, source.hint,
    ...Object.values(source.details ?? {}), ...(source.exchange ?? [])].join('\n');
}

const selects = new Map();

function select(key, all, options) {
  const element = h('select', {id: `filter-${key}`, 'aria-label': key, change: () => change(key, element.value)},
    h('option', {value: ''}, all), options.map(([value, text]) => h('option', {value}, text)));
  selects.set(key, element);
  return element;
}

const list = h('div.card.list', {id: 'list'});
const found = h('p.found', {id: 'found', role: 'status', tabindex: '-1'});
let shownFor = null;

function update() {
  if (shownFor === location.hash) return false;
  shownFor = location.hash;
  const now = filters();
  const active = FILTERS.filter(key => now.has(key));
  const hasWords = searcher(now.get('q') ?? '', textOf);
  const matches = ordered.filter(each => active.every(key => each[key] === now.get(key))
    && (!now.has('case') || each.source.id === now.get('case')) && hasWords(each));
  selects.forEach((element, key) => (element.value = now.get(key) ?? ''));
  const search = document.getElementById('search');
  if (search.value !== (now.get('q') ?? '')) search.value = now.get('q') ?? '';
  const cause = view.causes[now.get('cause') - 1];
  const filtered = [...FILTERS, 'q', 'case'].some(key => now.has(key));
  fill(found,
    h('span', null, filtered ? `${number(matches.length)} of ${count(cases.length, 'case')}` : count(cases.length, 'case')),
    cause && h('span.chip', null, cause.title),
    filtered && h('a', {id: 'clear', href: '#all', click: jump}, 'Clear filters'));
  paged(fill(list, matches.length === 0 && h('p.empty', null, 'No case matches.')), matches, each => row(each, now.has('case')), 100);
  return filtered;
}

show(
  header(),
  summary(),
  notices(view.notices),
  warnings(),
  // The page of a red run starts with why it is red.
  view.tested && totals.failed > 0 && causes(),
  view.tested && h('div.columns', null,
    breakdown('By topic', 'topic', topics, topic => topic),
    breakdown('By section of the wire spec', 'section', sections,
      section => (SPEC.has(section) ? [h('span.clause', null, section), SPEC.get(section)] : section))),
  view.tested && totals.failed === 0 && causes(),
  h('section', {id: 'cases'},
    h('h2', null, 'Cases'),
    h('div.tools', {role: 'search'},
      searchBox('Search ids, bodies and messages', query => change('q', query)),
      select('status', 'Any status', WORST_FIRST.filter(status => totals[status]).map(status => [status, word(status)])),
      select('topic', 'Any topic', topics.map(([topic]) => [topic, topic])),
      select('section', 'Any section', sections.map(([section]) => [section, sectionName(section)])),
      select('level', 'Any level', [['must', 'must'], ['should', 'should']]),
      report.sides.length > 1 && select('side', 'Either side', report.sides.map(side => [side, side]))),
    found,
    list),
  h('footer', null, h('p', null, SCORE_NOTE), h('p', null, `Conjure Compliance ${report.kitVersion}`)));

window.addEventListener('hashchange', update);
if (update()) toCases();
