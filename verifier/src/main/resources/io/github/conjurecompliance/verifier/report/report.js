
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
  symptom: source.symptom ?? (source.listed?.stale ? 'stale' : undefined),
}));
const byId = new Map(cases.map(each => [each.source.id, each]));
const symptoms = new Map(report.symptoms.map(symptom => [symptom.id, symptom]));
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

const FILTERS = ['status', 'topic', 'section', 'level', 'side', 'symptom'];

const only = (selector, filters, ...content) => h(selector, {href: `#${new URLSearchParams(filters)}`, click: jump}, content);

function jump(event) {
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  location.hash = event.currentTarget.hash;
  follow();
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
        only(`a.status.${status}`, {status}, h('b', null, number(totals[status])),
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
    return only(counts.passed === counts.scored ? 'a.row.step.whole' : 'a.row.step', {[key]: value},
      h('span.name', {title: value}, name(value)), bar(counts),
      h('span.quiet', null, counts.scored ? fraction(counts) : 'skipped'), h('b', null, score(counts)));
  }, 80));
}

function groupRow(group) {
  const id = group.symptom?.id ?? 'stale';
  const {source} = byId.get(group.smallest);
  const shared = view.groups.some(other => other !== group && other.symptom?.id === group.symptom?.id);
  return h('div.symptom', {'data-symptom': id}, mark(group.status),
    h('div', null,
      only('a.step', shared ? {symptom: id, status: group.status} : {symptom: id}, group.sentence),
      group.symptom && h('p.about', null, h(`b.harm.${group.symptom.harm}`, null, group.symptom.harm), h('span.code', null, id),
        group.links.slice(0, 1).map(each => h('span', null, link(each)))),
      group.reasons.slice(0, 2).map(reason => h('p.reason', null, reason)),
      h('details.example', group.status === 'failed' && {open: ''}, h('summary', null, 'Smallest example'),
        exchange(group.example), source.rerun && h('pre.command', null, source.rerun))),
    h('span.quiet', null, count(group.count, 'case')));
}

function symptomList() {
  return view.groups.length > 0 && h('section', null,
    h('h2', null, 'Symptoms', h('small', null, `${number(view.groups.length)}, the worst first`)),
    paged(h('div.card.list', {id: 'symptoms'}), view.groups, groupRow, 8));
}

function exchange(lines) {
  return h('pre', null, lines.map(line => h(line.startsWith('<') ? 'span.line.received' : 'span.line', null, line)));
}

function body(source) {
  const {rule, listed} = source;
  const symptom = symptoms.get(source.symptom);
  const details = Object.entries(source.details ?? {});
  return h('div.body', null,
    source.message && h('p.message', null, source.message),
    facts([
      ['Symptom', symptom && [symptom.sentence, ' ', only('a.code', {symptom: symptom.id}, symptom.id)]],
      ['Reason', listed?.reason !== symptom?.sentence && listed?.reason],
      ['Link', link(listed?.link)],
      ['Rule', [h('b', null, `Wire spec ${(rule ?? source).clause} (${(rule ?? source).level})`), rule && `: ${rule.text}`]],
      ...details.map(([name, text]) => [name, h('pre', null, text)]),
      ['Exchange', source.exchange && exchange(source.exchange)],
      ['Repeat', source.curl && h('pre', null, source.curl)],
      ['Rerun', source.rerun && h('pre', null, source.rerun)],
      ['Ignore', source.ignore && h('pre', null, source.ignore)],
      ['Hint', source.hint],
      ['Id', only('a.code', {case: source.id}, source.id)],
      ['Case', h('span.code', null, source.location)],
      ['Listed', listed && h('span.code', null, listed.location)],
    ]));
}

function row({source, status, topic}, open) {
  const expand = () => details.children.length === 1 && details.append(body(source));
  const toggle = () => {
    expand();
    if (details.isConnected && !address().has('case')) remember('open', source.id, details.open);
  };
  const details = h('details.case', {'data-id': source.id, toggle},
    h('summary.step', {click: expand}, mark(status), h('span.title', null, source.title),
      h('span.endpoint', null, source.id.split('/')[2]), h('span.topic', null, topic)));
  details.open = open;
  if (open) expand();
  return details;
}

function textOf({source, topic}) {
  const rule = source.rule ?? source;
  return [source.id, source.title, topic, source.message, `wire spec ${rule.clause} (${rule.level})`, source.rule?.text, source.location,
    source.symptom, symptoms.get(source.symptom)?.sentence, source.listed?.reason, source.listed?.link, source.listed?.location, source.hint,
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
const isFiltered = now => [...FILTERS, 'q', 'case'].some(key => now.has(key));

function update(now) {
  const active = FILTERS.filter(key => now.has(key));
  const hasWords = searcher(now.get('q') ?? '', textOf);
  const matches = ordered.filter(each => active.every(key => each[key] === now.get(key))
    && (!now.has('case') || each.source.id === now.get('case')) && hasWords(each));
  selects.forEach((element, key) => (element.value = now.get(key) ?? ''));
  const filtered = isFiltered(now);
  const isOpen = each => now.has('case') || now.getAll('open').includes(each.source.id);
  fill(found,
    h('span', null, filtered ? `${number(matches.length)} of ${count(cases.length, 'case')}` : count(cases.length, 'case')),
    now.has('symptom') && h('span.chip', null, symptoms.get(now.get('symptom'))?.sentence ?? now.get('symptom')),
    filtered && h('a', {id: 'clear', href: '#all', click: jump}, 'Clear filters'));
  paged(fill(list, matches.length === 0 && h('p.empty', null, 'No case matches.')), matches, each => row(each, isOpen(each)),
    enough(matches, 100, isOpen));
}

show(
  header(),
  summary(),
  notices(view.notices, report.suite.notes),
  warnings(),
  view.tested && symptomList(),
  view.tested && h('div.columns', null,
    breakdown('By topic', 'topic', topics, topic => topic),
    breakdown('By section of the wire spec', 'section', sections,
      section => (SPEC.has(section) ? [h('span.clause', null, section), SPEC.get(section)] : section))),
  h('section', {id: 'cases'},
    h('h2', null, 'Cases'),
    h('div.tools', {role: 'search'},
      searchBox('Search ids, bodies and messages'),
      select('status', 'Any status', WORST_FIRST.filter(status => totals[status]).map(status => [status, word(status)])),
      select('topic', 'Any topic', topics.map(([topic]) => [topic, topic])),
      select('section', 'Any section', sections.map(([section]) => [section, sectionName(section)])),
      select('level', 'Any level', [['must', 'must'], ['should', 'should']]),
      report.sides.length > 1 && select('side', 'Either side', report.sides.map(side => [side, side]))),
    found,
    list),
  h('footer', null, h('p', null, SCORE_NOTE), h('p', null, `Conjure Compliance ${report.kitVersion}`)));

start(update);
if (isFiltered(address())) toCases();
if (address().has('open')) list.querySelector('[open]')?.scrollIntoView();
