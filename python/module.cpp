#include "core/text.h"
#include "core/version.h"
#include "python/calls.h"

namespace roost::python {
namespace {

/// A message may quote a file's name, which need not be UTF-8.
void translate(const std::exception_ptr& thrown, void* /*unused*/) {
  const auto raise = [](const char* name, const Error& error) {
    PyErr_SetString(nb::module_::import_("roost._support").attr(name).ptr(),
                    valid_utf8(error.what()).c_str());
  };
  try {
    std::rethrow_exception(thrown);
  } catch (const UsageError& error) {
    raise("UsageError", error);
  } catch (const Error& error) {
    raise("Error", error);
  }
}

}  // namespace
}  // namespace roost::python

NB_MODULE(_core, module) {  // NOLINT
  using namespace roost::python;
  nb::register_exception_translator(translate);
  // Objects that live until the interpreter ends are no leak.
  nb::set_leak_warnings(false);
  module.attr("version") = std::string(roost::kVersion);
  nb::module_::import_("atexit").attr("register")(nb::cpp_function(end_calls));
  bind_commands(module);
  bind_levels(module);
  bind_verbs(module);
  bind_pictures(module);
  bind_games(module);
  bind_models(module);
}
