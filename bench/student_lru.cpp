// A student's first program, as a peer for compare.py: student_lru RW-TRACE FRAMES prints the
// faults.
#include <cstdio>
#include <cstdlib>
#include <list>
#include <unordered_map>

int main(int count, char** words) {
  std::FILE* file = count == 3 ? std::fopen(words[1], "r") : nullptr;
  if (file == nullptr) {
    std::fputs("usage: student_lru RW-TRACE FRAMES\n", stderr);
    return 2;
  }
  const unsigned long frames = std::strtoul(words[2], nullptr, 10);
  std::list<unsigned long> by_use;
  std::unordered_map<unsigned long, std::list<unsigned long>::iterator> places;
  unsigned long faults = 0;

  for (char line[64]; std::fgets(line, sizeof line, file) != nullptr;) {
    const unsigned long page = std::strtoul(line, nullptr, 16) >> 12;
    if (const auto found = places.find(page); found != places.end()) {
      by_use.splice(by_use.end(), by_use, found->second);
      continue;
    }
    ++faults;
    if (places.size() == frames) {
      places.erase(by_use.front());
      by_use.pop_front();
    }
    places[page] = by_use.insert(by_use.end(), page);
  }
  std::printf("%lu\n", faults);
  return 0;
}
