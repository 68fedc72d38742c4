#pragma once

// Which sanitizer this build has. Clang and GCC say so in different ways.
#if defined(__has_feature)
#define ROOST_SANITIZES(name) __has_feature(name)
#else
#define ROOST_SANITIZES(name) 0
#endif
#if ROOST_SANITIZES(address_sanitizer) || defined(__SANITIZE_ADDRESS__)
#define ROOST_CHECKS_ADDRESSES
#endif
#if ROOST_SANITIZES(thread_sanitizer) || defined(__SANITIZE_THREAD__)
#define ROOST_CHECKS_THREADS
#endif
