<script setup>
import { t } from 'fluent-inline'

defineProps(['label'])
</script>

<template>
  <span class="state">{{ t(label) }}</span>
</template>
