#include "analysis/input.hpp"

#include <algorithm>
#include <atomic>

#include "analysis/futures.hpp"
#include "support/ahead.hpp"
#include "support/parallel.hpp"

namespace pagelab {

KernelConfig completed(KernelConfig config, const Legend& legend) {
  config.os.multiprocess = legend.multiprocess;
  config.os.computes = legend.cycles;
  config.os.for_policy.stated_ticks = legend.ticks;
  config.os.area_calls = legend.area_calls;
  if (legend.multiprocess) config.os.processes = legend.processes;
  config.os.keep_bytes = config.os.backing_store != nullptr || legend.values;
  config.os.is_modelled =
      config.os.is_modelled || legend.multiprocess || legend.cycles || config.os.keep_bytes;
  return config;
}

Input::Input(std::unique_ptr<Source> source, KernelConfig config, Place name, Workers workers,
             bool detail)
    : source_(std::move(source)),
      config_(completed(std::move(config), source_->legend)),
      global_config_(config_),
      name_(std::move(name)),
      workers_(std::move(workers)),
      detail_(detail || config_.os.keep_bytes),
      check_(config_.mmu, legend().addresses) {
  global_config_.os.allocation = Allocation::global;
  std::vector<Reference> preload;
  for (const Page page : config_.start.preload) preload.push_back(access_to(page));
  at(config_.start.preload_place, [&] { check_(preload); });
}

bool Input::plain() const {
  // Every setting is named, so that a new one does not compile until it has been judged here.
  [[maybe_unused]] const auto& [is_modelled, multiprocess, computes, area_calls, processes,
                                allocation, allocation_place, first_touch_dirty, restart, costs,
                                backing_store, keep_bytes, file_backed, read_ahead, daemon,
                                swap_slots, for_policy] = config_.os;
  return is_string() && !config_.start.is_stated() && allocation == Allocation::global &&
         !first_touch_dirty && !keep_bytes;
}

void Input::require_string(std::string_view command) const {
  if (!is_string())
    fail_at(name_,
            "{} takes the references of one process, without areas, cycles, ticks, read-ahead, a "
            "daemon or a limit on swap",
            command);
}

void Input::replay(const std::vector<InputPass>& passes) {
  std::uint64_t frames = 0;
  for (const InputPass& pass : passes) frames += pass.frames;
  const bool too_many = passes.size() > 512 || (passes.size() > 2 && frames > (32 << 20));
  const bool offline = std::ranges::any_of(passes, &InputPass::needs_future);
  const bool alone = passes.size() > 1 && std::ranges::any_of(passes, &InputPass::runs_alone);
  at(name_, [&] {
    if (!recording_ && !too_many && !offline && !alone) return stream(passes);
    record();
    for (const KernelConfig* config : {&global_config_, &config_}) {
      if (offline && !futures_.contains(config->os.local()))
        futures_[config->os.local()] = foresee_pools(*recording_, *config);
    }
    play_recording(passes);
  });
}

const Recording& Input::record() {
  if (recording_) return *recording_;
  Recording::require_room_for(source_->least_length());
  Recording& recording = recording_.emplace(detail_);
  read_all(1, [&](Batch events) { recording.append(events); });
  recording.close();
  return recording;
}

void Input::limit_length(std::uint64_t most, const Diagnostic& refusal) {
  if (source_->least_length() > most) throw InputError(refusal).at(name_);
  most_accesses_ = most;
  too_long_ = refusal;
}

Batch Input::read() {
  const Batch batch = at(name_, [&] { return source_->next(); });
  at(name_, [&] { check_(batch); });
  workers_.progress(source_->progress());
  if (accesses_ > config_.counting.warmup && !too_long_) return batch;
  accesses_ += count_accesses(batch);
  if (too_long_ && accesses_ > most_accesses_) throw InputError(*too_long_).at(name_);
  if (!batch.empty() || accesses_ > config_.counting.warmup) return batch;
  if (accesses_ == 0) fail_at(name_, "there are no references in it");
  fail_at(name_, "a warmup of {} leaves none of its {} references to count",
          config_.counting.warmup, accesses_);
}

/// Hands on all that is left to read, in chunks. While one is in use, another thread reads on.
void Input::read_all(std::size_t listeners, const Listener& take) {
  if (listeners == 1 && workers_.threads == 1) {
    for (Batch batch; !(batch = read()).empty();) take(batch);
    return;
  }

  // Each of several listeners should have its tables in the cache for a good while.
  constexpr std::size_t for_one = 1 << 15;
  constexpr std::size_t for_several = 1 << 18;
  const std::size_t chunk_size = listeners <= 1 ? for_one : for_several;

  const auto fill = [&](LargeVector<Reference>& chunk) {
    chunk.clear();
    chunk.reserve(chunk_size);
    while (chunk.size() + 4 * Source::batch_size <= chunk_size) {
      const Batch batch = read();
      if (batch.empty()) return false;
      chunk.insert(chunk.end(), batch.begin(), batch.end());
    }
    return true;
  };

  Ahead<LargeVector<Reference>> chunks(fill, workers_.threads);
  while (const auto* chunk = chunks.next()) {
    if (!chunk->empty()) take(*chunk);
  }
}

void Input::stream(const std::vector<InputPass>& passes) {
  std::vector<Listener> listeners;
  listeners.reserve(passes.size());
  for (const InputPass& pass : passes) listeners.push_back(pass.start());

  read_all(listeners.size(), [&](Batch events) {
    parallel_for(listeners.size(), workers_.threads, [&](std::size_t i) { listeners[i](events); });
  });
  for (const Listener& listener : listeners) listener({});
}

void Input::play_recording(const std::vector<InputPass>& passes) {
  const Recording& recording = record();
  const bool alone = std::ranges::any_of(passes, &InputPass::runs_alone);
  std::atomic<std::uint64_t> played = 0;
  parallel_for(passes.size(), alone ? 1 : workers_.threads, [&](std::size_t i) {
    const Listener listener = passes[i].start();
    for (const auto source = recording.open(); const Batch& batch : *source) {
      listener(batch);
      workers_.progress(static_cast<double>(played += batch.size()) /
                        static_cast<double>(recording.size() * passes.size()));
    }
    listener({});
  });
}

}  // namespace pagelab
