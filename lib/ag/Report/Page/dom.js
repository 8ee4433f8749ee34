// Small parts that all views use. Strings only ever become text nodes.
/* global contents */
/* exported h, svg, button, badge, code, countOf, spellPlace, withCode, markCurrent */

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * @template {Element} T
 * @param {T} element
 * @param {Record<string, string | number>} attributes
 * @param {Child[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  for (const child of children) if (child) element.append(child);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string | number>} attributes
 * @param {Child[]} children
 */
function h(tag, attributes, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {Child[]} children
 */
function svg(tag, attributes, ...children) {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

/**
 * @param {Record<string, string>} attributes
 * @param {() => void} action
 * @param {Child[]} children
 */
function button(attributes, action, ...children) {
  const element = h('button', attributes, ...children);
  element.addEventListener('click', action);
  return element;
}

/** @type {Record<string, string>} */
const signs = {
  circular: '●', possible: '◐', declared: '◇', safe: '✓', error: '●', warning: '◐', remark: '○',
  failed: '●', undecided: '◐', passed: '✓', 'bad input': '✕',
};

/**
 * A status or a severity, as a sign, a word and a colour.
 * @param {string} kind
 * @param {string} label
 */
function badge(kind, label = kind) {
  return h('span', {class: `badge ${kind}`}, h('span', {'aria-hidden': 'true'}, signs[kind] && `${signs[kind]} `), label);
}

/**
 * @param {number} count
 * @param {string} noun
 */
function countOf(count, noun) {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/**
 * The file's own name, and the line.
 * @param {Place} place
 */
function spellPlace(place) {
  return place ? `${contents.files[place[0]].split('/').pop()}:${place[1]}` : '';
}

/**
 * A name, which breaks into lines at its dots and brackets.
 * @param {string} name
 */
function code(name) {
  return h('code', {}, ...name.split(/(?<=\.)|(?=\([^)])/).flatMap((part, i) => [i > 0 && h('wbr', {}), part]));
}

/**
 * Sets the quoted parts of a message as code. A name may end in a prime.
 * @param {string} message
 * @returns {Child[]}
 */
function withCode(message) {
  return message.split(/(?<=^|[ (])'(.+?)'(?=$|[ ,;:.)?])/).map((part, i) => i % 2 ? code(part) : part);
}

/**
 * @param {Element} parent
 * @param {Element | null | undefined} element
 */
function markCurrent(parent, element) {
  for (const old of parent.querySelectorAll('[aria-current]')) old.removeAttribute('aria-current');
  element?.setAttribute('aria-current', 'true');
  element?.scrollIntoView({block: 'nearest', inline: 'nearest'});
}
