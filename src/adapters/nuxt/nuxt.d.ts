// The parts of Nuxt's and Nitro's public interface that the module uses. Nuxt needs a newer Node than this package and
// is installed only for the tests in test/frameworks, so its own declarations are not there when we compile.

declare module 'nuxt/schema' {
  export type NuxtModule<Options> = (options: Options, nuxt: Nuxt) => Promise<void>

  export interface Nuxt {
    options: {
      dev: boolean
      rootDir: string
      buildDir: string
      appDir: string
      _layers: NuxtLayer[]
      /** The options of nuxt-site-config, which the sitemap module uses. */
      site?: { url?: string }
      builder: unknown
      server?: { builder?: unknown }
      logLevel: string
      app: { baseURL: string; buildAssetsDir: string }
      dir: { public: string }
      build: { transpile: unknown[] }
      experimental: Record<string, unknown> & { defaults?: { nuxtLink?: { trailingSlash?: string } } }
      watch: (string | RegExp)[]
    }
    /** It is absent before Nuxt 4.7. */
    buildOutputs?: { serverEntry(): string | Promise<string> }
    hook(name: 'build:manifest', listener: (manifest: Record<string, { prefetch?: boolean }>) => void): void
    hook(name: 'nitro:config', listener: (config: NitroConfig) => void): void
    hook(
      name: 'nitro:init' | 'nitro:build:before' | 'nitro:build:public-assets',
      listener: (nitro: Nitro) => unknown,
    ): void
    callHook(name: 'restart'): Promise<void>
  }

  export interface NuxtLayer {
    cwd: string
    config: { modules?: unknown[]; fluentInline?: object }
  }

  export interface RouteRule {
    redirect?: string | { to: string }
    proxy?: unknown
    isr?: unknown
    cache?: unknown
    prerender?: boolean
    headers?: object
    cors?: boolean
  }

  export interface NitroConfig {
    plugins: string[]
    virtual: Record<string, () => string | Promise<string>>
    routeRules: Record<string, RouteRule>
    esbuild: { options: { exclude?: unknown } }
    commonJS?: { exclude?: unknown }
    externals: { inline: unknown[] }
    rollupConfig: { plugins: import('rollup').Plugin[] }
  }

  export interface PrerenderedRoute {
    route: string
    /** The path from the public folder, with a leading slash. */
    fileName?: string
    contents?: string
  }

  export interface Nitro {
    options: {
      static: boolean
      routeRules: Record<string, RouteRule>
      _config: NitroConfig
      handlers: { route?: string; method?: string; middleware?: boolean }[]
      publicAssets: { baseURL?: string; dir: string }[]
      output: { publicDir: string }
      prerender: { ignore: (string | RegExp | ((route: string) => unknown))[] }
    }
    scannedHandlers: Nitro['options']['handlers']
    hooks: {
      hook(name: 'prerender:generate', listener: (route: PrerenderedRoute) => void): void
      hook(
        name: 'prerender:done',
        listener: (result: { prerenderedRoutes: PrerenderedRoute[] }) => void,
      ): void
    }
  }
}

declare module 'nuxt/kit' {
  import type { Nuxt, NuxtLayer, NuxtModule } from 'nuxt/schema'

  interface Template {
    filename: string
    getContents(): string | Promise<string>
  }

  interface AutoImport {
    name: string
    from: string
    priority?: number
  }

  export function defineNuxtModule<Options>(definition: {
    meta: { name: string; configKey: string }
    setup(options: Options, nuxt: Nuxt): Promise<void>
  }): NuxtModule<Options>
  export function addVitePlugin(plugins: import('vite').Plugin[]): void
  export function addPluginTemplate(plugin: Template & { mode?: 'client'; order?: number }): void
  export function addTemplate(template: Template & { write: boolean }): { dst: string }
  export function addTypeTemplate(template: Template, contexts: { nuxt: boolean; nitro: boolean }): void
  export function updateTemplates(options: { filter(template: Template): boolean }): Promise<void>
  export function addImports(imports: AutoImport[]): void
  export function addServerImports(imports: AutoImport[]): void
  export function addComponent(component: { name: string; export: string; filePath: string }): void
  export function setBuildOutput(key: 'serverEntry', provider: () => string, nuxt: Nuxt): void
  export function loadNuxtConfig(at: { cwd: string }): Promise<NuxtLayer['config'] & { _layers: NuxtLayer[] }>
  export function getNuxtVersion(nuxt: Nuxt): string
  export function useLogger(tag: string): { warn(text: string): void; log(text: string): void }
}
