// The parts of Vue that the `site` module needs. A virtual module has no folder to find a package from.

export { nextTick, shallowRef } from 'vue'
