#include "jobs/parts/given_structures.h"

#include "core/text.h"
#include "jobs/parts/each_item.h"
#include "jobs/parts/level_input.h"
#include "level/structures.h"

namespace roost::jobs {
namespace {

/// A generated structure may be of loose pillars, so only a level that is more than one is split.
std::vector<Objects> structures_in(const Level& level) {
  const Metadata metadata = describe(level.objects);
  const Raster canvas;
  const bool is_one = metadata.platforms == 0 && metadata.width() <= canvas.width * canvas.cell_width;
  std::vector<Objects> all = is_one ? std::vector<Objects>(1, level.objects) : split_structures(level);
  std::erase_if(all, [](const Objects& objects) { return describe(objects).blocks == 0; });
  for (Objects& objects : all) objects = grounded(objects);
  return all;
}

}  // namespace

Fields GivenStructures::fields() {
  Fields all = fields_of(tensors);
  for (Field& each : all) each = std::move(each).needs({"source"}).local();
  return Fields{field::text(path, "source", "PATH", "levels or tensors, in place of a model")
                    .as(Field::Role::Input)
                    .excludes({"model"})
                    .local()} +
         all;
}

size_t take_structures(const GivenStructures& given, sources::ModelChoice& choice,
                       const std::function<bool(const Level&)>& keeps, const Context& context) {
  if (!given.is_given()) return 0;
  std::vector<Objects> found;
  for (const Level& level : given.levels)
    std::ranges::move(structures_in(for_tensors(level)), std::back_inserter(found));
  TensorHints hints = given.tensors;
  hints.decoder = choice.decoder;
  const auto read = [&](const InputFile& file) {
    Item item;
    std::vector<Objects> structures;
    if (lower_case(file.path).ends_with(".npy")) {
      for (const Tensor& tensor : hints.read(file.path, item))
        structures.push_back(
            decode(tensor, hints.encoding_of(file.path, tensor), choice.decoder, choice.decoding).objects);
    } else {
      structures = structures_in(read_input(file.path, {.skip_unknown = choice.skip_unknown}, item).level);
    }
    return std::pair(structures, item.messages);
  };
  Messenger messenger(context);
  const auto take = [&](const InputFile& /*file*/, auto& outcome) {
    for (const auto& [kind, text] : outcome.second) messenger.say(kind, text);
    std::ranges::move(outcome.first, std::back_inserter(found));
  };
  const size_t failed = given.path.empty()
                            ? 0
                            : read_each(context, "reading",
                                        find_levels(context, {given.path}, {}, {".xml", ".npy"}), read, take);
  for_each_item(
      context, "structure", found.size(), [&](size_t i) { return !keeps || keeps(make_level(found[i])); },
      [&](size_t i, bool is_kept) {
        if (is_kept) choice.structures.push_back(std::move(found[i]));
      });
  if (found.empty()) throw Error("--source has no structure with a block; give other levels or tensors");
  if (choice.structures.empty())
    throw Error("of {} in --source, none stands and is as asked; repair them first, or widen the ranges",
                counted(found.size(), "structure"));
  return failed;
}

void describe_structures(Plan& plan, const std::vector<Objects>& structures) {
  if (structures.empty()) return;
  uint64_t hash = 0;
  for (const Objects& structure : structures) hash = mix_hash(hash, hash_objects(structure));
  plan.settings["--source"] = fmt::format("structures with the checksum {:016x}", hash);
  plan.settings["--model"] = plan.provenance["model"] = nullptr;
}

}  // namespace roost::jobs
