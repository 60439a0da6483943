#include "support/containers/large_vector.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <cstdint>
#include <new>

namespace pagelab {
namespace {

constexpr std::size_t huge_page = 2 << 20;
constexpr std::size_t least_for_huge_pages = 1 << 20;
#ifdef __EMSCRIPTEN__
constexpr std::size_t least_mapped = SIZE_MAX;  // It has one flat memory.
#else
constexpr std::size_t least_mapped = 128 << 10;  // Unlike malloc, unmapping frees outgrown tables.
#endif

std::size_t whole_huge_pages(std::size_t bytes) {
  return (bytes + huge_page - 1) / huge_page * huge_page;
}

}  // namespace

void* allocate_table(std::size_t bytes) {
  if (bytes < least_mapped) return ::operator new(bytes);
  // Mapping one huge page more than is needed leaves room to cut an aligned block out.
  const std::size_t size = whole_huge_pages(bytes);
  void* mapped =
      mmap(nullptr, size + huge_page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped == MAP_FAILED) throw std::bad_alloc();
  const std::size_t before = -reinterpret_cast<std::uintptr_t>(mapped) % huge_page;
  char* block = static_cast<char*>(mapped) + before;
  if (before > 0) munmap(mapped, before);
  munmap(block + size, huge_page - before);
#ifdef MADV_HUGEPAGE
  // A last huge page that would be only partly used is not worth its memory, unless it is the only
  // one.
  if (bytes >= least_for_huge_pages) madvise(block, std::max(bytes, huge_page), MADV_HUGEPAGE);
#endif
  return block;
}

void free_table(void* block, std::size_t bytes) {
  if (bytes < least_mapped) return ::operator delete(block);
  munmap(block, whole_huge_pages(bytes));
}

}  // namespace pagelab
