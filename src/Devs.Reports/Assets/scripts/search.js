// Decides which events a search finds.

const escaped = text => text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
const isNumeral = term => /^-?\d+(\.\d+)?$/.test(term);

/** The values in an event, each with the names that it goes by: those of its port or field, and of its type. */
function namedValues(event) {
  const { model, visits, changes, process } = event;
  const typeOf = visit => visit.model.type.portTypes[visit.model.type.ports.indexOf(visit.port.split("[")[0])];
  const named = (names, value) => ({ names: names.toLowerCase(), text: valueText(value).toLowerCase() });
  return event.namedValues ??= [
    ...visits?.map(visit => named(`${visit.port} ${typeOf(visit)}`, visit.value)) ?? [],
    ...changes?.flatMap(([field, ...values]) => values.map(value => named(`${model.type.fields[field].name} ${model.type.fields[field].type}`, value))) ?? [],
    ...process ? [named(...process.split(/#(?=\d+$)/))] : [],
  ];
}

/** All that a search looks through, which includes the receivers that the description leaves out. */
const searchText = event => event.searchText ??=
  [event.kind, timeText(event.time), pathOf(event.model), describe(event), ...event.visits?.map(visit => `${pathOf(visit.model)}.${visit.port}`) ?? []].join(" ").toLowerCase();

/** Finds a text, but no number as a part of a longer one. */
function textTest(term) {
  const pattern = new RegExp(`${/^\d/.test(term) ? "(?<![\\d.])" : ""}${escaped(term).replace(/:\s*/g, ":\\s*")}${/\d$/.test(term) ? "(?!\\.?\\d)" : ""}`);
  return event => pattern.test(searchText(event));
}

/** Finds a thing by its kind and number, as in "plane 5". The number is the value, an item, or the first member of either. */
function thingTest(kind, numeral) {
  const pattern = new RegExp(`^${escaped(numeral)}$|\\{\\w+: ${escaped(numeral)}[,}]|(\\[|, )${escaped(numeral)}[,\\]]`);
  return event => namedValues(event).some(({ names, text }) => names.includes(kind) && pattern.test(text));
}

/** The events that have every term. A term is a word, a phrase in quotes, a member with its value, or a thing. */
function findEvents(among, typed) {
  const terms = [...typed.toLowerCase().matchAll(/["“”]([^"“”]*)["“”]?|[a-z_]\w*:\s*[^\s"“”]+|[^\s"“”]+/g)].map(([term, phrase]) => phrase?.trim() ?? term).filter(Boolean);
  const isKind = word => among.some(event => namedValues(event).some(({ names }) => names.includes(word)));
  const tests = [];
  while (terms.length > 0) {
    const term = terms.shift(), [, kind, numeral] = /^(\w+) (\S+)$/.exec(term) ?? [];
    if (isNumeral(terms[0]) && isKind(term)) tests.push(thingTest(term, terms.shift()));
    else if (isNumeral(numeral) && !among.some(textTest(term))) tests.push(thingTest(kind, numeral));
    else tests.push(textTest(term));
  }
  return among.filter(event => tests.every(test => test(event)));
}
