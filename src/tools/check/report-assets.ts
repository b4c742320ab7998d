// The style and the script of the report. The page works without the script, which only filters.

export const STYLE = `
:root { color-scheme: light dark; --line: #8884; --soft: #8881; --dim: light-dark(#595f68, #a4abb5);
  --translated: #2b7bba; --missing: light-dark(#d9dde3, #434953); --broken: #d9480f }
body { font: 15px/1.5 system-ui, sans-serif; max-width: 72rem; margin: 2rem auto; padding: 0 1rem }
h1 { margin-bottom: 0 } h2 { margin-top: 2.5rem } h3 { font-size: 1rem; margin: 1rem 0 .25rem }
a { color: light-dark(#1a5f9a, #8cc4f2) }
code, pre { font: 13px/1.5 ui-monospace, monospace; overflow-wrap: anywhere }
pre { background: var(--soft); padding: .5rem; margin: .25rem 0; overflow-x: auto }
table { border-collapse: collapse; width: 100% }
th, td { text-align: left; vertical-align: top; padding: .3rem .6rem; border-bottom: 1px solid var(--line) }
td p { margin: 0 }
.dim { color: var(--dim); font-weight: normal } .comment { white-space: pre-line; font-size: 13px }
.chart :is(th, td) { vertical-align: middle; white-space: nowrap }
.chart :is(th, td):nth-child(n+3) { text-align: right; font-variant-numeric: tabular-nums }
.chart td:nth-child(2) { width: 50%; min-width: 6rem }
.scroll { overflow-x: auto }
.bar { display: flex; height: .9rem; border-radius: 3px; overflow: hidden } .bar span { min-width: 3px }
.key { display: inline-block; width: .8em; height: .8em; border-radius: 2px; margin-right: .3em }
.translated { background: var(--translated) } .missing { background: var(--missing) } .broken { background: var(--broken) }
details { border-bottom: 1px solid var(--line); padding: .4rem 0 } details details { margin-left: 1.2rem; border: 0 }
summary { cursor: pointer } li { margin: .5rem 0 }
.ids { columns: 22rem; list-style: none; padding-left: 1.2rem } .ids li { margin: 0 }
.error { color: var(--broken) }
#messages { table-layout: fixed } #messages th:is(:nth-child(2), :nth-child(3)) { width: 30% } #messages td { overflow-wrap: anywhere }
tr:target { background: #f5c51833 }
input, select { font: inherit; padding: .4rem .6rem; margin-bottom: .75rem } input { width: min(24rem, 90%) }
`

export const SCRIPT = `
const filter = document.querySelector('input')
const rows = [...document.querySelectorAll('#messages tbody tr')]
function show() {
  const wanted = filter.value.toLowerCase()
  for (const row of rows) row.hidden = !row.textContent.toLowerCase().includes(wanted)
}
const picker = document.querySelector('select')
const hiding = document.head.appendChild(document.createElement('style'))
function pick() {
  hiding.textContent = picker.value && '[data-locale]:not([data-locale="' + picker.value + '"]) { display: none }'
}
filter.hidden = picker.hidden = false
picker.addEventListener('change', pick)
pick()
filter.addEventListener('input', show)
addEventListener('click', ({ target }) => {
  const to = target.closest('a') && document.getElementById(target.closest('a').hash.slice(1))
  if (to?.hidden) (filter.value = ''), show()
  if (to?.tagName === 'DETAILS') to.open = true
})
`
