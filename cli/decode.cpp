#include "cli/batch.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "core/text.h"
#include "evaluation/summary.h"
#include "level/xml.h"

namespace roost::cli {
namespace {

struct DecodedFile {
  Path path;
  Decoded decoded;
};

/// A file with a batch of several tensors gives NAME-0.xml, NAME-1.xml and so on.
std::vector<DecodedFile> decode_file(const Arguments& arguments, const InputFile& file,
                                     const DecodeOptions& options) {
  const std::vector<Tensor> tensors = read_given_tensors(arguments, file.path);
  const Encoding encoding = tensor_encoding(arguments, file.path, tensors.front());
  std::vector<DecodedFile> results;
  for (size_t i = 0; i < tensors.size(); ++i) {
    Path path = output_for(arguments, file, ".xml");
    if (tensors.size() > 1) {
      path.replace_filename(fmt::format("{}-{}.xml", path.stem().string(), i));
      refuse_overwrite(path, arguments.force());
    }
    try {
      results.push_back({path, decode(tensors[i], encoding, read_decoder(arguments), options)});
    } catch (const UsageError& error) {
      // Among many files, one that does not suit the decoder is a bad input like any other.
      throw Error(error.what());
    }
    write_level(path, make_level(results.back().decoded.objects));
  }
  return results;
}

int run_decode(const Arguments& arguments) {
  const DecodeOptions options = read_decode_options(arguments);
  const std::string out = arguments.text("out");
  const std::string decoder = read_decoder(arguments);
  if (arguments.has("encoding")) find_decoder(decoder, {arguments.text("encoding"), {}});
  const std::vector<InputFile> files = find_inputs(arguments, {".npy"});
  check_outputs(arguments, files, ".xml");
  OptionalCsv csv(arguments, fmt::format("file,{},overlap,note", kMetadataHeader));

  Summary summary;
  Moments overlap;
  size_t incomplete = 0;
  FileBatch batch(arguments, "decoding", files);
  batch.run([&](const InputFile& file) { return decode_file(arguments, file, options); },
            [&](const InputFile& file, const std::vector<DecodedFile>& results) {
              for (const auto& [path, decoded] : results) {
                const Metadata metadata = describe(decoded.objects);
                summary.add(metadata);
                if (decoded.overlap) overlap.add(*decoded.overlap);
                if (!decoded.note.empty()) batch.warn(file, decoded.note);
                incomplete += decoded.note.empty() ? 0 : 1;
                csv.add_row(fmt::format("{},{},{},{}", csv_text(path.string()), csv_fields(metadata),
                                        decoded.overlap ? format_number(*decoded.overlap) : "",
                                        csv_text(decoded.note)));
              }
            });
  csv.commit();

  const size_t levels = summary.blocks.count();
  Json json = {{"levels", levels}, {"failed", batch.failed()}, {"incomplete", incomplete}};
  if (levels > 0) json.update(to_json(summary));
  if (overlap.count() > 0) json["overlap"] = to_json(overlap);
  print_summary(arguments, json,
                fmt::format("{} in {}{}\n{}{}", counted(levels, "level"), out, failure_note(batch.failed()),
                            to_text(summary), moments_line("overlap", overlap)));
  return batch.status();
}

}  // namespace

Command decode_command() {
  return {"decode",
          "turn each NAME.npy into a level NAME.xml",
          "PATH... --out DIR [--encoding NAME] [--decoder NAME]",
          "roost decode tensors --out decoded --decoder confidence",
          Options{{"o,out", "DIR", "where the levels go"},
                  {"csv", "FILE", "write each level's size and overlap with its tensor"}} +
              tensor_options() + decoder_options() + run_options(),
          run_decode};
}

}  // namespace roost::cli
