import { base } from 'fluent-inline'
import { createApp } from 'vue'
import { createRouter, createWebHistory } from 'vue-router'
import App from './App.vue'
import './style.css'

const router = createRouter({
  history: createWebHistory(base),
  routes: [
    { path: '/', component: () => import('./pages/Shop.vue') },
    { path: '/orders', component: () => import('./pages/Orders.vue') },
    { path: '/:unknown(.*)*', redirect: '/' },
  ],
})

createApp(App).use(router).mount('#app')
