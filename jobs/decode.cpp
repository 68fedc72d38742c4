#include "jobs/decode.h"

#include "core/text.h"
#include "decoding/porting.h"
#include "jobs/parts/batch.h"
#include "jobs/parts/level_input.h"
#include "jobs/parts/settings.h"
#include "level/xml.h"

namespace roost::jobs {
namespace {

Decoded decode_input(const DecodeJob& job, const Tensor& tensor, const Encoding& encoding) {
  try {
    return decode(tensor, encoding, job.tensors.decoder, job.decoding);
  } catch (const UsageError& error) {
    // Among many files, one that does not suit the decoder is a bad input like any other.
    throw Error(error.what());
  }
}

Item decode_file(const DecodeJob& job, const InputFile& file, bool replace) {
  const std::vector<Tensor> tensors = job.tensors.read(file.path);
  const Encoding encoding = job.tensors.encoding_of(file.path, tensors.front());
  Item item{.rows = {""}};
  for (size_t i = 0; i < tensors.size(); ++i) {
    Path path = output_for(job.out, file, ".xml");
    if (tensors.size() > 1) {
      path.replace_filename(fmt::format("{}-{}.xml", path.stem().string(), i));
      refuse_overwrite(path, replace);
    }
    const Decoded decoded = decode_input(job, tensors[i], encoding);
    const Level level = ported(make_level(decoded.objects), job.game,
                               find_decoder(job.tensors.decoder, encoding).name == "stable");
    const Metadata metadata = describe(job.game == GameBuild::Original ? decoded.objects : level.objects);
    item.files.emplace_back(path, to_xml(level));
    item.count(metadata);
    item.count("incomplete", !decoded.note.empty());
    if (decoded.overlap) item.count("overlap", *decoded.overlap);
    if (!decoded.note.empty())
      item.messages.emplace_back(Message::Warning, about_file(file.path, decoded.note));
    item.rows[0] +=
        fmt::format("{},{},{},{}\n", csv_text(path.string()), csv_fields(metadata),
                    decoded.overlap ? format_number(*decoded.overlap) : "", csv_text(decoded.note));
  }
  return item;
}

}  // namespace

Report run(const DecodeJob& job, const Context& context) {
  if (!job.tensors.encoding.empty()) find_decoder(job.tensors.decoder, {job.tensors.encoding, {}});
  Plan plan{.command = "decode",
            .place = {job.out},
            .settings = joined({settings_of(job.tensors), settings_of(job.tensors.decoder, job.decoding),
                                settings_of(ReadOptions{job.game})}),
            .inputs = find_inputs(job.paths, {".npy"}),
            .tables = {{job.csv, fmt::format("file,{},overlap,note", kMetadataHeader)}}};
  plan_outputs(plan, ".xml");
  plan.also_writes("--csv", job.csv);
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
