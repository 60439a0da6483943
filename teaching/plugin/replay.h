/* The file that sanitizer.cpp writes and replay.c reads: a start, then a step for each access. */
#pragma once

struct ReplayStart {
  uint64_t seed;
  uint32_t frames;
  uint32_t padding;
};

struct ReplayStep {
  pagelab_access access;
  uint32_t hits;
  uint32_t evicts;
};
