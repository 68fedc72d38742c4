#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "jobs/in_memory.h"
#include "options/reading.h"
#include "python/caller.h"

// What the files of the module `roost._core` share. Its functions take and give JSON for options and tables,
// and packed levels; the Python files around it turn those into keywords, arrays and Level objects.
namespace roost::python {

namespace nb = nanobind;
using options::Arguments;

/// Reads keyword arguments, as JSON. Besides `own`, they may have `jobs` and `engine`.
Arguments keywords(const options::Options& own, const std::string& json);

/// Fills a job, or a part of one, from keyword arguments. It takes none that name a place to write, nor those
/// that are `left_out`, and all that are `besides`.
template <class Described>
Arguments read_into(Described& described, const std::string& json,
                    const std::vector<std::string>& left_out = {}, const options::Options& besides = {}) {
  using options::operator+;
  Fields fields = options::fields_in(described);
  std::erase_if(fields, [](const Field& field) { return field.is_output(); });
  Arguments arguments = keywords(options::without(options::options_of(fields), left_out) + besides, json);
  options::fill(fields, arguments);
  return arguments;
}

/// Runs `work` on another thread, without the interpreter's lock. Ctrl-C stops it, and its messages become
/// warnings. It may put questions to `caller`.
void run_released(const Arguments& arguments, const std::function<void(jobs::Context&)>& work,
                  Caller* caller = nullptr);

/// Stops the calls of daemon threads, and waits for them. It runs as the interpreter ends.
void end_calls();

template <class Work>
auto released(const Arguments& arguments, const Work& work, Caller* caller = nullptr) {
  std::invoke_result_t<Work, jobs::Context&> result;
  run_released(
      arguments, [&](jobs::Context& context) { result = work(context); }, caller);
  return result;
}

std::string text_of(const Json& json);
inline nb::bytes bytes_of(const std::string& text) { return nb::bytes(text.data(), text.size()); }

template <class T>
using Array = nb::ndarray<nb::numpy, T>;
template <class T>
using Given = nb::ndarray<const T, nb::c_contig, nb::device::cpu>;

/// Hands the memory of `values` to NumPy.
template <class T, class Cell>
Array<T> array_of(std::vector<Cell> values, std::initializer_list<size_t> shape) {
  auto* kept = new std::vector<Cell>(std::move(values));
  return {kept->data(), shape,
          nb::capsule(kept, [](void* it) noexcept { delete static_cast<std::vector<Cell>*>(it); })};
}

/// The records of its objects, the build, the width, the camera, the birds, the slingshot, and the level's
/// XML if that has anything that Roost does not understand.
using Packed = std::tuple<nb::bytes, std::string, double, std::array<double, 4>, std::vector<std::string>,
                          std::array<double, 2>, std::string>;
Packed packed(const Level& level);
Level unpacked(const Packed& level);
std::vector<Level> unpacked(const std::vector<Packed>& levels);

using PackedTable = std::pair<std::vector<Packed>, std::string>;
PackedTable packed(const jobs::LevelTable& table);

/// `are_bytes` says that the array was of uint8.
std::vector<Tensor> tensors_of(const Given<float>& array, bool are_bytes, const jobs::TensorHints& hints,
                               const jobs::Context& context);

/// The folder of the bundled models, and the library that runs models in PyTorch if that is needed.
using Models = std::pair<Path, std::optional<Path>>;
jobs::Networks networks_of(const Models& models, const std::string& device);

/// The next two only borrow the user's functions, and must not outlive the call that `caller` stands for.

/// A `roost.Model`: its function, its latent size, and the options that say how its tensors are read.
using OwnModel = std::tuple<nb::callable, int, std::string>;
std::shared_ptr<const Sampler> sampler_of(const OwnModel& model, Caller& caller);
/// Makes it known to the jobs, by a name that changes with what it draws. Returns that name.
std::string add_model(jobs::Networks& networks, const OwnModel& model, Caller& caller);

/// A name, and a function from a Game to an angle, a pull and a tap.
using OwnAgent = std::pair<std::string, nb::callable>;
NamedAgent agent_of(const OwnAgent& agent, Caller& caller);

void bind_commands(nb::module_& module);
void bind_levels(nb::module_& module);
void bind_verbs(nb::module_& module);
void bind_pictures(nb::module_& module);
void bind_games(nb::module_& module);
void bind_models(nb::module_& module);

}  // namespace roost::python
