/* Is linked to a plug-in under AddressSanitizer, and makes the calls that sanitizer.cpp lists. */
#include <pagelab_policy.h>
#include <stdio.h>

#include "replay.h"

#undef main /* A plug-in may have one of its own, which the compiler is told to rename. */

int main(int count, char** words) {
  FILE* file = count > 1 ? fopen(words[1], "rb") : NULL;
  if (file == NULL) return 0;
  const pagelab_policy* policy = &pagelab_plugin;
  struct ReplayStart start;
  if (fread(&start, sizeof start, 1, file) == 1) {
    void* self = policy->create ? policy->create(start.frames, start.seed) : NULL;
    struct ReplayStep step;
    while (fread(&step, sizeof step, 1, file) == 1) {
      if (step.evicts && policy->victim(self, step.access.page) != step.access.frame) break;
      if (step.evicts && policy->on_remove) policy->on_remove(self, step.access.frame);
      if (step.hits && policy->on_hit) policy->on_hit(self, &step.access);
      if (!step.hits && policy->on_load) policy->on_load(self, &step.access);
    }
    if (policy->destroy) policy->destroy(self);
  }
  return fclose(file);
}
