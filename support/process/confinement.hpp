// What keeps a student's code to itself. docs/confinement.md says what that comes to.
#pragma once

#include <optional>

#include "support/process/account.hpp"
#include "support/words.hpp"

namespace pagelab {

/// It is worked out once, and serves every job of a class. start.cpp applies it. As it is first
/// made, it keeps nothing out.
struct Confinement {
  std::optional<Account> user = {};
  /// Each is NAME=VALUE. With none, a job gets pagelab's own.
  std::optional<Words> environment = {};

  /// The version of Landlock to use, which guards files. With 0 the rest does not apply.
  int landlock = 0;
  Words readable = {};  // Files, and folders with all that is in them.
  Words shared = {};    // Folders in which any job may make files, but which none may list.

  std::string call_filter = {};  // See call_filter.hpp.
  bool has_broker = false;       // See broker.hpp.
};

}  // namespace pagelab
