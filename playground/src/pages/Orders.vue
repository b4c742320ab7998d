<script setup>
import { formatNumber, t } from 'fluent-inline'
import StateBadge from '../components/StateBadge.vue'

const orders = [
  {
    place: 3,
    tins: 5,
    teas: ['sencha', 'assam', 'mint'],
    total: 34.3,
    state: 'packed',
    date: new Date(2026, 10, 27),
  },
  {
    place: 2,
    tins: 2,
    teas: ['assam', 'mint'],
    total: 11.1,
    state: 'delivered',
    date: new Date(2026, 8, 14),
  },
  { place: 1, tins: 1, teas: ['sencha'], total: 8.5, state: 'delivered', date: new Date(2026, 5, 3) },
]
</script>

<template>
  <main>
    <h1>{{ t('nav-orders') }}</h1>
    <ol class="orders">
      <li v-for="{ place, tins, teas, total, state, date } in orders" :key="place">
        <h2>{{ t('order', { place }) }}</h2>
        <p>{{ t('order-summary', { tins, date }) }}</p>
        <p class="contents">{{ t('order-contents', { teas: teas.map((id) => t(`tea-${id}`)) }) }}</p>
        <p class="paid">{{ formatNumber(total, { style: 'currency', currency: 'EUR' }) }}</p>
        <StateBadge :class="state" :label="`state-${state}`" />
      </li>
    </ol>
    <p class="note">{{ t('returns', { days: 30 }) }}</p>
  </main>
</template>
