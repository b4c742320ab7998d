// Installs what is missing: always the project's npm packages, with --test-packages also those of each test folder
// that has a lock file of its own, and with --system the programs that the tests drive.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import path from 'node:path'
import { setTimeout } from 'node:timers/promises'

const root = path.join(import.meta.dirname, '..')

const isDebian = existsSync('/etc/os-release') && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'))

/** Debian has Chromium's headless shell as a package, and it opens pages much faster than the full browser. */
const BROWSER = isDebian
  ? { 'chromium-headless-shell': ['chromium-headless-shell'] }
  : { chromium: ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'] }

/** The package for each program, and the names that the program may have on the path. */
const PROGRAMS = {
  ...(!process.env.CHROMIUM && BROWSER),
  nginx: ['nginx'],
  apache2: ['apache2'],
}

async function run([command, ...args], cwd = root) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
  const child = spawn(command, args, { cwd, env, stdio: 'inherit', shell: process.platform === 'win32' })
  const [code] = await once(child, 'exit')
  if (code !== 0) throw new Error(`"${command} ${args.join(' ')}" failed in ${cwd}.`)
}

function isInstalled(name) {
  const folders = [...process.env.PATH.split(path.delimiter), '/usr/sbin']
  return folders.some((folder) => existsSync(path.join(folder, name)))
}

async function installPackages(folder) {
  const changed = (file) => statSync(path.join(folder, file), { throwIfNoEntry: false })?.mtimeMs ?? 0
  if (changed('node_modules/.package-lock.json') >= changed('package-lock.json')) return
  console.log(
    `Installing the npm packages in ${path.relative(root, path.join(folder, 'package-lock.json'))}.`,
  )
  await run(['npm', 'ci', '--ignore-scripts', '--no-audit', '--no-fund', '--no-progress'], folder)
}

/** The benchmark installs its own packages, and only when it compares with them. */
function testFoldersWithPackages() {
  return readdirSync(path.join(root, 'test'))
    .filter((name) => name !== 'bench')
    .map((name) => path.join(root, 'test', name))
    .filter((folder) => existsSync(path.join(folder, 'package-lock.json')))
}

async function installPrograms() {
  const missing = Object.keys(PROGRAMS).filter((name) => !PROGRAMS[name].some(isInstalled))
  if (!missing.length) return
  const alternative = '"npm run test:unit" needs none of them.'
  if (!isInstalled('apt-get')) {
    console.error(
      `The tests need ${missing.join(', ')}. Install them, then run this command again. ${alternative}`,
    )
    process.exit(1)
  }
  const apt = process.getuid() === 0 ? ['apt-get'] : ['sudo', 'apt-get']
  const commands = [
    [...apt, 'update', '-qq'],
    [...apt, 'install', '-y', '-qq', '--no-install-recommends', ...missing],
  ]
  console.log(`The tests need ${missing.join(', ')}. ${alternative}`)
  console.log('About to install them on this system, with:')
  for (const command of commands) console.log(`  ${command.join(' ')}`)
  await pauseForReader()
  for (const command of commands) await run(command)
}

/** Someone at a terminal gets the time to decline. An unattended run goes straight on. */
async function pauseForReader() {
  if (!process.stdout.isTTY || process.env.CI) return
  console.log('Starting in 10 seconds. Press Ctrl+C to stop.')
  await setTimeout(10_000)
}

const folders = [root, ...(process.argv.includes('--test-packages') ? testFoldersWithPackages() : [])]
const tasks = folders.map((folder) => () => installPackages(folder))
// Someone at a terminal must see the question about the system, and may have to type a password.
if (process.argv.includes('--system')) {
  if (process.stdout.isTTY) await installPrograms()
  else tasks.unshift(installPrograms)
}
// An installation mostly waits for the network and the disk, so three run at a time.
const work = async () => {
  while (tasks.length) await tasks.shift()()
}
await Promise.all([work(), work(), work()])
