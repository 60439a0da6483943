#pragma once

/// Compiles a function, with all that it calls, a second time for processors with AVX2 and BMI.
/// The program picks one when it starts. Sanitizers are not ready by then.
#if defined(__x86_64__) && defined(__linux__) && !defined(__clang__) && \
    !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
#define PAGELAB_WIDE_VECTORS [[gnu::flatten, gnu::target_clones("arch=x86-64-v3", "default")]]
#else
#define PAGELAB_WIDE_VECTORS [[gnu::flatten]]
#endif
