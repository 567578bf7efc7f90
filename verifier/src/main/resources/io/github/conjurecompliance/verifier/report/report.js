
// The page of one run.
const {report, view} = data;

const SPEC = new Map(Object.entries(view.clauses));

const GLOSSARY = {
  breaks: 'Valid traffic fails, or a value changes.',
  writes: 'It sends a message that breaks the spec.',
  tolerates: 'It accepts an invalid message.',
  untested: 'The call could not be made, so nothing is known.',
};
const CONTROL = 'A control is the valid message that is closest to an invalid one. A rejection counts only if the control is accepted.';

const services = view.application?.services ?? [];
const endpoints = services.flatMap(service => service.endpoints.map(endpoint => Object.assign(endpoint, {id: `${service.name}.${endpoint.name}`})));
const endpointByKey = new Map(endpoints.flatMap(endpoint => endpoint.keys.map(key => [key, endpoint])));

function caseOf(source) {
  const [side, , key] = source.id.split('/');
  // A case counts under the rule that was broken, which need not be the one that it was written for.
  const {clause, level} = source.rule ?? source;
  return {
    source,
    status: source.status === 'ignored' && source.listed?.deliberate ? 'deliberate' : source.status,
    side,
    endpoint: endpointByKey.get(key)?.id,
    route: endpointByKey.get(key)?.route,
    topic: (report.sides.length > 1 ? `${side}: ` : '') + source.topic,
    section: /^\d+(\.\d+)?/.exec(clause)?.[0] ?? clause,
    level,
    symptom: source.symptom ?? (source.listed?.stale ? 'stale' : undefined),
  };
}

// Of a large application's passed and skipped cases, the page has only how many there are of each kind.
const counted = endpoints.flatMap(endpoint => endpoint.counted.flatMap(([label, times]) =>
  Array(times).fill(caseOf({...view.application.labels[label], id: `server/application/${endpoint.keys[0]}/`, counted: true}))));
const cases = report.cases.map(caseOf).concat(counted);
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

const FILTERS = ['status', 'topic', 'section', 'level', 'side', 'symptom', 'endpoint'];

const only = (selector, filters, ...content) => h(selector, {href: `#${new URLSearchParams(filters)}`, click: jump}, content);

function jump(event) {
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  const next = new URLSearchParams(event.currentTarget.hash.slice(1));
  // A link narrows what the search has found, unless it names its own target.
  if (address().has('q') && !['all', 'case', 'endpoint'].some(key => next.has(key))) next.set('q', address().get('q'));
  setAddress(next, false);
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
  const passed = `${number(totals.passed)} of ${count(totals.scored, 'case')} passed`;
  return h('section.card.summary', {'aria-label': 'Score'},
    view.tested && view.reach
      ? h('div', null,
        h('p.reach', {id: 'reach'}, view.reach.split(/(?<=, )/).map(part => h('span', null, part))),
        h('p.quiet', null, h('span', {id: 'score'}, score(totals)), ` (${passed})`))
      : h('div', null, h('p.score', {id: 'score'}, view.tested ? score(totals) : '\u2013'), view.tested && h('p.quiet', null, passed)),
    h('div', null,
      h(`p.standing.${view.tone}`, {id: 'standing'}, view.standing),
      // Most cases that an application's run skips are gaps in the testing, and must not leave the bar green.
      bar(totals, services.length > 0),
      h('p.legend', null, STATUSES.filter(status => totals[status] || status === 'passed' || status === 'failed').map(status =>
        only(`a.status.${status}`, {status}, h('b', null, number(totals[status])),
          status === 'deliberate' ? 'ignored by choice' : status)))));
}

const sentenceOf = id => symptoms.get(id)?.sentence ?? 'Passes, but is still on the ignore list.';

function endpointRow(endpoint) {
  const isNew = each => each.status === 'failed' || each.status === 'warned';
  const known = endpoint.symptoms.filter(each => !isNew(each));
  const bug = each => h('li', null, only(`a.status.${each.status}`, {endpoint: endpoint.id, symptom: each.id},
    h('span', null, each.sentence ?? sentenceOf(each.id), h('small', null, `${number(each.count)} ${word(each.status)}`))));
  const {answer, fix} = notReached.get(endpoint.id) ?? {};
  return h('div.operation', {'data-endpoint': endpoint.id},
    h(`span.status.${endpoint.tone}`, null, endpoint.state),
    h('div', null, only('a.step', {endpoint: endpoint.id}, endpoint.name), h('p.code.quiet', null, endpoint.route)),
    h('div', null,
      h('ul', null, endpoint.symptoms.filter(isNew).map(bug)),
      endpoint.gap && h('p.quiet', null, answer ? `It answered ${answer}.` : endpoint.gap, fix && ` ${fix}`),
      known.length > 0 && h('details', null, h('summary.quiet', null, count(known.length, 'ignored symptom')), h('ul', null, known.map(bug)))));
}

const notReached = new Map(cases.filter(each => each.symptom === 'endpoint-not-reached').map(each => [each.endpoint, each.source.details]));

/** In a large API, a service starts closed unless something in it failed. Its rows are made when it opens. */
function serviceRow(service) {
  const states = [...new Map(service.endpoints.map(each => [each.state, each.tone]))];
  const expand = () => details.children.length === 1 && details.append(paged(h('div.list'), service.endpoints, endpointRow, 50));
  const details = h('details.service', {'data-service': service.name, toggle: expand},
    h('summary.step', {click: expand}, h('b', null, service.name), h('span.quiet', null, service.reach),
      h('span.legend', null, states.map(([state, tone]) =>
        h(`span.status.${tone}`, null, `${service.endpoints.filter(each => each.state === state).length} ${state}`)))));
  details.open = endpoints.length <= 40 || ['failed', 'warned'].includes(service.endpoints[0].tone);
  if (details.open) expand();
  return details;
}

function endpointList() {
  return services.length > 0 && h('section', null,
    h('h2', null, 'Endpoints', h('small', null, `${number(endpoints.length)} in ${count(services.length, 'service')}, the worst first`)),
    paged(h('div.card.list', {id: 'endpoints'}), services, serviceRow, 20));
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
      group.symptom && h('p.about', null, h(`b.harm.${group.symptom.harm}`, {title: GLOSSARY[group.symptom.harm]}, group.symptom.harm), h('span.code', null, id),
        group.links.slice(0, 1).map(each => h('span', null, link(each)))),
      group.reasons.slice(0, 2).map(reason => h('p.reason', null, reason)),
      h('details.example', group.status === 'failed' && {open: ''}, h('summary', null, 'Smallest example'),
        exchange(group.example), source.rerun && command(source.rerun, 'the command that reruns the case'))),
    h('span.quiet', null, count(group.count, 'case')));
}

function symptomList() {
  return view.groups.length > 0 && h('section', null,
    h('h2', null, 'Symptoms', h('small', null, `${number(view.groups.length)}, the worst first`)),
    h('p.glossary', {id: 'harms'}, Object.entries(GLOSSARY).filter(([harm]) => view.groups.some(group => group.symptom?.harm === harm))
      .map(([harm, meaning]) => h('span', null, h(`b.harm.${harm}`, null, harm), ` ${meaning}`))),
    paged(h('div.card.list', {id: 'symptoms'}), view.groups, groupRow, 8));
}

function exchange(lines) {
  return h('pre', null, lines.map(line => h(line.startsWith('<') ? 'span.line.received' : 'span.line', null, line)));
}

function body({source, route}) {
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
      ['Control', /\bcontrol\b/.test([source.message, source.details?.where].join()) && CONTROL],
      ['Route', route && h('span.code', null, route)],
      ['Exchange', source.exchange && exchange(source.exchange)],
      ['Repeat', source.curl && command(source.curl, 'the curl commands')],
      ['Rerun', source.rerun && command(source.rerun, 'the command that reruns the case')],
      ['Ignore', source.ignore && command(source.ignore, 'the ignore rule')],
      ['Hint', source.hint],
      ['Id', only('a.code', {case: source.id}, source.id)],
      ['Case', h('span.code', null, source.location)],
      ['Listed', listed && h('span.code', null, listed.location)],
    ]));
}

function row(each, open) {
  const {source, status, topic} = each;
  if (source.counted) {
    return h('div.case.counted', null, h('span'), mark(status),
      h('span.title', null, `${count(each.times, 'case')}, listed in report.json`), endpointName(source.id));
  }
  const expand = () => details.children.length === 1 && details.append(body(each));
  const toggle = () => {
    expand();
    if (details.isConnected && !address().has('case')) remember('open', source.id, details.open);
  };
  const details = h('details.case', {'data-id': source.id, toggle},
    h('summary.step', {click: expand}, mark(status), h('span.what', null, h('span.title', null, source.title),
      each.symptom && h('span.shows', null, sentenceOf(each.symptom))), endpointName(source.id), h('span.topic', null, topic)));
  details.open = open;
  if (open) expand();
  return details;
}

function textOf({source, topic, route}) {
  const rule = source.rule ?? source;
  return [source.id, route, source.title, topic, source.message, `wire spec ${rule.clause} (${rule.level})`, source.rule?.text, source.location,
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

/** The counted cases that have one endpoint and status share a row. */
function rowsOf(matches) {
  const rows = new Map();
  for (const each of matches) {
    const key = each.source.counted ? `${each.status} ${each.endpoint}` : each;
    rows.set(key, each.source.counted ? {...each, times: (rows.get(key)?.times ?? 0) + 1} : each);
  }
  return [...rows.values()];
}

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
    now.has('endpoint') && h('span.chip', null, now.get('endpoint')),
    now.has('symptom') && h('span.chip', null, symptoms.get(now.get('symptom'))?.sentence ?? now.get('symptom')),
    filtered && h('a', {id: 'clear', href: '#all', click: jump}, 'Clear filters'));
  const rows = rowsOf(matches);
  paged(fill(list, rows.length === 0 && h('p.empty', null, 'No case matches.')), rows, each => row(each, isOpen(each)), enough(rows, 100, isOpen));
}

function reveal(now) {
  if (isFiltered(now)) toCases();
  if (now.has('open')) list.querySelector('[open]')?.scrollIntoView();
}

// An application's endpoints and symptoms come before all notices but those that put the whole run in doubt.
const leads = notice => services.length === 0 || NOTICE_TONES[notice.label] === 'failed' || notice.label === 'Partial run';

show(
  header(),
  summary(),
  notices(view.notices.filter(leads), report.suite.notes),
  endpointList(),
  warnings(),
  view.tested && symptomList(),
  notices(view.notices.filter(notice => !leads(notice)), report.suite.notes),
  view.tested && h('div.columns', null,
    breakdown('By topic', 'topic', topics, topic => Object.hasOwn(view.partialTopics, topic) ? view.partialTopics[topic] : topic),
    breakdown('By section of the wire spec', 'section', sections,
      section => (SPEC.has(section) ? [h('span.clause', null, section), SPEC.get(section)] : section))),
  h('section', {id: 'cases'},
    h('h2', null, 'Cases'),
    h('div.tools', {role: 'search'},
      searchBox(services.length > 0 ? 'Search routes, ids and messages' : 'Search ids, bodies and messages'),
      select('status', 'Any status', WORST_FIRST.filter(status => totals[status]).map(status => [status, word(status)])),
      select('topic', 'Any topic', topics.map(([topic]) => [topic, topic])),
      select('section', 'Any section', sections.map(([section]) => [section, sectionName(section)])),
      select('level', 'Any level', [['must', 'must'], ['should', 'should']]),
      report.sides.length > 1 && select('side', 'Either side', report.sides.map(side => [side, side]))),
    found,
    list),
  h('footer', null, h('p', null, SCORE_NOTE, h('br'), CONTROL), h('p', null, `Conjure Compliance ${report.kitVersion}`)));

start(update, reveal);
