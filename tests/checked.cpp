// Linked with --wrap into the tests and the sanitizers' builds. It tells the fibers of every lock and of
// every static that is being initialised, so that a task which gives way under one is caught.

#include <pthread.h>

#include <cstdint>

#include "core/fibers.h"

// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming): the linker chooses these names.
extern "C" {

int __real_pthread_mutex_lock(pthread_mutex_t* mutex);
int __real_pthread_mutex_trylock(pthread_mutex_t* mutex);
int __real_pthread_mutex_unlock(pthread_mutex_t* mutex);
int __real___cxa_guard_acquire(int64_t* guard);
void __real___cxa_guard_release(int64_t* guard);
void __real___cxa_guard_abort(int64_t* guard);

int __wrap_pthread_mutex_lock(pthread_mutex_t* mutex) {
  roost::count_locks(1);
  return __real_pthread_mutex_lock(mutex);
}

int __wrap_pthread_mutex_trylock(pthread_mutex_t* mutex) {
  const int failure = __real_pthread_mutex_trylock(mutex);
  roost::count_locks(failure == 0 ? 1 : 0);
  return failure;
}

int __wrap_pthread_mutex_unlock(pthread_mutex_t* mutex) {
  roost::count_locks(-1);
  return __real_pthread_mutex_unlock(mutex);
}

int __wrap___cxa_guard_acquire(int64_t* guard) {
  const int acquired = __real___cxa_guard_acquire(guard);
  roost::count_locks(acquired);
  return acquired;
}

void __wrap___cxa_guard_release(int64_t* guard) {
  roost::count_locks(-1);
  __real___cxa_guard_release(guard);
}

void __wrap___cxa_guard_abort(int64_t* guard) {
  roost::count_locks(-1);
  __real___cxa_guard_abort(guard);
}
}
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)
