// The page of a comparison of two versions of an API.
const TONES = {
  breaking: 'failed', accepted: 'ignored', unstable: 'warned', 'servers-first': 'warned', 'readers-first': 'warned',
  'looser-safety': 'warned', 'not-compared': 'skipped', 'source-only': 'skipped', safe: 'passed',
};

const list = h('div', {id: 'list'});

function changeRow(each, tone) {
  const [consequence, ...message] = each.example;
  return h('div.edit', {'data-status': each.status},
    h(`p.status.${each.status === 'failed' ? 'failed' : tone}`, null, h('span', null, each.sentence)),
    h('p.code.quiet', null, each.location, each.link && [' ', link(each.link)]),
    consequence && h('details', tone === 'failed' && {open: ''},
      h('summary.step', null, 'Example'),
      // The row has the first sentence already.
      h('p', null, consequence.slice(consequence.indexOf('. ') + 2)),
      h('pre', null, message.map(line => h(line.startsWith('<') ? 'span.line.received' : 'span.line', null, line))),
      each.reverse && [h('p', null, 'It breaks the other direction too:'), h('pre', null, each.reverse)],
      each.accept && [h('p', null, `${data.howToAccept}:`), command(each.accept, 'the rule')]));
}

function update(now) {
  const hasWords = searcher(now.get('q') ?? '', each => [each.sentence, each.location, ...each.symptoms, ...each.affected].join('\n'));
  const sections = data.groups
    .map(group => ({...group, changes: group.changes.filter(hasWords)}))
    .filter(group => group.changes.length > 0)
    .map(group => h('section', {id: group.effect},
      h('h2', null, group.heading, h('small', null, number(group.changes.length))),
      paged(h('div.card.list'), group.changes, each => changeRow(each, TONES[group.effect]), 20)));
  fill(list, sections, sections.length === 0 && h('p.empty', null, data.groups.length > 0 ? 'No change matches.' : 'No changes.'));
}

show(
  h('header', null,
    h('p.eyebrow', null, 'API changes'),
    h('h1', null, data.name),
    h('p.about', null, `Compared ${data.scope}`)),
  h('section.card.verdict', null,
    h(`p.standing.${data.tone}`, {id: 'standing'}, data.verdict),
    data.deployment.map(line => h('p.deployment', null, line))),
  notices(data.warnings.map(text => ({label: 'Ignore list', text}))),
  h('section.tools', {role: 'search'}, searchBox('Search changes, files and endpoints')),
  list,
  h('footer', null, h('p', null, `Conjure Compliance ${data.kitVersion}`)));

start(update, () => {});
