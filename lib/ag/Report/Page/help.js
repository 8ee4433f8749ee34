// The manual's section on a kind of finding.
/* global h, readBlock */
/* exported drawHelp, openHelp */

/** @param {string} text */
function drawInline(text) {
  return text.split(/`([^`]+)`/).map((part, i) => i % 2 ? h('code', {}, part) : part);
}

/**
 * Knows as much of Markdown as docs/findings.md uses.
 * @param {string} markdown
 */
function drawMarkdown(markdown) {
  return markdown.split(/^```.*\n?/m).map((part, i) => i % 2 ? h('pre', {}, part) :
    part.split(/\n\n+/).map((block) => block.trim()).filter(Boolean).map((block) => {
      if (block.startsWith('### ')) return h('h4', {}, ...drawInline(block.slice(4)));
      if (!block.startsWith('- ')) return h('p', {}, ...drawInline(block));
      return h('ul', {}, ...block.split(/^- /m).slice(1).map((item) => h('li', {}, ...drawInline(item))));
    })).flat();
}

/**
 * A dialog, or nothing if the manual has no such section.
 * @param {string} kind
 */
function drawHelp(kind) {
  const sections = readBlock('help');
  return Object.hasOwn(sections, kind) && h('dialog', {'aria-label': `About ${kind}`},
    h('form', {method: 'dialog'}, h('b', {}, 'Findings of the kind ', h('code', {}, kind)), h('button', {}, 'Close')),
    h('div', {class: 'scroll', tabindex: 0, autofocus: ''}, ...drawMarkdown(sections[kind])));
}

/**
 * Opens it at the subsection for this finding. Each begins by quoting its messages, and later ones are more special.
 * @param {HTMLDialogElement} dialog
 * @param {Finding} finding
 */
function openHelp(dialog, {message, notes}) {
  const wording = [message, ...notes.map((note) => note.message)].join('\n').replace(/'.*?'/g, '');
  const quoted = new Set();
  let best;
  for (const heading of dialog.querySelectorAll('h4')) {
    for (const {textContent: words} of heading.nextElementSibling?.querySelectorAll('code') ?? []) {
      if (words && !quoted.has(words) && wording.includes(words)) best = heading;
      quoted.add(words);
    }
  }
  dialog.showModal();
  best?.setAttribute('aria-current', 'true');
  if (best !== dialog.querySelector('h4')) best?.scrollIntoView();
}
