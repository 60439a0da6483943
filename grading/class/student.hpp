// Who handed something in.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "support/words.hpp"

namespace pagelab {

/// A learning management system.
enum class Lms : std::uint8_t { none, moodle, canvas, blackboard };

struct Student {
  std::string name;
  Lms system = Lms::none;
  std::string id = {};  // In that system.
  bool is_late = false;
  Words aliases = {};  // What a gradebook also calls them.

  /// Whether `word` is their id, their whole name or an alias.
  bool is_called(const std::string& word) const;

  /// The same, or a part of their name.
  bool may_be_called(const std::string& word) const;
};

/// Letter case, punctuation and the order of the words do not matter.
bool is_same_name(const std::string& one, const std::string& other);

/// What the name of a file or a folder in a system's download says.
struct Upload {
  Student student;
  std::string file = {};      // Its own name. A folder has none.
  std::string attempt = {};   // A later one sorts after it.
  bool is_submission = true;  // And not a receipt, or text that was typed in.
};

/// Nothing if no system names a file or a folder so. A folder's `name` ends in a /.
std::optional<Upload> upload_called(const std::string& name);

}  // namespace pagelab
