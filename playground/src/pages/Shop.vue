<script setup>
import { number, t } from 'fluent-inline'
import { Localized } from 'fluent-inline/vue'
import { computed, reactive } from 'vue'

const teas = reactive([
  { id: 'sencha', price: 8.5, colour: '#9dbb61', count: 1 },
  { id: 'assam', price: 6.9, colour: '#b5602f', count: 0 },
  { id: 'mint', price: 4.2, colour: '#63b7a0', count: 0 },
])
const count = computed(() => teas.reduce((sum, tea) => sum + tea.count, 0))
const total = computed(() => teas.reduce((sum, tea) => sum + tea.count * tea.price, 0))
const euros = (amount) => number(amount, { style: 'currency', currency: 'EUR' })
</script>

<template>
  <main>
    <h1>{{ t('welcome') }}</h1>
    <p class="lead">{{ t('site.description') }}</p>

    <ul class="teas">
      <li v-for="tea in teas" :key="tea.id">
        <div class="cup" :style="{ '--tea': tea.colour }"></div>
        <h2>{{ t(`tea-${tea.id}`) }}</h2>
        <p>{{ t('price', { amount: euros(tea.price) }) }}</p>
        <button @click="tea.count++">{{ t('add') }}</button>
      </li>
    </ul>

    <section class="basket" aria-live="polite">
      <p class="count">{{ t('basket', { count }) }}</p>
      <p class="delivery">{{ t('delivery', { days: 2 }) }}</p>
      <strong class="total">{{ t('total', { amount: euros(total) }) }}</strong>
    </section>

    <p class="note">
      <Localized id="orders-hint">
        <template #link><RouterLink to="/orders" /></template>
      </Localized>
    </p>
  </main>
</template>
