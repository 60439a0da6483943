/* A call to a plug-in, as data. It is made at once, sent to a host, or kept for replay.c. */
#pragma once

#include <stddef.h>
#include <stdlib.h>

#include "pagelab_policy.h"

/* pagelab_hooks.py lists them in the same order. */
enum {
  CALL_CREATE, /* access.frame is the number of frames, and access.page is the seed. */
  CALL_DESTROY,
  CALL_LOAD,
  CALL_HIT,
  CALL_REMOVE,
  CALL_TICK,
  CALL_VICTIM,
  CALL_DESCRIBE,
  CALL_SET_BITS, /* No hook: the frame's R becomes access.page, and its M access.modified. */
  /* replay.c never meets the last two. */
  CALL_CREATE_IDLE, /* As CALL_CREATE, for a copy whose hooks do nothing. */
  CALL_RUN_AHEAD    /* Only for a host. See python_plugin.cpp. */
};

typedef struct PluginCall {
  uint32_t hook;
  uint32_t copy; /* Copies of a policy count from 1. */
  pagelab_access access;
} PluginCall;

/* One copy of a policy in C. */
typedef struct CopyInC {
  const pagelab_policy* policy;
  void* self;
  pagelab_state* described;
  pagelab_memory memory; /* The caller frees it. In replay.c, `free` may be a plug-in's global. */
} CopyInC;

static inline void create_copy(CopyInC* copy, uint32_t frames, uint64_t seed) {
  const pagelab_policy* policy = copy->policy;
  srand((unsigned)seed); /* Or these would go on from the last run. */
  srand48((long)seed);
  if (policy->create) copy->self = policy->create(frames, seed);
  if (policy->sees != PAGELAB_SEES_BITS) return;

  copy->memory.referenced = (uint8_t*)calloc(frames, 1);
  copy->memory.modified = (uint8_t*)calloc(frames, 1);
  if (policy->attach) policy->attach(copy->self, &copy->memory);
}

/* Returns the victim, if the call asks for one. */
static inline uint32_t make_call(CopyInC* copy, const PluginCall* call) {
  const pagelab_policy* policy = copy->policy;
  const pagelab_access* access = &call->access;
  switch (call->hook) {
    case CALL_CREATE_IDLE:
    case CALL_CREATE: create_copy(copy, access->frame, access->page); return 0;
    case CALL_DESTROY:
      if (policy->destroy) policy->destroy(copy->self);
      return 0;
    case CALL_LOAD:
      if (policy->on_load) policy->on_load(copy->self, access);
      return 0;
    case CALL_HIT:
      if (policy->on_hit) policy->on_hit(copy->self, access);
      return 0;
    case CALL_REMOVE:
      if (policy->on_remove) policy->on_remove(copy->self, access->frame);
      return 0;
    case CALL_TICK: policy->on_tick(copy->self); return 0;
    case CALL_DESCRIBE: policy->describe(copy->self, copy->described); return 0;
    case CALL_SET_BITS:
      copy->memory.referenced[access->frame] = (uint8_t)access->page;
      ((uint8_t*)copy->memory.modified)[access->frame] = (uint8_t)access->modified;
      return 0;
    default: return policy->victim(copy->self, access->page);
  }
}
