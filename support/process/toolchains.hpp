// What compilers and interpreters need of this machine.
#pragma once

#include "support/words.hpp"

namespace pagelab {

/// The real paths of the system's programs and libraries, and of the toolchains on PATH. A `bin` in
/// one of the `private_folders` does not make that folder a toolchain.
Words toolchain_paths(const Words& private_folders);

/// Those of pagelab's variables that toolchains heed, as NAME=VALUE.
Words toolchain_environment();

/// Paths that cover all of `paths` but the `holes`. Landlock can only allow, so a folder with a
/// hole in it gives way to its other entries. A path that lies in a hole stays.
Words paths_around(const Words& holes, const Words& paths);

}  // namespace pagelab
