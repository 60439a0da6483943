/* FIFO as a plug-in. Try it with:  pagelab run --plugin example.c --refs "1 2 3 1 4" --frames 3 */
#include <pagelab_policy.h>
#include <stdlib.h>

typedef struct {
  uint32_t frames;
  uint64_t loads;   /* How many pages have been loaded, */
  uint64_t* loaded; /* and which of those loads filled each frame. */
} State;

static void* create(uint32_t frames, uint64_t seed) {
  (void)seed;
  State* state = (State*)calloc(1, sizeof(State));
  state->frames = frames;
  state->loaded = (uint64_t*)calloc(frames, sizeof(uint64_t));
  return state;
}

static void destroy(void* self) {
  free(((State*)self)->loaded);
  free(self);
}

static void on_load(void* self, const pagelab_access* access) {
  State* state = (State*)self;
  state->loaded[access->frame] = ++state->loads;
}

/* The frame whose page came first. */
static uint32_t victim(void* self, uint64_t wanted) {
  (void)wanted;
  const State* state = (const State*)self;
  uint32_t oldest = 0;
  for (uint32_t frame = 1; frame < state->frames; ++frame) {
    if (state->loaded[frame] < state->loaded[oldest]) oldest = frame;
  }
  return oldest;
}

/* FIFO ignores hits, so it has no .on_hit. Most policies need one. */
const pagelab_policy pagelab_plugin = {.version = PAGELAB_POLICY_VERSION,
                                       .name = "my-policy",
                                       .create = create,
                                       .destroy = destroy,
                                       .on_load = on_load,
                                       .victim = victim};
