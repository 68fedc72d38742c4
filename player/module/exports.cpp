// What the WebAssembly module offers to its page, and what it has in place of a system.
#include "core/fibers.h"
#include "player/module/session.h"
#include "player/sines.h"
#include "player/views.h"

namespace {

/// A request, and then its answer.
std::string message;

roost::Json answer_to(const roost::Json& request) {
  static std::optional<roost::player::Session> session;
  if (request.contains("level")) session.emplace(roost::player::playable_level(request["level"]));
  return session.value().call(request);
}

}  // namespace

/// A page steps one world, so there are no other tasks to wait for.
void roost::ask(Server serve, void* request, double /*load*/) { serve({&request, 1}); }

extern "C" {

/// Where the page is to write a request of so many bytes.
[[gnu::used]] char* room_for(size_t bytes) {
  message.resize(bytes);
  return message.data();
}

/// The answer ends in a zero.
[[gnu::used]] const char* answer() {
  roost::Json reply;
  try {
    reply["answer"] = answer_to(roost::Json::parse(message));
  } catch (const std::exception& error) {
    reply = {{"error", error.what()}};
  }
  message = reply.dump(-1, ' ', false, roost::Json::error_handler_t::replace);
  return message.c_str();
}

// The linker puts these in place of the C library's.
// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming)
float __wrap_sinf(float angle) { return roost::player::sines_of(angle).sine; }
float __wrap_cosf(float angle) { return roost::player::sines_of(angle).cosine; }
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)
}
