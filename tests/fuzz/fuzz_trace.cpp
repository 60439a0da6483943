// Any bytes, detected or in a reading that their length picks, must give references or an
// InputError, and the same with and without the fast path.
#include "tests/workloads/reading.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace pagelab;
  Words readings{":format=ls:third=pid",       ":format=ls:third=cycles",
                 ":format=lackey:modify=two",  ":layout=chars",
                 ":skip=1:layout=pid key ...", ":layout=op=2a address~oct*3 size?",
                 ":layout=_ page~bin count"};
  for (const TraceFormat& format : trace_formats()) readings.push_back(":format=" + format.name);

  // The fast path starts only in a long text, so the first lines are repeated around the whole.
  const std::string bytes(data, data + size);
  const std::size_t half = bytes.rfind('\n', size / 2) + 1;
  std::string long_text;
  while (half > 0 && long_text.size() < 1500) long_text += bytes.substr(0, half);
  long_text += bytes + long_text;

  for (const std::string& reading : {std::string(), readings[size % readings.size()]}) {
    const Options options = reading_options(reading);
    events_in(bytes, options, FastPath::on);
    const std::string fast = events_in(long_text, options, FastPath::on);
    const std::string careful = events_in(long_text, options, FastPath::off);
    if (fast != careful && !fast.empty() && !careful.empty()) std::abort();
  }
  return 0;
}
