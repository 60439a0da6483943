/* A replacement policy of your own, in C or C++. Define `pagelab_plugin`, then:
 *
 *     pagelab run --plugin mine.c --refs "1 2 3 1 4" --frames 3 --steps
 *
 * `pagelab show plugin-example` prints a file to start from.
 */
#ifndef PAGELAB_POLICY_H
#define PAGELAB_POLICY_H

#include <stdint.h>

/* Source for an earlier version still compiles. A library that was built for one does not load. */
#define PAGELAB_POLICY_VERSION 3

/* The next use of a page that has none. It is above every time. */
#define PAGELAB_NEVER ((uint64_t)INT64_MAX)

#ifdef __cplusplus
extern "C" {
#endif

/* What a policy is told. */
enum {
  PAGELAB_SEES_REFERENCES = 0, /* Every load and every hit. */
  PAGELAB_SEES_BITS = 1,       /* What a kernel has: no hits, but a pagelab_memory and a timer. */
  PAGELAB_SEES_FUTURE = 2      /* Every load and every hit, each with its next_use. */
};

typedef struct pagelab_access {
  uint64_t page;     /* With several processes: a number that is unique to the page. */
  uint64_t time;     /* Events count from 1. A preloaded page has time 0. */
  uint32_t frame;    /* From 0 to frames - 1. */
  uint32_t modified; /* 1 if the page is dirty after this access. */
  uint64_t next_use; /* With PAGELAB_SEES_FUTURE: the page's next time, or PAGELAB_NEVER. Else 0. */
} pagelab_access;

/* The hardware's bits, 0 or 1 for each frame. An access sets them before any hook hears of it, and
 * those of an empty frame are 0. */
typedef struct pagelab_memory {
  uint8_t* referenced;     /* R. The policy may clear it. */
  const uint8_t* modified; /* M. */
} pagelab_memory;

/* What `describe` writes to. A note is a number that goes with a page, such as its R bit, or 0. */
typedef struct pagelab_state pagelab_state;
struct pagelab_state {
  void (*frame)(pagelab_state* state, uint32_t frame, int64_t note); /* Skipped if it is empty. */
  void (*page)(pagelab_state* state, uint64_t page, int64_t note);   /* It need not be resident. */
  void (*number)(pagelab_state* state, int64_t number);
};

/* Every other function gets what `create` returned, as `self`. Each run starts with fresh globals,
 * so those may hold state too. Any function but `victim` may be null. */
typedef struct pagelab_policy {
  uint32_t version; /* PAGELAB_POLICY_VERSION */
  const char* name;
  void* (*create)(uint32_t frames, uint64_t seed);
  void (*destroy)(void* self);

  /* A page was loaded: into the lowest unused frame, a freed one, or the last victim's. */
  void (*on_load)(void* self, const pagelab_access* access);
  void (*on_hit)(void* self, const pagelab_access* access);

  /* A frame was emptied, because it was the victim or because its process exited. */
  void (*on_remove)(void* self, uint32_t frame);

  /* Every frame holds a page, and `wanted` is not among them. Return the frame to empty. */
  uint32_t (*victim)(void* self, uint64_t wanted);

  uint32_t randomized; /* 1 if its choices depend on the seed. */

  /* For `pagelab ratio`. Tell `state` all that later choices depend on, in an order
   * of the policy's own, such as oldest first. Leave out times and counts that grow for ever. */
  void (*describe)(void* self, pagelab_state* state);

  uint32_t sees; /* One of PAGELAB_SEES_... */

  /* The rest is only for PAGELAB_SEES_BITS, which has no on_hit. */
  uint32_t period; /* on_tick runs after each event whose time is a multiple of this. */
  void (*on_tick)(void* self);
  /* Comes right after `create`. Keep the pointer: it is good until `destroy` returns. */
  void (*attach)(void* self, const pagelab_memory* memory);
} pagelab_policy;

extern const pagelab_policy pagelab_plugin;

#ifdef __cplusplus
}
#endif

#endif
