<script setup>
import { locale, locales, switchLocale, t } from 'fluent-inline'

const nameInItself = (code) => new Intl.DisplayNames(code, { type: 'language' }).of(code)
</script>

<template>
  <select :aria-label="t('language')" :value="locale" @change="switchLocale($event.target.value)">
    <option v-for="code in locales" :key="code" :value="code" :lang="code">{{ nameInItself(code) }}</option>
  </select>
</template>
