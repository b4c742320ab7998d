// What the `site` module of an app that switches in place imports.

export { loadPack } from './packs.ts'
export { activeLocale, setUp, subscribe } from './state.ts'
export { switchInPlace } from './switch.ts'
