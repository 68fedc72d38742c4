#include "jobs/decode.h"

#include "core/text.h"
#include "decoding/porting.h"
#include "jobs/in_memory.h"
#include "jobs/parts/batch.h"
#include "jobs/parts/each_item.h"
#include "jobs/parts/level_input.h"
#include "jobs/parts/settings.h"
#include "level/xml.h"
#include "render/sketch_file.h"

namespace roost::jobs {
namespace {

struct DecodedLevel {
  Decoded decoded;
  Level level;
  Metadata metadata;

  [[nodiscard]] Json row() const {
    return joined({row_of(metadata), {{"overlap", or_null(decoded.overlap)}, {"note", decoded.note}}});
  }
};

DecodedLevel as_level(const DecodeJob& job, Decoded decoded, bool stands) {
  Level level = ported(make_level(decoded.objects), job.game, stands);
  const Metadata metadata = describe(job.game == GameBuild::Original ? decoded.objects : level.objects);
  return {std::move(decoded), std::move(level), metadata};
}

DecodedLevel decode_tensor(const DecodeJob& job, const Tensor& tensor, const Encoding& encoding) {
  const Decoder& decoder = find_decoder(job.tensors.decoder, encoding);
  return as_level(job, decoder.run(tensor, encoding, job.decoding), decoder.name == "stable");
}

void add_level(Item& item, const InputFile& file, const Path& path, const DecodedLevel& result) {
  const Decoded& decoded = result.decoded;
  item.files.emplace_back(path, to_xml(result.level));
  item.count(result.metadata);
  item.count("incomplete", !decoded.note.empty());
  if (decoded.overlap) item.count("overlap", *decoded.overlap);
  if (!decoded.note.empty())
    item.messages.emplace_back(Message::Warning, about_file(file.path, decoded.note));
  item.rows[0] += csv_text(path.string()) + "," + csv_line(result.row());
}

/// The levels of a file with several tensors are numbered.
Path level_path(const Path& out, size_t index, size_t count) {
  return count == 1 ? out : out.parent_path() / fmt::format("{}-{}.xml", out.stem().string(), index);
}

Item decode_file(const DecodeJob& job, const InputFile& file, bool replace) {
  Item item{.rows = {""}};
  const Path out = output_for(job.out, file, ".xml");
  if (has_picture_name(file.path)) {
    if (!job.tensors.decoder.empty() && job.tensors.decoder != "stable")
      throw Error("only the stable decoder reads sketches; leave out --decoder");
    const SketchOptions options{.width = job.sketch_width,
                                .effort = job.decoding.stable.effort,
                                .hollow = job.hollow,
                                .pigs = job.pigs};
    add_level(
        item, file, out,
        as_level(job, decode_sketch(parse_sketch(read_file(file.path, kMaxSketchBytes)), options), true));
    return item;
  }
  const std::vector<Tensor> tensors = job.tensors.read(file.path, item);
  const Encoding encoding = job.tensors.encoding_of(file.path, tensors.front());
  for (size_t i = 0; i < tensors.size(); ++i) {
    const Path path = level_path(out, i, tensors.size());
    if (tensors.size() > 1) refuse_overwrite(path, replace);
    try {
      add_level(item, file, path, decode_tensor(job, tensors[i], encoding));
    } catch (const UsageError& error) {
      // Among many files, one that does not suit the decoder is a bad input like any other.
      throw Error(error.what());
    }
  }
  return item;
}

/// The PNG and GIF files in a folder of tensors are Roost's renderings, and no sketches.
std::vector<InputFile> find_drawings(const std::vector<std::string>& paths) {
  std::vector<InputFile> files;
  for (const std::string& path : paths) {
    std::vector<InputFile> found = find_files({path}, ".npy");
    const bool has_tensors = !found.empty();
    for (const std::string_view extension : is_directory(Path(path))
                                                ? std::span(kPictureExtensions).subspan(0)
                                                : std::span<const std::string_view>()) {
      if (has_tensors && (extension == ".png" || extension == ".gif")) continue;
      for (InputFile& file : find_files({path}, extension)) found.push_back(std::move(file));
    }
    files.insert(files.end(), found.begin(), found.end());
  }
  // That has the words for finding nothing.
  return files.empty() ? find_inputs(paths, {".npy", ".png", ".jpg"}) : files;
}

}  // namespace

LevelTable decode_tensors(const std::vector<Tensor>& tensors, const DecodeJob& job, const Context& context) {
  LevelTable table;
  for_each_item(
      context, "tensor", tensors.size(),
      [&](size_t i) { return decode_tensor(job, tensors[i], job.tensors.encoding_of({}, tensors[i])); },
      [&](size_t /*index*/, DecodedLevel& result) { table.add(result.level, result.row()); });
  return table;
}

Report run(const DecodeJob& job, const Context& context) {
  if (!job.tensors.encoding.empty()) find_decoder(job.tensors.decoder, {job.tensors.encoding, {}});
  Plan plan = plan_for(job, "decode", {job.out}, context);
  plan.inputs = find_drawings(job.paths);
  plan.settings.update(encoding_notes(plan.inputs));
  plan.tables = {{job.csv, "file," + csv_header(DecodedLevel().row())}};
  plan_outputs(plan, ".xml");
  plan.files_of = [&](size_t index, const Visit& visit) {
    const InputFile& file = plan.inputs[index];
    const Path out = output_for(job.out, file, ".xml");
    const size_t count = exists(out) || has_picture_name(file.path) ? 1 : job.tensors.read(file.path).size();
    for (size_t i = 0; i < count; ++i) visit(level_path(out, i, count));
  };

  return run_batch(context, plan, [&](Batch& batch) {
    batch.run_inputs("decoding",
                     [&](const InputFile& file) { return decode_file(job, file, batch.replaces()); });
    const Summary summary = batch.tally().summary();
    const Moments overlap = batch.tally().moments("overlap");
    const size_t levels = summary.blocks.count();
    Json figures = {{"levels", levels},
                    {"failed", batch.failed()},
                    {"incomplete", batch.tally().share("incomplete").hits}};
    if (levels > 0) figures.update(roost::to_json(summary));
    if (overlap.count() > 0) figures["overlap"] = roost::to_json(overlap);
    return Report{figures, fmt::format("{} in {}{}\n{}{}", counted(levels, "level"), job.out.string(),
                                       failure_note(batch.failed()), to_text(summary),
                                       moments_line("overlap", overlap))};
  });
}

}  // namespace roost::jobs
