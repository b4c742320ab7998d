<script setup>
import { t } from 'fluent-inline'
import LanguagePicker from './components/LanguagePicker.vue'
</script>

<template>
  <header>
    <strong class="brand">{{ t('brand') }}</strong>
    <nav>
      <RouterLink to="/">{{ t('nav-shop') }}</RouterLink>
      <RouterLink to="/orders">{{ t('nav-orders') }}</RouterLink>
    </nav>
    <LanguagePicker />
  </header>
  <RouterView />
</template>
