/* The part of libmagic that names an encoding. The rest would need a file of rules to open. */
#include <stdlib.h>

#include "file.h"
#include "magic.h"

static struct magic_set only_set; /* WebAssembly has one thread. */

magic_t magic_open(int flags) { return &only_set; }
void magic_close(magic_t set) {}
int magic_load(magic_t set, const char* rules) { return 0; }
void file_oomem(struct magic_set* set, size_t bytes) { abort(); }

int magic_setparam(magic_t set, int name, const void* value) {
  set->encoding_max = *(const size_t*)value;
  return 0;
}

const char* magic_buffer(magic_t set, const void* bytes, size_t size) {
  const struct buffer text = {.fbuf = bytes, .flen = size};
  const char *description, *name, *type;
  file_encoding(set, &text, NULL, NULL, &description, &name, &type);
  return name;
}
