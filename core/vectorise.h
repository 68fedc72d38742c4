#pragma once

/// Compiles a function for several x86 instruction sets and picks one when the program starts, so that one
/// build runs on every node of a cluster. None of the sets fuses multiplications, so results are the same.
/// ThreadSanitizer cannot start a program that has such functions.
#if defined(__x86_64__) && defined(__GNUC__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define ROOST_VECTORISED __attribute__((target_clones("avx2", "popcnt", "default")))
#else
#define ROOST_VECTORISED
#endif
