#include "workloads/traces/regular_lines.hpp"

#include "support/containers/hash.hpp"
#include "support/wide_vectors.hpp"
#include "workloads/source.hpp"

namespace pagelab {
namespace {

constexpr int slot_bits = 9;
constexpr std::size_t most_pages = 256;  // Of one line.
constexpr std::size_t stretch = 1024;    // Bytes in which line ends are found at once.
constexpr std::size_t least_text = stretch + LineShape::longest + 8;

std::size_t slot_of(std::uint64_t key) { return fibonacci_hash(key, 64 - slot_bits); }

/// Finding them first means that no line has to wait for the one before it. Returns how many.
std::size_t find_line_ends(const char* text, std::uint64_t* ends) {
  std::uint64_t* const first = ends;
  for (std::size_t block = 0; block < stretch; block += 64) {
    std::uint64_t bits = 0;
    for (std::size_t i = 0; i < 64; i += 16)
      bits |= bits_of(load<Bytes16>(text + block + i) == '\n') << i;
    std::uint64_t* const last = ends + std::popcount(bits);
    // Six at a time, even past the last, since a loop of varying length is mispredicted.
    for (; ends < last; ends += 6) {
      for (int i = 0; i < 6; ++i, bits &= bits - 1)
        ends[i] = block + std::countr_zero(bits | std::uint64_t{1} << 63);
    }
    ends = last;
  }
  return static_cast<std::size_t>(ends - first);
}

/// `bytes` has one bit for each byte of the line.
template <std::size_t width>
std::uint64_t punctuation_of(const char* line, std::uint64_t bytes, char mark) {
  std::uint64_t bits = 0;
  for (std::size_t i = 0; i < width; i += 16) {
    const auto text = load<Bytes16>(line + i);
    bits |= bits_of((text < '0') | ((text | 0x20) == static_cast<signed char>(mark))) << i;
  }
  return bits & bytes;
}

/// A shape allows a line end only in its last place, so a line of another length does not have it.
template <std::size_t width>
bool has_shape(const char* line, std::uint64_t bytes, const LineShape& shape) {
  std::uint64_t right = 0;
  for (std::size_t i = 0; i < width; i += 16)
    right |= bits_of(shape.allowed[i / 16].matches(load<Bytes16>(line + i))) << i;
  return (bytes & ~right) == 0;
}

std::uint64_t bits_up_to(std::size_t last) { return (std::uint64_t{2} << last) - 1; }

}  // namespace

inline std::optional<Page> RegularLines::page_named(const char* line, LineShape::Word name) {
  if (name.length <= Vocabulary::longest) {
    const std::uint32_t number = short_names_.meaning(line, name);
    if (number != Vocabulary::unknown) return Page{number};
  }

  const std::string_view text(line + name.start, name.length);
  const std::optional<Page> page = pages_->plainly(text);
  if (page) short_names_.learn(text, static_cast<std::uint32_t>(raw(*page)));
  return page;
}

/// With `one_access`, each line is known to be just that.
template <bool one_access>
inline bool RegularLines::read_line(const char* line, const LineShape& shape,
                                    const LineMeaning& how, Reference*& out) {
  const std::uint32_t operation = operations.meaning(line, shape.operation);
  if (operation == Vocabulary::unknown) return false;
  LineValues values{.place = shape.place.in(line),
                    .operation = static_cast<Operation>(operation),
                    .pid = running};

  if constexpr (one_access) {
    *out++ = how.first_access(values);
    return true;
  } else {
    const std::uint32_t pid = shape.pid.length != 0 ? pids.meaning(line, shape.pid) : raw(running);
    values.pid = static_cast<Pid>(pid);
    if (shape.extent.digits.length != 0) values.extent = shape.extent.in(line);
    if (shape.cycles.digits.length != 0) values.cycles = shape.cycles.in(line);
    if (pid == Vocabulary::unknown || out > &events_[Source::batch_size]) return false;
    if (shape.key.length != 0) {
      const auto page = page_named(line, shape.key);
      if (!page) return false;
      values.place = raw(*page);
    }
    return how.expand(values, most_pages, [&](const Reference& event) { *out++ = event; });
  }
}

/// Many a trace pads its numbers. Its line ends then need no search, nor its shapes a lookup.
template <std::size_t width, bool one_access>
inline void RegularLines::read_alike(TextReader& text, Reference*& out) {
  // Copies can stay in registers.
  const LineShape shape = shapes_[last_shape_];
  const LineMeaning how = meaning;
  Reference* next = out;
  if (shape.length == 0) return;

  const std::string_view ahead = text.buffered();
  const auto room = static_cast<std::size_t>(&events_[Source::batch_size] - next);
  const std::size_t most = std::min(room, (ahead.size() - least_text) / shape.length);
  const std::uint64_t bytes = bits_up_to(shape.length - 1);

  std::size_t taken = 0;
  for (const char* line = ahead.data(); taken < most; line += shape.length, ++taken) {
    if (!has_shape<width>(line, bytes, shape)) break;
    if (!read_line<one_access>(line, shape, how, next)) break;
  }
  text.skip(taken * shape.length, taken);
  out = next;
}

template <std::size_t width, bool one_access>
inline bool RegularLines::read_stretch(TextReader& text, Reference*& out) {
  read_alike<width, one_access>(text, out);
  if (out >= &events_[Source::batch_size]) return true;

  Reference* next = out;
  const std::string_view ahead = text.buffered();
  const LineMeaning how = meaning;
  const LineShape* const shapes = shapes_.data();
  std::array<std::uint64_t, stretch + 6> ends;
  const char* const first = ahead.data();
  const std::size_t count = std::min(find_line_ends(first, ends.data()), most_lines_ + 16);

  // Two short loops keep more lines in flight than one long one.
  std::array<const LineShape*, stretch> found;
  std::size_t regular = 0;
  for (const char* line = ahead.data(); regular < count;
       line = ahead.data() + ends[regular++] + 1) {
    const auto last = static_cast<std::size_t>(ahead.data() + ends[regular] - line);
    if (last >= width) break;
    found[regular] = &shapes[slot_of(punctuation_of<width>(line, bits_up_to(last), mark))];
    if (!has_shape<width>(line, bits_up_to(last), *found[regular])) break;
  }

  const char* line = ahead.data();
  std::size_t taken = 0;
  for (; taken < regular; line = ahead.data() + ends[taken++] + 1) {
    if (!read_line<one_access>(line, *found[taken], how, next)) break;
  }
  most_lines_ = taken == count ? 2 * taken : taken;
  if (taken > 0) last_shape_ = static_cast<std::size_t>(found[taken - 1] - shapes);
  text.skip(static_cast<std::size_t>(line - ahead.data()), taken);
  out = next;
  return taken == count && count > 0;
}

template <bool one_access>
inline bool RegularLines::read_any_stretch(TextReader& text, Reference*& out) {
  if (width_ == 16) return read_stretch<16, one_access>(text, out);
  return width_ == 32 ? read_stretch<32, one_access>(text, out)
                      : read_stretch<64, one_access>(text, out);
}

[[gnu::noinline]] bool RegularLines::learn(std::string_view text) {
  const std::size_t end = text.substr(0, LineShape::longest).find('\n');
  if (end == std::string_view::npos) return false;
  const char* const line = text.data();
  LineShape& slot =
      shapes_[slot_of(punctuation_of<LineShape::longest>(line, bits_up_to(end), mark))];
  if (has_shape<LineShape::longest>(line, bits_up_to(end), slot)) return false;
  const std::optional<LineShape> shape =
      LineShape::of(text.substr(0, end + 1), parts_of_(text.substr(0, end)));
  if (!shape) return false;
  slot = *shape;
  only_accesses_ &= slot.key.length == 0 && slot.pid.length == 0 && slot.extent.digits.length == 0;
  width_ = std::max(width_, std::bit_ceil(end + 1));
  return true;
}

PAGELAB_WIDE_VECTORS Batch RegularLines::read(TextReader& text) {
  if (text.buffered().size() < least_text) return {};
  shapes_.resize(1 << slot_bits);
  events_.resize(Source::batch_size + stretch + 2 * most_pages);
  only_accesses_ &= !meaning.counts && !meaning.cycles && !meaning.modify_is_two;
  Reference* next = events_.data();
  while (next < &events_[Source::batch_size] && text.buffered().size() >= least_text) {
    const bool whole =
        only_accesses_ ? read_any_stretch<true>(text, next) : read_any_stretch<false>(text, next);
    if (!whole && !learn(text.buffered())) break;
  }
  return {events_.data(), next};
}

}  // namespace pagelab
