// An app of many small modules, each with messages of its own.

const MODULES = 2000
const KEYS = ['open', 'close', 'save']

/** With `hasPrefixes`, every fifth module builds its ids from a prefix of its own. The others name them. */
export function manyFiles(hasPrefixes) {
  const names = Array.from({ length: MODULES }, (_, at) => `m${at}`)
  const catalogue = (locale) =>
    names.flatMap((name) => KEYS.map((key) => `${name}-${key} = ${key} ${name} in ${locale}\n`)).join('')
  const module = (name, at) =>
    hasPrefixes && at % 5 === 0
      ? `export default (key) => t(\`${name}-\${key}\`)`
      : `export default (key) => ({ ${KEYS.map((key) => `${key}: t('${name}-${key}')`)} })[key]`
  return {
    ...Object.fromEntries(names.map((name, at) => [`src/${name}.js`, module(name, at)])),
    'src/main.js': `${names.map((name) => `import ${name} from './${name}.js'`).join('\n')}
document.body.textContent = [${names}].map((text) => text(location.hash.slice(1))).join()`,
    'locales/en.ftl': catalogue('en'),
    'locales/de.ftl': catalogue('de'),
    'index.html':
      '<!doctype html><html><body><script type="module" src="/src/main.js"></script></body></html>',
    'package.json': '{ "type": "module" }',
    'vite.config.js': `import fluent from 'fluent-inline/vite'
export default { plugins: [fluent()], build: { reportCompressedSize: false } }`,
  }
}
