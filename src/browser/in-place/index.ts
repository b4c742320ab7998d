// What the `site` module of an app that switches in place imports.

export { addScript, loadPack } from './packs.ts'
export { embeddedMessages } from './page-text.ts'
export { activeLocale, setUp, subscribe, useLanguage } from './state.ts'
export { preload, switchInPlace } from './switch.ts'
