// Installs what is missing: the npm packages, and with --system the programs that the tests drive.
import { execFileSync } from 'node:child_process'
import { existsSync, statSync } from 'node:fs'
import path from 'node:path'

const root = path.join(import.meta.dirname, '..')

/** Debian's package for each program, and the names that the program has on other systems. */
const PROGRAMS = {
  chromium: ['chromium', 'chromium-browser', 'google-chrome'],
  nginx: ['nginx'],
  apache2: ['apache2'],
}

function run(command, ...args) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
  execFileSync(command, args, { cwd: root, env, stdio: 'inherit', shell: process.platform === 'win32' })
}

function isInstalled(name) {
  const folders = [...process.env.PATH.split(path.delimiter), '/usr/sbin']
  return folders.some((folder) => existsSync(path.join(folder, name)))
}

function installPackages() {
  const changed = (file) => statSync(path.join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0
  if (changed('node_modules/.package-lock.json') < changed('package-lock.json')) {
    run('npm', 'ci', '--ignore-scripts')
  }
}

function installPrograms() {
  const missing = Object.keys(PROGRAMS).filter(
    (name) => !PROGRAMS[name].some(isInstalled) && !(name === 'chromium' && process.env.CHROMIUM),
  )
  if (!missing.length) return
  if (!isInstalled('apt-get')) {
    console.error(`The tests need ${missing.join(', ')}. Install them, then run this command again.`)
    process.exit(1)
  }
  const apt = process.getuid() === 0 ? ['apt-get'] : ['sudo', 'apt-get']
  run(...apt, 'update', '-qq')
  run(...apt, 'install', '-y', '-qq', '--no-install-recommends', ...missing)
}

installPackages()
if (process.argv.includes('--system')) installPrograms()
