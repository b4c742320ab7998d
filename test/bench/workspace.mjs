// The folder that the apps are written to. It sits below the checkout, so all share its Vue and its bundlers.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { appFiles } from './app.mjs'
import { openCatalogue, usableMessages } from './catalogue.mjs'
import { FLAVOURS } from './flavours.mjs'
import { runNode } from './measure.mjs'
import { makeCatalogue } from './synthetic.mjs'

export const ROOT = path.resolve(import.meta.dirname, '../..')
export const VITE = path.join(ROOT, 'node_modules/vite/bin/vite.js')
const PEERS = path.join(import.meta.dirname, 'node_modules')

export class Workspace {
  #count = 0

  constructor() {
    fs.mkdirSync(path.join(ROOT, '.tmp'), { recursive: true })
    this.dir = fs.mkdtempSync(path.join(ROOT, '.tmp/bench-'))
    // A copy, as users have: bundlers treat a linked package as the app's own source.
    const installed = path.join(this.dir, 'node_modules/fluent-inline')
    for (const name of ['package.json', 'dist'])
      fs.cpSync(path.join(ROOT, name), path.join(installed, name), { recursive: true })
    this.cli = path.join(installed, 'dist/cli.js')
  }

  installPeers() {
    installPackages(import.meta.dirname)
    const { dependencies } = JSON.parse(fs.readFileSync(path.join(PEERS, '../package.json'), 'utf8'))
    for (const name of Object.keys(dependencies)) {
      const link = path.join(this.dir, 'node_modules', name)
      fs.mkdirSync(path.dirname(link), { recursive: true })
      if (!fs.existsSync(link)) fs.symlinkSync(path.join(PEERS, name), link, 'junction')
    }
  }

  /** Writes the files into a new folder, and gives its path. */
  write(name, files) {
    const dir = path.join(this.dir, `${++this.#count}-${name}`)
    for (const [file, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(dir, file)), { recursive: true })
      fs.writeFileSync(path.join(dir, file), text)
    }
    return dir
  }

  /** The catalogue in `folder`; without one, a made-up catalogue of this size. */
  catalogue(folder, size) {
    if (folder) return openCatalogue(folder)
    return { ...openCatalogue(this.write('catalogue', makeCatalogue(size))), name: 'made-up' }
  }

  app(name, catalogue, locale, messages = usableMessages(catalogue, locale)) {
    if (FLAVOURS[name].isPeer) this.installPeers()
    const flavour = FLAVOURS[name].make({ catalogue, locale, messages })
    const dir = this.write(name, appFiles(messages, flavour))
    const clean = () => {
      for (const made of ['dist', 'node_modules', ...(flavour.generates ?? [])])
        fs.rmSync(path.join(dir, made), { recursive: true, force: true })
    }
    return {
      label: FLAVOURS[name].label(catalogue.locales.length),
      dir,
      dist: path.join(dir, 'dist'),
      path: flavour.path ?? '/',
      messages,
      clean,
      /** Builds in a new process, with no output and no cache left from before. */
      build(bundler = 'vite') {
        clean()
        return runNode(bundler === 'vite' ? [VITE, 'build'] : ['webpack.js'], dir)
      },
    }
  }

  remove() {
    fs.rmSync(this.dir, { recursive: true, force: true })
  }
}

/** Installs the packages of a folder that has its own lock file, unless they are up to date. */
export function installPackages(folder) {
  const changed = (file) => fs.statSync(path.join(folder, file), { throwIfNoEntry: false })?.mtimeMs ?? 0
  if (changed('node_modules/.package-lock.json') >= changed('package-lock.json')) return
  const options = { cwd: folder, stdio: 'inherit', shell: process.platform === 'win32' }
  execFileSync('npm', ['ci', '--ignore-scripts', '--prefix', '.'], options)
}

export function bytesBelow(dir) {
  const sizes = fs.readdirSync(dir, { recursive: true }).map((name) => fs.statSync(path.join(dir, name)))
  return sizes.reduce((sum, stats) => sum + (stats.isFile() ? stats.size : 0), 0)
}
