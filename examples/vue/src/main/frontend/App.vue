<script setup lang="ts">
import { defineAsyncComponent, ref } from "vue";
import TeaCard from "./TeaCard.vue";
import { teas } from "./tea";

const Receipt = defineAsyncComponent(() => import("./Receipt.vue"));
const order = ref<string[]>([]);
</script>

<template>
  <h1><img src="./cup.svg" alt="" /> Tea order</h1>
  <TeaCard v-for="tea in teas" :key="tea.name" v-bind="tea" @add="order.push(tea.name)" />
  <Receipt v-if="order.length > 0" :order="order" />
</template>

<style>
body {
  max-width: 30rem;
  margin: 2rem auto;
  font-family: system-ui, sans-serif;
}
</style>
