import vue from '@vitejs/plugin-vue'
import fluent from 'fluent-inline/vite'
import { defineConfig } from 'vite'

export default defineConfig({ plugins: [fluent({ switching: 'in-place' }), vue()] })
